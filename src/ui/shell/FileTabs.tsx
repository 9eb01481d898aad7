import { Binary, Ellipsis, Flag, Link2, ListTree, Pencil, Plus, Trash2 } from "lucide-react";
import type { ReactNode, WheelEvent } from "react";
import { useShallow } from "zustand/react/shallow";
import { chooseEntry, chooseModule, deleteFile } from "../actions/files.ts";
import { showDialog } from "../dialogs/shown-dialog.ts";
import { IS_EMBEDDED } from "../embed.ts";
import { modulesOf } from "../project/project.ts";
import { RunButtons } from "../run/RunButtons.tsx";
import { toggleBytes, useEditor } from "../store/editor.ts";
import { showFile, useWorkspace } from "../store/workspace.ts";
import { IconButton } from "./IconButton.tsx";
import { Menu } from "./Menu.tsx";

function scrollIntoSight(tab: HTMLElement | null): void {
  // A call of scrollIntoView would also move the place where the Tab key starts.
  tab?.parentElement?.scrollTo({
    left: tab.offsetLeft + (tab.offsetWidth - tab.parentElement.clientWidth) / 2,
  });
}

/** The tabs have no scrollbar, and most mice no sideways wheel. */
function scrollSideways({ currentTarget, deltaX, deltaY }: WheelEvent): void {
  if (deltaX === 0) currentTarget.scrollBy(deltaY, 0);
}

function EditorButtons(): ReactNode {
  const showsBytes = useEditor((state) => state.showsBytes);
  return (
    <>
      <IconButton icon={Binary} label="Each line's bytes" aria-pressed={showsBytes} onClick={toggleBytes} />
      <IconButton icon={ListTree} label="Outline" onClick={() => showDialog({ name: "outline" })} />
    </>
  );
}

export function FileTabs(): ReactNode {
  const names = useWorkspace(useShallow(({ project }) => project.files.map((file) => file.name)));
  const entry = useWorkspace(({ project }) => project.entry);
  const modules = useWorkspace(useShallow(({ project }) => modulesOf(project)));
  const shown = useWorkspace(({ cursor }) => cursor.file);
  const rename = (file: string): void => showDialog({ name: "file-name", file });
  const actions = [
    { label: "Rename…", icon: Pencil, choose: () => rename(shown) },
    { label: "Use as the entry", icon: Flag, disabled: shown === entry, choose: () => chooseEntry(shown) },
    {
      label: modules.includes(shown) ? "Stop linking as a module" : "Link as a module",
      icon: Link2,
      disabled: shown === entry,
      choose: () => chooseModule(shown, !modules.includes(shown)),
    },
    { label: "Delete", icon: Trash2, disabled: names.length === 1, choose: () => deleteFile(shown) },
  ];
  const trigger = <IconButton icon={Ellipsis} label="File actions" />;
  return (
    <nav className="tab-bar" aria-label="Files">
      <div className="file-tabs" onWheel={scrollSideways}>
        {names.map((name) => (
          <button
            key={name}
            ref={name === shown ? scrollIntoSight : undefined}
            type="button"
            className="tab"
            aria-current={name === shown}
            onClick={() => showFile(name)}
            onDoubleClick={() => rename(name)}
          >
            {name} {name === entry && names.length > 1 && <span className="badge">entry</span>}
            {modules.includes(name) && <span className="badge">module</span>}
          </button>
        ))}
      </div>
      <IconButton
        icon={Plus}
        className="new-file"
        label="New file"
        onClick={() => showDialog({ name: "file-name" })}
      />
      {IS_EMBEDDED ? (
        <div className="toolbar-group">
          <RunButtons />
        </div>
      ) : (
        <EditorButtons />
      )}
      <Menu trigger={trigger} groups={[actions]} align="end" />
    </nav>
  );
}
