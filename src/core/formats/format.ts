import type { Anchor } from "../object/anchor.ts";
import type { Module, ModuleSymbol, Section } from "../object/module.ts";
import type { FormatMacros } from "../preprocessor/host.ts";
import type { DiagnosticLog } from "../source/diagnostic-log.ts";
import type { Integer } from "../source/integer.ts";
import type { Limits } from "../source/limits.ts";

/** What the assembler offers a format. Text is in byte strings. */
export interface FormatContext {
  readonly log: DiagnosticLog;
  readonly limits: Limits;
  readonly debugFormat: string | undefined;
  /**
   * Parses an expression in a directive's text. The function works it out when it is called, and
   * gives undefined after reporting why it is not a plain number. `user` is for that message.
   */
  parseNumber(text: string, user: string): () => Integer | undefined;
  /** Works out an expression in a symbol's attributes, as at the symbol's definition. */
  evaluateAt(symbol: ModuleSymbol, text: string, user: string): Integer | undefined;
  /** Runs an action at this line of the later passes, when every symbol has a value. */
  defer(action: () => void): void;
  /** Gives the source a symbol that the format owns, such as `..plt`. False if the source has defined it. */
  defineSymbol(name: string, anchor: Anchor | undefined, value?: number): boolean;
  /** Resolves a name of the source now. The function gives its anchor, if it has one by then. */
  findSymbol(name: string): () => Anchor | undefined;
  /** From now on each global label starts a subsection, and jumps are not shortened. */
  splitSections(): void;
}

export interface PlacedSection {
  readonly section: Section;
  readonly address: Integer;
  /** Undefined if its bytes are not in the file as they are. */
  readonly fileOffset: number | undefined;
  readonly executable: boolean;
}

/** A further file that the source asked for, such as a map. */
export interface SideFile {
  /** A path, or "stdout" or "stderr". */
  readonly name: string;
  readonly content: Uint8Array;
}

export interface WrittenFile {
  readonly bytes: Uint8Array;
  /** In the file's own order. */
  readonly sections: readonly PlacedSection[];
  readonly sideFiles?: readonly SideFile[];
}

export interface WriteOptions {
  /** A byte string. */
  readonly outputName: string;
  /** One of the format's `debugFormats`, if debug information is wanted. */
  readonly debugFormat: string | undefined;
  /** Write no time and no version, and name the producer as NASM does. */
  readonly reproducible: boolean;
  readonly now: Date;
  /** These take and give byte strings. */
  readFile(path: string): Uint8Array | undefined;
  realPath(path: string): string;
}

/** One format's part in one assembly. Directives reach it as they are read, and may be read again. */
export interface FormatWriter {
  /** Where code goes before any `section` directive. */
  readonly initialSection: Section;
  /** Acts on the text of a `section` directive. Undefined after an error. */
  selectSection(argument: string): Section | undefined;
  /** `sectalign`, in the final pass. `inUse` tells whether the section has a label or a byte yet. */
  alignSection(section: Section, alignment: number, inUse: boolean, offset: number): void;
  /** False if the format has no directive of this lower-case name. */
  directive(name: string, argument: string): boolean;
  /** A `%pragma` that addresses this format. False if it has none of this lower-case name. */
  pragma?(name: string, value: string): boolean;
  /** The mode that entering a section switches to, for formats whose sections have one. */
  bitsOf?(section: Section, bitsNow: 16 | 32 | 64): 16 | 32 | 64 | undefined;
  /** Lets the format forget what directives set in the pass before. */
  beginPass?(): void;
  endFirstPass?(): void;
  /** What `seg` gives. */
  segmentOf?(anchor: Anchor): Anchor | undefined;
  /** Hears of the symbols when they are settled, before the final pass. */
  declareSymbols(symbols: readonly ModuleSymbol[]): void;
  write(module: Module, options: WriteOptions): WrittenFile;
}

export interface OutputFormat {
  readonly name: string;
  readonly description: string;
  /** Of the default output name, with the dot. */
  readonly extension: string;
  readonly defaultBits: 16 | 32 | 64;
  /** The size of the widest relocation, in bytes. */
  readonly addressSize: number;
  /** Facilities of `%pragma`, beside `output` and the format's name, that address this format. */
  readonly families: readonly string[];
  /** What `-F` takes, the default first. */
  readonly debugFormats?: readonly string[];
  /** The file can leave a hole among bytes, so `resb` there is not warned of. */
  readonly allowsHoles?: boolean;
  /** It needs `Module.spans` even without debug information. */
  readonly needsLines?: boolean;
  readonly macros: FormatMacros;
  createWriter(context: FormatContext): FormatWriter;
}
