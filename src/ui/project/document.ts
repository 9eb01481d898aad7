// A project as links, storage and zips hold it. docs/storage.md is the specification.
import { DEFAULT_OUTPUT } from "../../core/reference/outputs.ts";
import type { AssemblerOptions } from "../../worker/protocol.ts";
import { fromBase64Url, toBase64Url } from "./base64url.ts";
import {
  fileNameProblem,
  isDefine,
  isWarningSetting,
  MAX_FILES,
  modulesOf,
  type Project,
  ProjectError,
  type ProjectFile,
} from "./project.ts";

export const FORMAT_VERSION = 1;

export type Fields = Readonly<Record<string, unknown>>;

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function check(condition: boolean, problem: string): asserts condition {
  if (!condition) throw new ProjectError(problem);
}

export function checkVersion(version: unknown): void {
  check(typeof version === "number" && Number.isInteger(version) && version >= 1, "it has no valid version");
  check(
    version <= FORMAT_VERSION,
    `it has format version ${version}, from a newer asmpad, and this one reads version ${FORMAT_VERSION}`,
  );
}

function readFile(value: unknown): ProjectFile {
  check(isFields(value) && typeof value.name === "string", "a file has no name");
  const { name, text, bytes } = value;
  const problem = fileNameProblem(name);
  if (problem) throw new ProjectError(problem);
  if (typeof text === "string") return { name, content: text };
  const content = typeof bytes === "string" ? fromBase64Url(bytes) : bytes;
  check(content instanceof Uint8Array, `the file '${name}' has no content`);
  return { name, content };
}

function readDefines(value: unknown): Record<string, string> {
  check(isFields(value), "its defines are not a table");
  const pairs = Object.entries(value).map(([name, text]) => {
    check(typeof text === "string" && isDefine(name, text), "one of its defines is not valid");
    return [name, text];
  });
  return Object.fromEntries(pairs);
}

function readOptions(value: unknown): AssemblerOptions {
  check(isFields(value), "its options are not a table");
  const { defines = {}, optimization = "x", warnings = [] } = value;
  check(
    optimization === 0 || optimization === 1 || optimization === "x",
    "its optimisation level is unknown",
  );
  check(
    Array.isArray(warnings) && warnings.every((item) => typeof item === "string" && isWarningSetting(item)),
    "its warning settings are not valid",
  );
  return { defines: readDefines(defines), optimization, warnings };
}

/** Checks everything, since the value may be a stranger's. Throws a `ProjectError`. */
export function fromDocument(value: unknown): Project {
  check(isFields(value) && Array.isArray(value.files) && value.files.length > 0, "it has no files");
  check(value.files.length <= MAX_FILES, `it has more than ${MAX_FILES} files`);
  const files = value.files.map(readFile);
  const names = new Set(files.map((file) => file.name));
  check(names.size === files.length, "two of its files have the same name");
  const { name = "", entry = files[0].name, output = DEFAULT_OUTPUT, options = {}, modules = [] } = value;
  check(typeof name === "string", "its name is not text");
  check(typeof entry === "string" && names.has(entry), "its entry is not one of its files");
  check(typeof output === "string", "its output is not a name");
  check(
    Array.isArray(modules) && modules.every((module) => names.has(module)),
    "one of its modules is not one of its files",
  );
  const linked = modules.length > 0 && { modules: [...new Set<string>(modules)] };
  return { name, files, entry, ...linked, output, options: readOptions(options) };
}

/** Leaves out what has its default value, to keep links short. */
export function toDocument(project: Project): Fields {
  const { name, files, entry, output, options } = project;
  const modules = modulesOf(project);
  const { defines, optimization, warnings } = options;
  const changedOptions = {
    ...(Object.keys(defines).length > 0 && { defines }),
    ...(optimization !== "x" && { optimization }),
    ...(warnings.length > 0 && { warnings }),
  };
  return {
    ...(name !== "" && { name }),
    files: files.map(({ name, content }) =>
      typeof content === "string" ? { name, text: content } : { name, bytes: content },
    ),
    entry,
    ...(modules.length > 0 && { modules }),
    output,
    ...(Object.keys(changedOptions).length > 0 && { options: changedOptions }),
  };
}

/** JSON, with bytes as base64url. */
export function toJson(value: Fields): string {
  return JSON.stringify(value, (_, item) => (item instanceof Uint8Array ? toBase64Url(item) : item));
}

export function fromJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new ProjectError("it is damaged");
  }
}
