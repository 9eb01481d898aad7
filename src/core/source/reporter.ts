import type { Origin } from "./origin.ts";
import type { Span } from "./sources.ts";
import type { WarningClass } from "./warning-classes.ts";

/**
 * The passes in which a diagnostic counts. NASM stops after the first pass that has an error, and
 * shows only that pass's warnings, so this decides which diagnostics appear together.
 */
export const enum Timing {
  EveryPass,
  FirstPass,
  FinalPass,
}

/**
 * Takes diagnostics about the line at `origin`. Messages are byte strings. Without a span the whole
 * line is blamed.
 */
export interface Reporter {
  origin: Origin | undefined;
  /** How many diagnostics were raised, even those that were turned off or dropped. */
  readonly raised: number;
  error(message: string, span?: Span, timing?: Timing): void;
  warn(warningClass: WarningClass, message: string, span?: Span, timing?: Timing): void;
  /** Advice that NASM does not give. */
  hint(message: string, span?: Span): void;
  /** Gives the diagnostic that was just reported at `span` a text to put there. */
  offer(replacement: string, span: Span): void;
  /** Does some work, and forgets what it reported. */
  quietly<Result>(work: () => Result): Result;
  /** Reports an error and abandons the assembly. */
  fatal(message: string, span?: Span): never;
}

export interface Explanation {
  readonly message: string;
  /** Text that mends what is blamed. */
  readonly replacement?: string;
}
