import { DEFAULT_OUTPUT, findOutput } from "../../core/reference/outputs.ts";
import type { AssemblerOptions, FileContent } from "../../worker/protocol.ts";
import { editableText } from "./file-content.ts";

export interface ProjectFile {
  readonly name: string;
  /** Bytes for binary files, and for text that is not UTF-8. */
  readonly content: FileContent;
}

export interface Project {
  /** Empty until the user gives it one. */
  readonly name: string;
  readonly files: readonly ProjectFile[];
  readonly entry: string;
  /** The files that are linked with the entry into an executable. Read it with `modulesOf`. */
  readonly modules?: readonly string[];
  readonly output: string;
  readonly options: AssemblerOptions;
}

export interface OpenedProject {
  readonly project: Project;
  /** What had to be guessed to open it. */
  readonly caveat?: string;
}

/** Input that cannot become a project. The message is a clause that completes "cannot be opened:". */
export class ProjectError extends Error {}

const DEFAULT_OPTIONS: AssemblerOptions = { defines: {}, optimization: "x", warnings: [] };
export const MAX_FILES = 1000;
const MAX_PROJECT_MEGABYTES = 32;
const MAX_PROJECT_BYTES = MAX_PROJECT_MEGABYTES * 2 ** 20;

const MAX_NAME = 255;
const MAX_TITLE = 48;
const MAX_QUOTED = 40;

export function singleFileProject(text: string, output = DEFAULT_OUTPUT): Project {
  const entry = "main.asm";
  return { name: "", files: [{ name: entry, content: text }], entry, output, options: DEFAULT_OPTIONS };
}

export function findFile({ files }: Project, name: string): ProjectFile | undefined {
  return files.find((file) => file.name === name);
}

/** Replaces the file of that name, or adds it at the end. */
export function withFile(project: Project, file: ProjectFile): Project {
  const files = findFile(project, file.name)
    ? project.files.map((other) => (other.name === file.name ? file : other))
    : [...project.files, file];
  return { ...project, files };
}

/** The last file stays: a project always has an entry. */
export function withoutFile(project: Project, name: string): Project {
  const files = project.files.filter((file) => file.name !== name);
  if (files.length === 0) return project;
  return { ...project, files, entry: project.entry === name ? files[0].name : project.entry };
}

/** The modules other than the entry. A deleted file stays on the list, so that an undo brings it back. */
export function modulesOf(project: Project): string[] {
  return (project.modules ?? []).filter((name) => name !== project.entry && findFile(project, name));
}

export function withModule(project: Project, name: string, isModule: boolean): Project {
  const others = modulesOf(project).filter((other) => other !== name);
  return { ...project, modules: isModule ? [...others, name] : others };
}

export function projectSize({ files }: Pick<Project, "files">): number {
  return files.reduce((sum, { content }) => sum + content.length, 0);
}

/** Throws a `ProjectError` if a project, or the link or zip that holds one, cannot have so many bytes. */
export function checkSize(bytes: number, subject = "it holds"): void {
  if (bytes > MAX_PROJECT_BYTES) {
    throw new ProjectError(`${subject} more than the limit of ${MAX_PROJECT_MEGABYTES} MB`);
  }
}

/** Gives the output its full name, or the default if it is unknown. `holder` is what the message blames. */
export function withKnownOutput({ project, caveat }: OpenedProject, holder: string): OpenedProject {
  const output = findOutput(project.output);
  if (output) return { project: { ...project, output: output.name }, caveat };
  return {
    project: { ...project, output: DEFAULT_OUTPUT },
    caveat: `This ${holder} asks for the output '${project.output.slice(0, MAX_QUOTED)}', which asmpad does not have.`,
  };
}

/** Why a file cannot have this name, if it cannot. Allowed names stay inside any folder. */
export function fileNameProblem(name: string): string | undefined {
  if (name === "") return "a file needs a name";
  if (name.length > MAX_NAME) return `a file's name can have at most ${MAX_NAME} characters`;
  if (/[\p{Cc}\p{Cf}\\:]/u.test(name)) return "a file's name cannot have '\\', ':' or invisible characters";
  if (name.split("/").some((part) => part === "" || part === "." || part === "..")) {
    return "a file's name must be a path inside the project, like 'lib/io.inc'";
  }
  return undefined;
}

export function isDefine(name: string, value: string): boolean {
  return /^[A-Za-z_.?@$][\w.?@$#~]*$/.test(name) && !/\p{Cc}/u.test(value);
}

/** Whether this can follow `-w`. */
export function isWarningSetting(setting: string): boolean {
  return /^[-+*][a-z][a-z0-9=-]*$/.test(setting);
}

/** What lists call a project: its name, or else the first words of its entry. */
export function projectTitle(project: Project): string {
  if (project.name) return project.name.slice(0, MAX_TITLE);
  const content = findFile(project, project.entry)?.content;
  const firstLine = typeof content === "string" && /[\p{L}\p{N}%].*/u.exec(content.slice(0, 1000));
  if (!firstLine) return project.entry;
  const words = firstLine[0].replace(/\s+/g, " ").replace(/[. ]+$/, "");
  return words.length > MAX_TITLE ? `${words.slice(0, MAX_TITLE - 1)}…` : words;
}

/** The source that most looks like a program's start, if any file is a source. */
export function guessEntry(files: readonly ProjectFile[]): string | undefined {
  const sources = files.filter(({ name }) => /\.(asm|nasm|s)$/i.test(name));
  const starts = ({ content }: ProjectFile): boolean =>
    /^[ \t\ufeff]*(_start|main):/m.test(editableText(content));
  return (sources.find(starts) ?? sources.at(0))?.name;
}
