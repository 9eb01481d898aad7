import type { Evaluation, ListingListener, PreprocessorHost } from "../preprocessor/host.ts";
import type { NameTable } from "../preprocessor/names.ts";
import type { Token } from "../preprocessor/token.ts";
import type { DiagnosticLog } from "../source/diagnostic-log.ts";
import type { Limits } from "../source/limits.ts";
import type { Sources } from "../source/sources.ts";
import { parseForHost, plainNumber } from "./host-evaluation.ts";
import { CheckItem, FinalItem } from "./items/control-items.ts";
import type { Listing } from "./listing.ts";
import { Dependence } from "./scope.ts";
import type { AssemblyState } from "./state.ts";

/** Answers the preprocessor, and leaves a check in the program for each answer that could change. */
export class AssemblerHost implements PreprocessorHost {
  readonly sources: Sources;
  readonly names: NameTable;
  readonly limits: Limits;
  readonly reporter: DiagnosticLog;

  constructor(private readonly state: AssemblyState) {
    this.sources = state.sources;
    this.names = state.names;
    this.limits = state.limits;
    this.reporter = state.log;
  }

  evaluate(tokens: readonly Token[], from: number, user: string): Evaluation | undefined {
    const { cursor, evaluator, program, log } = this.state;
    const expression = parseForHost(cursor, tokens, from);
    if (expression === undefined) return undefined;
    evaluator.dependence = Dependence.None;
    const value = plainNumber(log, evaluator.evaluateCritical(expression), user);
    if (value === undefined) return undefined;
    if (evaluator.dependence !== Dependence.None) {
      program.add(new CheckItem(log, expression, value));
      program.hasChecks = true;
    }
    return { value, next: cursor.index };
  }

  bits(): number {
    return this.state.settings.mode.bits;
  }

  pass(): number {
    this.state.program.readsPass = true;
    return this.state.isFinalPass ? 2 : 1;
  }
}

/** Has something done to the listing at this line of the final pass. */
export function addToListing({ program, log }: AssemblyState, action: (listing: Listing) => void): void {
  program.add(new FinalItem(log, ({ listing }) => listing && action(listing)));
}

export function listingRecorder(state: AssemblyState): ListingListener {
  const line = (lineNumber: number, text: string): void =>
    addToListing(state, (listing) => listing.line(lineNumber, text));
  const options = new Set(state.options.listingOptions);
  addToListing(state, (listing) => (listing.countsInDecimal = options.has("d")));
  return {
    options,
    remark: (text) => line(-1, ` ;;; ${text}`),
    sourceLine: line,
    expandedLine: line,
    enter: () => addToListing(state, (listing) => listing.changeLevel(1)),
    leave: () => addToListing(state, (listing) => listing.changeLevel(-1)),
  };
}
