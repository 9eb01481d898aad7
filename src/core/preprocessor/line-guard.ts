import type { State } from "./state.ts";

/** Expanding an argument takes as much of the JavaScript stack as this many levels of macros. */
const LEVELS_PER_ARGUMENT = 6;

/** Bounds the depth and the work of expanding the single-line macros of one line. */
export class LineGuard {
  depth = 0;
  /** The tokens gone through so far. */
  steps = 0;
  /** A limit has been passed and reported, and nothing more is expanded. */
  hasGivenUp = false;

  constructor(private readonly state: State) {}

  reset(): void {
    this.steps = 0;
    this.hasGivenUp = false;
  }

  /** If this allows it, the caller lowers `depth` again when it is done. */
  descend(levels: number): boolean {
    const { inlineMacroDepth, macroLevels } = this.state.host.limits;
    if (this.depth >= inlineMacroDepth || this.depth >= macroLevels) {
      this.giveUp(
        `single-line macros are nested deeper than the limit of ${Math.min(inlineMacroDepth, macroLevels)}`,
      );
    }
    if (!this.hasGivenUp) this.depth += levels;
    return !this.hasGivenUp;
  }

  /** Does work that expands an argument, unless that would nest too deeply. */
  nest<Result>(work: () => Result): Result | undefined {
    if (!this.descend(LEVELS_PER_ARGUMENT)) return undefined;
    const result = work();
    this.depth -= LEVELS_PER_ARGUMENT;
    return result;
  }

  count(steps: number): void {
    const { budget, host } = this.state;
    budget.spend(steps);
    this.steps += steps;
    if (this.steps > host.limits.macroTokens) {
      this.giveUp(`this line's macros expand to more than the limit of ${host.limits.macroTokens} tokens`);
    }
  }

  private giveUp(message: string): void {
    if (!this.hasGivenUp) this.state.host.reporter.error(message);
    this.hasGivenUp = true;
  }
}
