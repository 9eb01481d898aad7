import { FilePlus, FolderOpen } from "lucide-react";
import type { ReactNode } from "react";
import { useShallow } from "zustand/react/shallow";
import { addFiles } from "../actions/files.ts";
import { outputName } from "../project/commands.ts";
import { isBinary } from "../project/file-content.ts";
import { fileNameProblem, MAX_PROJECT_BYTES, MAX_PROJECT_MEGABYTES } from "../project/project.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { notify, reasonOf } from "../store/notices.ts";
import { useWorkspace } from "../store/workspace.ts";
import { chooseSubject, type OpenedFile, openInInspect, useInspect } from "./state.ts";

async function reporting(name: string, task: () => Promise<void> | void): Promise<void> {
  try {
    await task();
  } catch (error) {
    notify({ topic: "files", kind: "problem", text: `${name} cannot be opened: ${reasonOf(error)}.` });
  }
}

async function open(file: File): Promise<void> {
  if (file.size > MAX_PROJECT_BYTES) throw new Error(`the limit is ${MAX_PROJECT_MEGABYTES} MB`);
  openInInspect({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
}

function chooseFile(): void {
  const input = Object.assign(document.createElement("input"), { type: "file" });
  input.addEventListener("change", () => {
    const file = input.files?.[0];
    if (file) void reporting(file.name, () => open(file));
  });
  input.click();
}

function addToProject({ name, bytes }: OpenedFile): void {
  const problem = fileNameProblem(name);
  if (problem) throw new Error(problem);
  addFiles([{ name, content: bytes }]);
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
        <IconButton
          icon={FilePlus}
          label="Add to the project"
          onClick={() => void reporting(opened.name, () => addToProject(opened))}
        />
      )}
      <IconButton icon={FolderOpen} label="Inspect another file" onClick={chooseFile} />
    </div>
  );
}
