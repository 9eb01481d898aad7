import type { Reporter, Timing } from "../source/reporter.ts";
import type { Span } from "../source/sources.ts";
import type { WarningClass } from "../source/warning-classes.ts";
import { type Budget, Cost } from "./budget.ts";

/** One line repeats itself long before this. */
const MOST_HELD = 100;

/** Stands before the reporter, because not all that the preprocessor finds is reported. */
export class Messages {
  /** How many messages have been given, whether or not they were reported. */
  count = 0;
  private readonly held: (() => void)[] = [];
  private holders = 0;

  constructor(
    private readonly reporter: Reporter,
    private readonly budget: Budget,
    /** Nothing is reported from a branch that is not taken. */
    private readonly input: { readonly skipping: boolean },
  ) {}

  error(message: string, span?: Span, timing?: Timing): void {
    this.send(() => this.reporter.error(message, written(span), timing));
  }

  warn(warningClass: WarningClass, message: string, span?: Span, timing?: Timing): void {
    this.send(() => this.reporter.warn(warningClass, message, written(span), timing));
  }

  /** Keeps messages back until `release`, and returns a mark for `dropSince`. */
  hold(): number {
    this.holders++;
    return this.held.length;
  }

  dropSince(mark: number): void {
    if (this.held.length > mark) this.held.length = mark;
  }

  release(): void {
    if (--this.holders > 0 || this.held.length === 0) return;
    for (const report of this.held.splice(0)) report();
  }

  private send(report: () => void): void {
    this.count++;
    if (this.input.skipping) return;
    this.budget.spend(Cost.Message);
    if (this.holders === 0) report();
    else if (this.held.length < MOST_HELD) this.held.push(report);
  }
}

/** Text that the preprocessor made up is scanned at positions that are in no file. */
function written(span: Span | undefined): Span | undefined {
  return span && span.start > 0 ? span : undefined;
}
