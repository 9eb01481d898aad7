import { FilePlus, FolderOpen } from "lucide-react";
import type { ReactNode } from "react";
import { useShallow } from "zustand/react/shallow";
import { addFiles } from "../actions/files.ts";
import { pickFileToInspect, tryOpening } from "../actions/imports.ts";
import { outputName } from "../project/commands.ts";
import { isBinary } from "../project/file-content.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { useWorkspace } from "../store/workspace.ts";
import { chooseSubject, type OpenedFile, useInspect } from "./state.ts";

function addToProject({ name, bytes }: OpenedFile): void {
  void tryOpening([{ name }], () => addFiles([{ name, content: bytes }]));
}

export function SubjectBar({ children }: { readonly children: ReactNode }): ReactNode {
  const subject = useInspect((state) => state.subject);
  const opened = useInspect((state) => state.opened);
  const output = useWorkspace(({ project }) => outputName(project));
  const binaries = useWorkspace(
    useShallow(({ project }) => project.files.filter(({ content }) => isBinary(content))),
  );
  return (
    <div className="tool-bar">
      <select
        className="inspect-subject"
        aria-label="File to inspect"
        value={subject}
        onChange={({ target }) => chooseSubject(target.value)}
      >
        <option value="output">{output} (output)</option>
        {binaries.map(({ name }) => (
          <option key={name} value={`/${name}`}>
            {name}
          </option>
        ))}
        {opened && <option value="opened">{opened.name} (opened)</option>}
        <option value="hex">Pasted hex</option>
      </select>
      <span className="inspect-summary muted truncated">{children}</span>
      {subject === "opened" && opened && (
        <IconButton icon={FilePlus} label="Add to the project" onClick={() => addToProject(opened)} />
      )}
      <IconButton icon={FolderOpen} label="Inspect another file" onClick={pickFileToInspect} />
    </div>
  );
}
