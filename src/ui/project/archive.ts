import { zipSync } from "fflate";
import { MAKEFILE_HEADER, makefile } from "./commands.ts";
import {
  checkVersion,
  type Fields,
  FORMAT_VERSION,
  fromDocument,
  fromJson,
  isFields,
  toDocument,
} from "./document.ts";
import { contentToBytes, editableText } from "./file-content.ts";
import {
  findFile,
  guessEntry,
  type Project,
  ProjectError,
  type ProjectFile,
  singleFileProject,
} from "./project.ts";

const SETTINGS_FILE = ".asmpad.json";

/** The files, a Makefile, and the settings that let the zip be opened as the same project. */
export function toZip(project: Project, usesCLibrary = false): Uint8Array {
  const settings = { version: FORMAT_VERSION, ...toDocument(project), files: undefined };
  const files = [
    {
      name: findFile(project, "Makefile") ? "asmpad.mk" : "Makefile",
      content: makefile(project, usesCLibrary),
    },
    ...project.files,
    { name: SETTINGS_FILE, content: `${JSON.stringify(settings, undefined, 2)}\n` },
  ];
  return zipSync(Object.fromEntries(files.map(({ name, content }) => [name, contentToBytes(content)])));
}

function withoutCommonFolder(files: ProjectFile[]): ProjectFile[] {
  const folder = /^[^/]+\//.exec(files.at(0)?.name ?? "")?.[0];
  if (!folder || !files.every(({ name }) => name.startsWith(folder))) return files;
  return files.map((file) => ({ ...file, name: file.name.slice(folder.length) }));
}

function readSettings(file: ProjectFile | undefined): Fields {
  if (!file) return {};
  const settings = fromJson(editableText(file.content));
  if (!isFields(settings)) throw new ProjectError(`its ${SETTINGS_FILE} is damaged`);
  checkVersion(settings.version);
  return settings;
}

function isGenerated({ name, content }: ProjectFile): boolean {
  return name === SETTINGS_FILE || (typeof content === "string" && content.startsWith(MAKEFILE_HEADER));
}

/** Throws a `ProjectError`. */
export async function fromZip(zip: Uint8Array, name: string): Promise<Project> {
  const { unzip } = await import("./unzip.ts");
  const everything = withoutCommonFolder(await unzip(zip));
  const settings = readSettings(everything.find((file) => file.name === SETTINGS_FILE));
  const files = everything.filter((file) => !isGenerated(file));
  const guessed = toDocument({ ...singleFileProject(""), name, files });
  // Files may have been renamed or deleted since the settings were written.
  const isThere = (wanted: unknown): boolean => files.some((file) => file.name === wanted);
  return fromDocument({
    ...guessed,
    ...settings,
    files: guessed.files,
    entry: isThere(settings.entry) ? settings.entry : guessEntry(files),
    modules: Array.isArray(settings.modules) ? settings.modules.filter(isThere) : [],
  });
}
