import type { Integer } from "../source/integer.ts";
import type { Limits } from "../source/limits.ts";
import type { Reporter } from "../source/reporter.ts";
import type { Sources } from "../source/sources.ts";
import type { NameTable } from "./names.ts";
import type { Token } from "./token.ts";

export interface Evaluation {
  readonly value: Integer;
  /** The index of the first token after the expression. */
  readonly next: number;
}

/**
 * All that the preprocessor can ask of the assembler. The assembler logs each answer that a later
 * pass could change, and preprocesses again only if one does.
 */
export interface PreprocessorHost {
  readonly sources: Sources;
  readonly names: NameTable;
  readonly limits: Limits;
  /** The preprocessor keeps `reporter.origin` at the line in hand. */
  readonly reporter: Reporter;
  /**
   * Evaluates the expression that starts at `tokens[from]`, skipping whitespace. If it is malformed
   * or is not a plain number, reports that and gives undefined. `user` is for messages: "%assign".
   */
  evaluate(tokens: readonly Token[], from: number, user: string): Evaluation | undefined;
  bits(): number;
  /** The value of `__?PASS?__`. */
  pass(): number;
}

/** Hears of each line that a listing shows, before the preprocessor hands that line on. */
export interface ListingListener {
  /** The letters of `-L`, which `%pragma list options` changes. */
  readonly options: Set<string>;
  /** A row that one of those options asks for. */
  remark(text: string): void;
  /** A line as read from a file. */
  sourceLine(lineNumber: number, text: string): void;
  /** A line of a macro or `%rep` body as it was written: NASM does not fill in the parameters. */
  expandedLine(lineNumber: number, text: string): void;
  /** A listed macro call, loop or included file begins. What `.nolist` hides gives no events at all. */
  enter(): void;
  leave(): void;
}

/** A command-line request that acts as a line before the source. Text is in byte strings. */
export type Predefinition =
  | { readonly kind: "define"; readonly name: string; readonly value: string }
  | { readonly kind: "undefine"; readonly name: string }
  | { readonly kind: "include"; readonly path: string }
  | { readonly kind: "line"; readonly text: string };

/** A directive of an output format that can be written without brackets. */
export interface BareDirective {
  readonly name: string;
  /** No arguments, any text (which is dropped), one argument, or the rest of the line. */
  readonly takes: "nothing" | "ignored" | "one" | "line";
  /** It stands for a pragma of this facility. */
  readonly pragma?: string;
  /** The name is handed on in the letter case in which it was written. */
  readonly keepsCase?: boolean;
}

/** What an output format adds to the standard macros. */
export interface FormatMacros {
  /** The section that `__?SECT?__` names at first. */
  readonly section?: string;
  /** How C names its symbols, if the format has `__?NASM_CDecl?__`. */
  readonly cSymbols?: "plain" | "underscored";
  readonly directives: readonly BareDirective[];
}

export interface PreprocessorOptions {
  /** The value of `__?OUTPUT_FORMAT?__`. */
  readonly formatName: string;
  readonly formatMacros: FormatMacros;
  readonly predefinitions: readonly Predefinition[];
  /** What the date and time macros tell. */
  readonly now: Date;
  /** What `%!NAME` reads. */
  readonly environment: Readonly<Record<string, string | undefined>>;
  /** Set for `-E`, where no assembler follows. */
  readonly textOnly: boolean;
  /** Set for `-M` too, where a missing file is no error. */
  readonly dependenciesOnly?: boolean;
  /** `-a`: no macros, and no directive but `%line`. */
  readonly skipsPreprocessor?: boolean;
  /** `--no-line`. */
  readonly ignoresLineDirectives?: boolean;
  /** `-t`. */
  readonly tasm?: boolean;
  readonly listing?: ListingListener;
}
