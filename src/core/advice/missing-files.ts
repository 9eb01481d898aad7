import { asPrefix, type ReadFile } from "../source/sources.ts";
import type { Finding } from "./code-text.ts";

export interface FileSystem {
  readonly readFile: ReadFile;
  readonly includePaths: readonly string[];
  /** The names in a folder, which is "" or ends in a slash. Without it, only a few spellings are tried. */
  readonly listFolder?: (folder: string) => readonly string[];
}

const REQUEST = /(?:%include|\bincbin)\s+["']([^"']+)["']/i;

/** Follows a path as Windows would: with either slash, and in any letter case. */
function findIgnoringCase(
  { readFile, listFolder }: FileSystem,
  folder: string,
  name: string,
): string | undefined {
  const slashed = name.trim().replace(/\\+/g, "/");
  let listed = "";
  for (const part of slashed.split("/")) {
    const entry = listFolder?.(folder + listed).find((other) => other.toLowerCase() === part.toLowerCase());
    listed += `${entry ?? part}/`;
  }
  const spellings = [name, slashed, listed.slice(0, -1), slashed.toLowerCase(), slashed.toUpperCase()];
  return spellings.find((spelling) => readFile(folder + spelling) !== undefined);
}

function explainSpelling(name: string): string {
  if (name.includes("\\")) return "folders are separated by '/'";
  return name === name.trim() ? "letter case matters" : "spaces in its name count";
}

/** For an `%include` or `incbin` in the file at `path`, whose file is there under a slightly different name. */
export function findMisnamedFile(line: string, path: string, files: FileSystem): Finding | undefined {
  const match = REQUEST.exec(line);
  if (!match) return undefined;
  const [whole, name] = match;
  const to = match.index + whole.length - 1;
  const suggest = (cause: string, replacement: string): Finding => {
    const message = `cannot find the file '${name}', as ${cause}; did you mean '${replacement}'?`;
    return { from: to - name.length, to, message, replacement };
  };
  const near = ["", ...files.includePaths.map(asPrefix)]
    .map((folder) => findIgnoringCase(files, folder, name))
    .filter((found) => found !== undefined);
  if (near.includes(name)) return undefined;
  if (near.length > 0) return suggest(explainSpelling(name), near[0]);
  const ownFolder = path.slice(0, path.lastIndexOf("/") + 1);
  const beside = ownFolder && findIgnoringCase(files, ownFolder, name);
  return beside
    ? suggest("paths start at the current folder, not at this file's", ownFolder + beside)
    : undefined;
}
