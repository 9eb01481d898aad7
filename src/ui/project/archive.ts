import { type UnzipFileInfo, unzipSync, zipSync } from "fflate";
import { MAKEFILE_HEADER, makefile } from "./commands.ts";
import { checkVersion, FORMAT_VERSION, fromDocument, fromJson, isFields, toDocument } from "./document.ts";
import { contentFromBytes, contentToBytes, editableText } from "./file-content.ts";
import {
  findFile,
  guessEntry,
  MAX_PROJECT_BYTES,
  MAX_PROJECT_MEGABYTES,
  type Project,
  ProjectError,
  type ProjectFile,
  singleFileProject,
} from "./project.ts";

const SETTINGS_FILE = ".asmpad.json";
const CLUTTER = /(^|\/)(__MACOSX\/|\.git\/|\.DS_Store$)|\/$/;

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

function unzip(zip: Uint8Array): ProjectFile[] {
  let total = 0;
  const filter = ({ name, size, originalSize }: UnzipFileInfo): boolean => {
    if (CLUTTER.test(name)) return false;
    // A header can claim less than its file holds.
    total += Math.max(size, originalSize);
    if (total <= MAX_PROJECT_BYTES) return true;
    throw new ProjectError(`it holds more than the limit of ${MAX_PROJECT_MEGABYTES} MB`);
  };
  try {
    return Object.entries(unzipSync(zip, { filter })).map(([name, bytes]) => ({
      name: name.replaceAll("\\", "/"),
      content: contentFromBytes(bytes),
    }));
  } catch (error) {
    throw error instanceof ProjectError ? error : new ProjectError("it is damaged, or is not a zip file");
  }
}

function withoutCommonFolder(files: ProjectFile[]): ProjectFile[] {
  const folder = /^[^/]+\//.exec(files.at(0)?.name ?? "")?.[0];
  if (!folder || !files.every(({ name }) => name.startsWith(folder))) return files;
  return files.map((file) => ({ ...file, name: file.name.slice(folder.length) }));
}

function readSettings(file: ProjectFile | undefined): object {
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
export function fromZip(zip: Uint8Array, name: string): Project {
  const everything = withoutCommonFolder(unzip(zip));
  const settings = readSettings(everything.find((file) => file.name === SETTINGS_FILE));
  const files = everything.filter((file) => !isGenerated(file));
  const guessed = toDocument({ ...singleFileProject(""), name, files });
  return fromDocument({ ...guessed, entry: guessEntry(files), ...settings, files: guessed.files });
}
