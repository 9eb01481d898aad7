import type { ComponentType, ReactNode } from "react";
import { useShownDialog } from "../dialogs/shown-dialog.ts";
import { IS_EMBEDDED } from "../embed.ts";
import { useLateModule } from "../late-module.ts";
import { useEditor } from "../store/editor.ts";
import { DropTarget } from "./DropTarget.tsx";
import { Banners, Toasts } from "./Notices.tsx";
import { Panes } from "./Panes.tsx";
import { StatusBar } from "./StatusBar.tsx";
import { Toolbar } from "./Toolbar.tsx";

const loadDialogs = (): Promise<{ Dialogs: ComponentType }> => import("../dialogs/Dialogs.tsx");

function LateDialogs(): ReactNode {
  const module = useLateModule(loadDialogs);
  return module && <module.Dialogs />;
}

export function App(): ReactNode {
  const hasEditor = useEditor(({ applyEdits }) => applyEdits !== undefined);
  const needsDialogs = useShownDialog(({ shown }) => shown !== undefined) || hasEditor;
  return (
    <DropTarget>
      {!IS_EMBEDDED && <Toolbar />}
      <main>
        <Banners />
        <div className="workspace">
          <Panes />
          <Toasts />
        </div>
      </main>
      <StatusBar />
      {needsDialogs && <LateDialogs />}
    </DropTarget>
  );
}
