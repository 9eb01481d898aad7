import { formatCount } from "../format.ts";
import {
  checkSize,
  fileNameProblem,
  findFile,
  guessEntry,
  MAX_FILES,
  type Project,
  ProjectError,
  type ProjectFile,
  projectSize,
  withFile,
  withModule,
  withoutFile,
} from "../project/project.ts";
import { notify } from "../store/notices.ts";
import { currentProject, editProject, jumpTo } from "../store/workspace.ts";

const TOO_MANY = `a project can have at most ${MAX_FILES} files`;

/** Why a new file, or the one now called `current`, cannot take this name. */
export function newNameProblem(name: string, current?: string): string | undefined {
  const project = currentProject();
  if (current === undefined && project.files.length >= MAX_FILES) return TOO_MANY;
  if (name !== current && findFile(project, name)) return `there is already a file named '${name}'`;
  // No disk could hold both, so the export could not be unpacked.
  const clash = project.files.find(
    (file) => file.name !== current && (file.name.startsWith(`${name}/`) || name.startsWith(`${file.name}/`)),
  );
  return clash ? `a file and a folder cannot share a name, as with '${clash.name}'` : fileNameProblem(name);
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

export function describeFiles(files: readonly { readonly name: string }[]): string {
  return files.length === 1 ? files[0].name : formatCount(files.length, "file");
}

/** Throws a `ProjectError`, and then adds none. */
export function addFiles(files: readonly ProjectFile[]): void {
  const names = files.map((file) => file.name);
  const problem = names.map(fileNameProblem).find(Boolean);
  if (problem) throw new ProjectError(problem);
  const before = currentProject();
  const entry = guessEntry(files);
  const after = { ...files.reduce(withFile, before), entry: entry ?? before.entry };
  if (after.files.length > MAX_FILES) throw new ProjectError(TOO_MANY);
  checkSize(projectSize(after), "the project would hold");
  editProject(() => after, entry ?? files[0].name);
  const added = files.filter(({ name }) => !findFile(before, name));
  const replaced = files.filter((file) => !added.includes(file));
  const report = (verb: string, some: readonly ProjectFile[]): string =>
    some.length > 0 ? `${verb} ${describeFiles(some)}. ` : "";
  offerUndo((report("Added", added) + report("Replaced", replaced)).trim(), before, names);
}
