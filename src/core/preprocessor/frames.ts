import type { Origin } from "../source/origin.ts";
import type { BodyLine } from "./body.ts";
import type { LineReader } from "./line-reader.ts";
import type { MacroCall } from "./multiline-macros.ts";
import type { Tokens } from "./token-list.ts";

/** How the lines of a frame appear in diagnostics and in the listing. */
export class View {
  constructor(
    /** The line that called the macro that the frame is in, and the name of that macro. */
    readonly caller: Origin | undefined,
    readonly macroName: string | undefined,
    /** Within a `.nolist` macro, the line that called it, which stands for every line. */
    readonly standIn: Origin | undefined,
    readonly isListed: boolean,
  ) {}

  hidden(): View {
    return new View(this.caller, this.macroName, this.standIn, false);
  }
}

export const enum ExpansionKind {
  Macro,
  Repeat,
  /** Lines that come from the assembler itself or from its command line. */
  BuiltIn,
}

/** Stored lines that are being read: `lines` from `start` up to `end`. */
export class Expansion {
  next: number;
  /** How often the lines are read again. */
  repeatsLeft = 0;
  /** `%exitrep` has been met: the remaining lines are passed over. */
  isExited = false;
  outer: Expansion | undefined = undefined;
  /** The macro call whose parameters the lines see. */
  call: MacroCall | undefined = undefined;
  /** A line that comes before the others: the label that stood before a macro call. */
  preface: BodyLine | undefined = undefined;
  /** Gives the next line of a built-in macro, or undefined after the last. */
  produce: (() => Tokens | undefined) | undefined = undefined;
  /** How many conditionals were open at the start. */
  openConditionals = 0;

  constructor(
    readonly kind: ExpansionKind,
    readonly lines: readonly BodyLine[],
    readonly start: number,
    readonly end: number,
    readonly view: View,
  ) {
    this.next = start;
  }
}

export const enum Branch {
  Taken,
  ElseTaken,
  /** No branch has been taken yet. */
  Awaited,
  /** An earlier branch was taken. */
  Passed,
  ElsePassed,
  /** The whole conditional is skipped: it is malformed, or within a branch that is not taken. */
  Dead,
}

/** A file that is being read. Conditionals and macro parameters do not reach into an included file. */
export class FileFrame {
  expansion: Expansion | undefined = undefined;
  readonly branches: Branch[] = [];
  /** The line of each open `%if`. */
  readonly branchOrigins: Origin[] = [];
  readonly depth: number;
  /** The file has been included before, so reading it counts as expansion. */
  isRepeated = false;

  constructor(
    readonly reader: LineReader,
    /** The file name to report, which `%line` can change. */
    public path: string,
    readonly view: View,
    readonly outer: FileFrame | undefined,
  ) {
    this.depth = outer ? outer.depth + 1 : 0;
  }
}
