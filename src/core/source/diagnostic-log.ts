import { fromByteString } from "./byte-strings.ts";
import type { DiagnosticNote, Severity } from "./diagnostic.ts";
import type { Origin } from "./origin.ts";
import { placeOf } from "./places.ts";
import { type Reporter, Timing } from "./reporter.ts";
import { objectList } from "./shapes.ts";
import type { Span } from "./sources.ts";
import type { WarningClass } from "./warning-classes.ts";
import { WarningState } from "./warning-state.ts";

/** A statement as diagnostics see it, so that it can be blamed long after its line was read. */
export interface Site {
  readonly origin: Origin | undefined;
  /** Counts the lines that the preprocessor gave, and so orders diagnostics. */
  readonly ordinal: number;
  readonly warnings: WarningState;
}

export interface LogEntry {
  readonly severity: Severity;
  readonly message: string;
  readonly warningClass: WarningClass | undefined;
  readonly origin: Origin | undefined;
  readonly ordinal: number;
  readonly span: Span | undefined;
  readonly timing: Timing;
  readonly notes: DiagnosticNote[];
  /** Text for `span` that mends it. */
  replacement: string | undefined;
  /** Its statement is not visited again, so it stands for all later passes too. */
  lasting: boolean;
}

/** A message may quote a name of megabytes. */
const LONGEST_MESSAGE = 4000;

function shortened(message: string): string {
  const half = LONGEST_MESSAGE / 2;
  return message.length > LONGEST_MESSAGE ? `${message.slice(0, half)}...${message.slice(-half)}` : message;
}

export class FatalError extends Error {}

/** The diagnostics of the pass in hand. Text that is read once has its diagnostics kept from pass to pass. */
export class DiagnosticLog implements Reporter, Site {
  origin: Origin | undefined = undefined;
  ordinal = 0;
  warnings = WarningState.defaults();
  entries = objectList<LogEntry>();
  /** What new entries get as `lasting`. */
  lasting = true;
  raised = 0;
  listener: ((entry: LogEntry) => void) | undefined = undefined;

  moveTo(site: Site): void {
    this.origin = site.origin;
    this.ordinal = site.ordinal;
    this.warnings = site.warnings;
  }

  site(): Site {
    return { origin: this.origin, ordinal: this.ordinal, warnings: this.warnings };
  }

  /** Applies an argument of `-w` or `[warning]`. */
  setWarning(setting: string, initial: WarningState): void {
    const changed = this.warnings.with(setting, initial);
    if (changed) this.warnings = changed;
    else this.warn("unknown-warning", `'${setting}' names no class of warnings`);
  }

  error(message: string, span?: Span, timing = Timing.EveryPass): void {
    this.add("error", undefined, message, span, timing);
  }

  warn(warningClass: WarningClass, message: string, span?: Span, timing = Timing.EveryPass): void {
    const severity = this.warnings.severityOf(warningClass);
    if (severity) this.add(severity, warningClass, message, span, timing);
    else this.raised++;
  }

  hint(message: string, span?: Span): void {
    this.add("hint", undefined, message, span, Timing.EveryPass);
  }

  offer(replacement: string, span: Span): void {
    const last = this.entries.at(-1);
    if (last?.span === span) last.replacement = replacement;
  }

  fatal(message: string, span?: Span): never {
    this.error(message, span);
    throw new FatalError(message);
  }

  /** Points the entries since `mark`, an earlier `entries.length`, at a related line too. */
  noteSince(mark: number, message: string, origin: Origin | undefined): void {
    if (!origin) return;
    for (const entry of this.entries.slice(mark)) {
      entry.notes.push({ ...placeOf(origin.outermost, undefined), message: fromByteString(message) });
    }
  }

  dropSince(mark: number, timing: Timing): void {
    if (mark === this.entries.length) return;
    this.entries.push(...this.entries.splice(mark).filter((entry) => entry.timing !== timing));
  }

  quietly<Result>(work: () => Result): Result {
    const { listener } = this;
    const mark = this.entries.length;
    this.listener = undefined;
    const result = work();
    this.entries.length = mark;
    this.listener = listener;
    return result;
  }

  keepSince(mark: number): void {
    for (let i = mark; i < this.entries.length; i++) this.entries[i].lasting = true;
  }

  private add(
    severity: Severity,
    warningClass: WarningClass | undefined,
    message: string,
    span: Span | undefined,
    timing: Timing,
  ): void {
    const { origin, ordinal, lasting } = this;
    const entry = {
      severity,
      message: shortened(message),
      warningClass,
      origin,
      ordinal,
      span,
      timing,
      notes: [],
      replacement: undefined,
      lasting,
    };
    this.raised++;
    this.entries.push(entry);
    this.listener?.(entry);
  }
}
