import type { ReactNode } from "react";
import { EmbedDialog } from "./EmbedDialog.tsx";
import { FileNameDialog } from "./FileNameDialog.tsx";
import { OutlineDialog, ReferencesDialog, RenameDialog } from "./NameDialogs.tsx";
import { OptionsDialog } from "./OptionsDialog.tsx";
import { ProjectsDialog } from "./ProjectsDialog.tsx";
import { ShortcutsDialog } from "./ShortcutsDialog.tsx";
import { useShownDialog } from "./shown-dialog.ts";

export function Dialogs(): ReactNode {
  const shown = useShownDialog((state) => state.shown);
  switch (shown?.name) {
    case "options":
      return <OptionsDialog />;
    case "projects":
      return <ProjectsDialog />;
    case "shortcuts":
      return <ShortcutsDialog />;
    case "file-name":
      return <FileNameDialog file={shown.file} />;
    case "outline":
      return <OutlineDialog />;
    case "references":
      return <ReferencesDialog references={shown.references} />;
    case "rename":
      return <RenameDialog text={shown.text} position={shown.position} />;
    case "embed":
      return <EmbedDialog />;
    case undefined:
      return undefined;
  }
}
