// Files that come from the user's disk, dropped or picked.
import { isForInspect, openInInspect } from "../inspect/state.ts";
import { fromZip } from "../project/archive.ts";
import { contentFromBytes } from "../project/file-content.ts";
import { checkSize, findFile, ProjectError, type ProjectFile } from "../project/project.ts";
import { notify, reasonOf } from "../store/notices.ts";
import { currentProject } from "../store/workspace.ts";
import { addFiles, describeFiles } from "./files.ts";
import { openAndSave } from "./projects.ts";

/** Runs a task that opens the files, and tells the user if it throws. */
export async function tryOpening(
  files: readonly { readonly name: string }[],
  task: () => unknown,
): Promise<void> {
  try {
    await task();
  } catch (error) {
    const text = `${describeFiles(files)} cannot be opened: ${reasonOf(error)}.`;
    notify({ topic: "files", kind: "problem", text });
  }
}

async function readBytes(file: File): Promise<Uint8Array> {
  checkSize(file.size);
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    // A dropped folder looks like a file until it is read.
    throw new ProjectError("reading failed. For a folder, drop its files or a zip of it");
  }
}

async function readProjectFile(file: File): Promise<ProjectFile> {
  return { name: file.name, content: contentFromBytes(await readBytes(file)) };
}

function addOrInspect(files: readonly ProjectFile[]): void {
  const [{ name, content }] = files;
  const isNew = files.length === 1 && !findFile(currentProject(), name);
  if (isNew && typeof content !== "string" && isForInspect(content)) openInInspect({ name, bytes: content });
  else addFiles(files);
}

/** On its own, a zip opens as a new project, and an ELF file or an archive in Inspect. Other files join the open one. */
export async function importFiles(files: readonly File[]): Promise<void> {
  if (files.length === 0) return;
  await tryOpening(files, async () => {
    const zipName = files.length === 1 && /^(.*)\.zip$/i.exec(files[0].name);
    if (zipName) return openAndSave(await fromZip(await readBytes(files[0]), zipName[1]));
    checkSize(
      files.reduce((sum, file) => sum + file.size, 0),
      "the project would hold",
    );
    addOrInspect(await Promise.all(files.map(readProjectFile)));
  });
}

function askForFiles(multiple: boolean, take: (files: readonly File[]) => Promise<void>): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple });
  input.addEventListener("change", () => input.files?.length && void take([...input.files]));
  input.click();
}

export function pickFiles(): void {
  askForFiles(true, importFiles);
}

export function pickFileToInspect(): void {
  askForFiles(false, ([file]) =>
    tryOpening([file], async () => openInInspect({ name: file.name, bytes: await readBytes(file) })),
  );
}
