import type { ComponentType, ReactNode } from "react";
import { useLateModule } from "../late-module.ts";
import { DropTarget } from "./DropTarget.tsx";
import { Banners, Toasts } from "./Notices.tsx";
import { Panes } from "./Panes.tsx";
import { StatusBar } from "./StatusBar.tsx";
import { Toolbar } from "./Toolbar.tsx";

const loadDialogs = (): Promise<{ Dialogs: ComponentType }> => import("../dialogs/Dialogs.tsx");

export function App(): ReactNode {
  const dialogs = useLateModule(loadDialogs);
  return (
    <DropTarget>
      <Toolbar />
      <main>
        <Banners />
        <div className="workspace">
          <Panes />
          <Toasts />
        </div>
      </main>
      <StatusBar />
      {dialogs && <dialogs.Dialogs />}
    </DropTarget>
  );
}
