import type { PreprocessorHost } from "./host.ts";

/** New text is hashed, copied and kept for good, so it is dearer than a token that is passed on. */
const STEPS_PER_TEXT = 60;
const STEPS_PER_MESSAGE = 1000;

/** Ends an assembly whose macros run away, in whatever manner they do it. */
export class Budget {
  private spent = 0;
  private readonly allowed: number;

  constructor(private readonly host: PreprocessorHost) {
    this.allowed = host.limits.expansionSteps;
  }

  spend(steps: number): void {
    this.spent += steps;
    if (this.spent > this.allowed) this.giveUp();
  }

  spendOnText(length: number): void {
    this.spend(STEPS_PER_TEXT + length);
  }

  spendOnMessage(): void {
    this.spend(STEPS_PER_MESSAGE);
  }

  checkTokenCount(count: number): void {
    const { limits, reporter } = this.host;
    if (count > limits.lineTokens)
      reporter.fatal(`this line is longer than the limit of ${limits.lineTokens} tokens`);
  }

  private giveUp(): never {
    return this.host.reporter.fatal(
      `macros, loops and includes have gone past the limit of ${this.allowed} steps of expansion`,
    );
  }
}
