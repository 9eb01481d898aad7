import type { PreprocessorHost } from "./host.ts";

/** What things cost, in steps: about the time to pass one token on, or what its memory is worth. */
export const Cost = {
  /** Reading a line of a macro or of a loop, besides its tokens. */
  StoredLine: 4,
  /** A line that expansion makes has to be assembled too. */
  LineMade: 85,
  /** A token of an argument, which stays until the call ends. */
  KeptToken: 4,
  /** New text is copied, hashed and kept for good. */
  Text: 16,
  TextByte: 4,
  /** A macro or a context, which may never be freed. */
  Record: 150,
  Message: 1000,
} as const;

/** Ends an assembly whose macros run away, in whatever manner they do it. */
export class Budget {
  private left: number;

  constructor(private readonly host: PreprocessorHost) {
    this.left = host.limits.expansionSteps;
  }

  spend(steps: number): void {
    this.left -= steps;
    if (this.left < 0) this.giveUp();
  }

  spendOnText(length: number): void {
    this.spend(Cost.Text + Cost.TextByte * length);
  }

  checkTokenCount(count: number): void {
    if (count > this.host.limits.lineTokens) this.refuseLine();
  }

  private refuseLine(): never {
    const { limits, reporter } = this.host;
    return reporter.fatal(`this line is longer than the limit of ${limits.lineTokens} tokens`);
  }

  private giveUp(): never {
    const { limits, reporter } = this.host;
    return reporter.fatal(
      `macros, loops and includes have gone past the limit of ${limits.expansionSteps} steps of expansion`,
    );
  }
}
