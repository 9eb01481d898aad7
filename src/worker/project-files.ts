import { bytesToByteString, fromByteString } from "../core/source/byte-strings.ts";
import type { SourceFile } from "../core/source/sources.ts";
import { utf16Encoding } from "./file-text.ts";
import type { BuildRequest, FileContent } from "./protocol.ts";

function normalisePath(path: string): string {
  const kept: string[] = [];
  for (const part of path.split(/[/\\]/)) {
    if (part === ".." && kept.length > 0 && kept.at(-1) !== "..") kept.pop();
    else if (part !== ".") kept.push(part);
  }
  return kept.join("/");
}

/** The worker's copy of the project's files. */
export class ProjectFiles {
  private readonly legacyLines = new Map<Uint8Array, string[]>();

  constructor(private readonly contents: ReadonlyMap<string, FileContent> = new Map()) {}

  updated(changes: BuildRequest["files"]): ProjectFiles {
    const contents = new Map<string, FileContent>();
    for (const [name, changed] of changes) {
      const content = changed ?? this.contents.get(name);
      if (content !== undefined) contents.set(name, content);
    }
    return new ProjectFiles(contents);
  }

  /** The project's name for a path as the source wrote it, such as `./lib/../io.inc`. */
  nameOf(path: string): string | undefined {
    const name = normalisePath(path);
    return this.contents.has(name) ? name : undefined;
  }

  nameOfSource({ path }: SourceFile): string | undefined {
    return this.nameOf(fromByteString(path));
  }

  /** The files and folders directly in `folder`, which is "" or ends in a slash. */
  list(folder: string): string[] {
    const prefix = normalisePath(folder);
    const inside = [...this.contents.keys()].filter((name) => name.startsWith(prefix));
    return [...new Set(inside.map((name) => name.slice(prefix.length).split("/")[0]))];
  }

  /** Whether a file is in a single-byte code page. */
  isLegacyText(path: string): boolean {
    const content = this.read(path);
    return typeof content === "object" && !utf16Encoding(content);
  }

  /** For a file in a code page: whether no bytes of a line happen to make a longer UTF-8 character. */
  hasSameColumns(path: string, line: number): boolean {
    const content = this.read(path);
    if (typeof content !== "object") return true;
    const lines = this.legacyLines.get(content) ?? bytesToByteString(content).split(/\r\n?|\n/);
    this.legacyLines.set(content, lines);
    const text = lines[line - 1] ?? "";
    return fromByteString(text).length === text.length;
  }

  read(path: string): FileContent | undefined {
    return this.contents.get(normalisePath(path));
  }
}
