import type { SourceFile, Span } from "./sources.ts";

/** Where a line was written, and the chain of macro calls that produced it. */
export class Origin implements Span {
  constructor(
    readonly file: SourceFile,
    /** The span of the whole line in `file`, from its first column, without the line break. */
    readonly start: number,
    readonly end: number,
    /** The file name (a byte string) and line number to report, which `%line` can change. */
    readonly path: string,
    readonly line: number,
    /** The line that called the multi-line macro in whose body this line is. */
    readonly caller: Origin | undefined,
    readonly macroName: string | undefined,
  ) {}

  /** The line outside any macro that set this one going. Diagnostics are reported there. */
  get outermost(): Origin {
    let origin = this.caller;
    if (!origin) return this;
    while (origin.caller) origin = origin.caller;
    return origin;
  }
}
