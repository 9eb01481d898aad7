import { fromByteString, toByteString } from "./byte-strings.ts";
import { decodeSource } from "./decode.ts";
import { DEFAULT_LIMITS } from "./limits.ts";

export type ReadFile = (path: string) => Uint8Array | string | undefined;

/**
 * A range of source text. The files of one assembly share one line of positions, so two integers
 * name a range in any of them.
 */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface SourceFile {
  /** A byte string, like `text`. */
  readonly path: string;
  readonly text: string;
  /** The position of the first character. */
  readonly base: number;
}

/** What goes before the name of a file in a folder. */
export function asPrefix(folder: string): string {
  return folder === "" || folder.endsWith("/") ? folder : `${folder}/`;
}

export class SourceTooLarge extends Error {}

/** The files of one assembly. Each is read and decoded once. Paths are byte strings. */
export class Sources {
  /** What the output is made from, for a rule of make. Some may not exist yet. */
  readonly dependencies = new Set<string>();
  private readonly contents = new Map<string, Uint8Array | string | undefined>();
  private readonly decoded = new Map<string, SourceFile>();
  // Position 0 is in no file: it is the span of text that nobody wrote.
  private nextBase = 1;

  constructor(
    private readonly readFile: ReadFile,
    readonly includePaths: readonly string[],
  ) {}

  /** The path under which `%include` and `incbin` find a file. */
  find(name: string): string | undefined {
    if (this.read(name) !== undefined) return name;
    for (const folder of this.includePaths) {
      const path = toByteString(asPrefix(folder)) + name;
      if (this.read(path) !== undefined) return path;
    }
    return undefined;
  }

  open(path: string): SourceFile | undefined {
    const known = this.decoded.get(path);
    if (known) return known;
    const content = this.read(path);
    if (content === undefined) return undefined;
    const limit = DEFAULT_LIMITS.sourceBytes;
    if (content.length > limit)
      throw new SourceTooLarge(`'${path}' is larger than the limit of ${limit} bytes for a source file`);
    const file = this.add(path, decodeSource(content));
    this.decoded.set(path, file);
    return file;
  }

  /** A file's bytes, untouched. */
  openBinary(path: string): Uint8Array | undefined {
    const content = this.read(path);
    return typeof content === "string" ? new TextEncoder().encode(content) : content;
  }

  /** The length of all the text so far. */
  get size(): number {
    return this.nextBase;
  }

  /** The files that were read, without the built-in macros. */
  userFiles(): SourceFile[] {
    return [...this.decoded.values()];
  }

  /** Gives positions to text that is not read from a file. */
  add(path: string, text: string): SourceFile {
    const file = { path, text, base: this.nextBase };
    this.nextBase += text.length + 1;
    return file;
  }

  private read(path: string): Uint8Array | string | undefined {
    if (!this.contents.has(path)) this.contents.set(path, this.readFile(fromByteString(path)));
    return this.contents.get(path);
  }
}
