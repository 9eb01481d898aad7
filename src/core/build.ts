import type { SpanMap } from "./object/span-map.ts";
import type { Diagnostic } from "./source/diagnostic.ts";
import type { ReadFile, SourceFile } from "./source/sources.ts";

export interface BuildOptions {
  readonly entry: string;
  readonly readFile: ReadFile;
  /** A name from `OUTPUTS`. */
  readonly output: string;
  /** Also write the text that `nasm -l` would. */
  readonly listing?: boolean;
}

export interface BuiltSection {
  readonly name: string;
  /** Where it is loaded. 0 in an object file. */
  readonly address: number;
  readonly size: number;
  /** Where its bytes are in the output. Undefined if it has none there, like `.bss`. */
  readonly fileOffset: number | undefined;
  readonly executable: boolean;
  /** The `ByteKind` of each byte. Empty if it has no bytes. */
  readonly kinds: Uint8Array;
}

export interface Build {
  /** False if there is an error. `output` then holds what still assembles, to show but not to save. */
  readonly ok: boolean;
  readonly output: Uint8Array;
  /** Of assembling and of linking, in source order. */
  readonly diagnostics: readonly Diagnostic[];
  readonly sections: readonly BuiltSection[];
  readonly spans: SpanMap;
  /** The source files that were read, the entry first. */
  readonly files: readonly SourceFile[];
  readonly listing: Uint8Array | undefined;
}
