import { formatCount } from "../format.ts";
import { isForInspect, openInInspect } from "../inspect/state.ts";
import { fromZip } from "../project/archive.ts";
import { contentFromBytes } from "../project/file-content.ts";
import {
  fileNameProblem,
  findFile,
  guessEntry,
  MAX_FILES,
  MAX_PROJECT_BYTES,
  MAX_PROJECT_MEGABYTES,
  type Project,
  ProjectError,
  type ProjectFile,
  withFile,
  withModule,
  withoutFile,
} from "../project/project.ts";
import { notify, reasonOf } from "../store/notices.ts";
import { currentProject, editProject, jumpTo } from "../store/workspace.ts";
import { openAndSave } from "./projects.ts";

const TOO_MANY = `a project can have at most ${MAX_FILES} files`;

/** Why a new file, or the one now called `current`, cannot take this name. */
export function newNameProblem(name: string, current?: string): string | undefined {
  const project = currentProject();
  if (current === undefined && project.files.length >= MAX_FILES) return TOO_MANY;
  if (name !== current && findFile(project, name)) return `there is already a file named '${name}'`;
  return fileNameProblem(name);
}

export function createFile(name: string): void {
  editProject((project) => withFile(project, { name, content: "" }));
  jumpTo({ file: name, line: 1 });
}

export function renameFile(from: string, to: string): void {
  editProject(
    (project) => ({
      ...project,
      files: project.files.map((file) => (file.name === from ? { ...file, name: to } : file)),
      entry: project.entry === from ? to : project.entry,
      modules: project.modules?.map((name) => (name === from ? to : name)),
    }),
    to,
  );
}

export function chooseEntry(entry: string): void {
  editProject((project) => ({ ...project, entry }));
}

export function chooseModule(name: string, isModule: boolean): void {
  editProject((project) => withModule(project, name, isModule));
}

/** Puts the named files back as they were in `before`, and leaves later edits to the others alone. */
function offerUndo(text: string, before: Project, names: readonly string[]): void {
  const restore = (project: Project, name: string): Project => {
    const file = findFile(before, name);
    return file ? withFile(project, file) : withoutFile(project, name);
  };
  const undo = (project: Project): Project => {
    const restored = names.reduce(restore, project);
    return findFile(restored, before.entry) ? { ...restored, entry: before.entry } : restored;
  };
  // Once one of the files has been edited, undoing would lose that work.
  const after = currentProject();
  const isOutdated = (project: Project): boolean =>
    names.some((name) => findFile(project, name) !== findFile(after, name));
  notify({
    topic: "files",
    kind: "news",
    text,
    isOutdated,
    action: { label: "Undo", run: () => editProject(undo, names[0]) },
  });
}

export function deleteFile(name: string): void {
  const before = currentProject();
  editProject((project) => withoutFile(project, name));
  offerUndo(`Deleted ${name}.`, before, [name]);
}

export function addFiles(files: readonly ProjectFile[]): void {
  const before = currentProject();
  const entry = guessEntry(files);
  const after = { ...files.reduce(withFile, before), entry: entry ?? before.entry };
  if (after.files.length > MAX_FILES) throw new ProjectError(TOO_MANY);
  editProject(() => after, entry ?? files[0].name);
  const names = files.map((file) => file.name);
  const verb = after.files.length === before.files.length ? "Replaced" : "Added";
  offerUndo(`${verb} ${describe(files)}.`, before, names);
}

function describe(files: readonly { readonly name: string }[]): string {
  return files.length === 1 ? files[0].name : formatCount(files.length, "file");
}

async function readBytes(file: File): Promise<Uint8Array> {
  return new Uint8Array(await file.arrayBuffer());
}

async function readProjectFile(file: File): Promise<ProjectFile> {
  const problem = fileNameProblem(file.name);
  if (problem) throw new ProjectError(problem);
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
  try {
    if (files.reduce((sum, file) => sum + file.size, 0) > MAX_PROJECT_BYTES) {
      throw new ProjectError(`the limit is ${MAX_PROJECT_MEGABYTES} MB`);
    }
    const zipName = files.length === 1 && /^(.*)\.zip$/i.exec(files[0].name);
    if (zipName) openAndSave(fromZip(await readBytes(files[0]), zipName[1]));
    else addOrInspect(await Promise.all(files.map(readProjectFile)));
  } catch (error) {
    notify({
      topic: "files",
      kind: "problem",
      text: `${describe(files)} cannot be opened: ${reasonOf(error)}.`,
    });
  }
}

export function pickFiles(): void {
  const input = document.createElement("input");
  input.type = "file";
  input.multiple = true;
  input.addEventListener("change", () => void importFiles([...(input.files ?? [])]));
  input.click();
}
