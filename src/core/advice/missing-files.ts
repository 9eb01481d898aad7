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
  const slashed = name.replaceAll("\\", "/");
  let listed = "";
  for (const part of slashed.split("/")) {
    const entry = listFolder?.(folder + listed).find((other) => other.toLowerCase() === part.toLowerCase());
    listed += `${entry ?? part}/`;
  }
  const spellings = [name, slashed, listed.slice(0, -1), slashed.toLowerCase(), slashed.toUpperCase()];
  return spellings.find((spelling) => readFile(folder + spelling) !== undefined);
}

/** For an `%include` or `incbin` whose file is there under a slightly different name. */
export function findMisnamedFile(line: string, files: FileSystem): Finding | undefined {
  const match = REQUEST.exec(line);
  if (!match) return undefined;
  const [whole, name] = match;
  const to = match.index + whole.length - 1;
  const from = to - name.length;
  const folders = ["", ...files.includePaths.map(asPrefix)];
  const near = folders
    .map((folder) => findIgnoringCase(files, folder, name))
    .filter((found) => found !== undefined);
  if (near.length === 0 || near.includes(name)) return undefined;
  const cause = name.includes("\\") ? "folders are separated by '/'" : "letter case matters";
  return {
    from,
    to,
    message: `cannot find the file '${name}', as ${cause}; did you mean '${near[0]}'?`,
    replacement: near[0],
  };
}
