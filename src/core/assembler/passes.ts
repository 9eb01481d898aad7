// NASM's bytes depend on the history of its passes, so the same passes run here, in the same order.
// Only the first reads the source; see docs/architecture.md.

import type { WrittenFile } from "../formats/format.ts";
import type { Module, Section } from "../object/module.ts";
import type { LogEntry } from "../source/diagnostic-log.ts";
import type { SourceFile } from "../source/sources.ts";
import { Emitter } from "./emitter.ts";
import { AnswerChanged } from "./items/control-items.ts";
import { Layout } from "./layout.ts";
import { Listing } from "./listing.ts";
import { writeOptions } from "./options.ts";
import { readSource } from "./reader.ts";
import type { AssemblyState } from "./state.ts";

const VISITS_PER_LINE = 5;

export class Passes {
  module: Module | undefined = undefined;
  file: WrittenFile | undefined = undefined;
  listing: Listing | undefined = undefined;
  /** Errors of earlier passes, which a tolerant assembly went on after. */
  private readonly earlierErrors: LogEntry[] = [];
  private readonly optionEntries: readonly LogEntry[];
  private layout: Layout | undefined = undefined;
  private passOfReading = 0;

  constructor(
    private readonly state: AssemblyState,
    private readonly entry: SourceFile,
  ) {
    this.optionEntries = state.log.entries.splice(0);
  }

  run(): void {
    this.read(1, false);
    if (this.stopped() || !this.optimize()) return;
    if (this.state.program.readsPass) this.read(this.state.pass + 1, true);
    this.finish();
  }

  /** What NASM would print, or with `tolerant`, all that is wrong. */
  diagnostics(): LogEntry[] {
    const { log, options } = this.state;
    const current = log.entries.filter(
      ({ timing, lasting }) => this.state.counts(timing) || (options.tolerant && lasting),
    );
    // A later pass knows more, so its word on a line replaces an earlier pass's.
    const blamed = new Set(
      current.filter(({ severity }) => severity === "error").map(({ ordinal }) => ordinal),
    );
    return [
      ...this.optionEntries,
      ...this.earlierErrors.filter(({ ordinal }) => !blamed.has(ordinal)),
      ...current,
    ];
  }

  private stopped(): boolean {
    return !this.state.options.tolerant && this.state.hasErrors();
  }

  /** Runs passes until one moves no label. False if the assembly ends here. */
  private optimize(): boolean {
    const { state } = this;
    let fewestChanges = Infinity;
    for (let stalled = 0, stalledWork = 0; ;) {
      this.replay(state.pass + 1);
      if (this.stopped()) return false;
      const { changes } = state.definitions;
      if (changes === 0) return true;
      stalled = changes < fewestChanges ? 0 : stalled + 1;
      const wasRead = this.passOfReading === state.pass;
      stalledWork =
        stalled === 0
          ? 0
          : stalledWork + (wasRead ? VISITS_PER_LINE * state.log.ordinal : (this.layout?.cost ?? 0));
      if (stalledWork > state.limits.stalledVisits) return this.giveUp();
      fewestChanges = Math.min(fewestChanges, changes);
      if (stalled > state.limits.stalledPasses || state.pass >= state.limits.passes) return this.giveUp();
    }
  }

  private giveUp(): false {
    const { log, pass, definitions, options } = this.state;
    const culprit = definitions.lastChanged;
    const origin = culprit?.site?.origin?.outermost;
    // NASM gives this error no line, so on the command line the place goes into the text.
    log.origin = options.tolerant ? culprit?.site?.origin : undefined;
    const place = origin && !options.tolerant ? ` at ${origin.path}:${origin.line}` : "";
    const example = culprit ? `, such as '${culprit.name}'${place},` : "";
    log.error(
      `labels${example} still move after the limit of ${pass} passes; a size or an equ may depend on itself`,
    );
    return false;
  }

  private read(pass: number, isFinal: boolean): void {
    this.beginPass(pass, isFinal, false);
    this.passOfReading = pass;
    readSource(this.state, this.entry);
  }

  private replay(pass: number): void {
    const { state } = this;
    if (pass === 2) state.writer.endFirstPass?.();
    if (state.splitsSections || state.settings.changeNextPass() || state.symbols.localBase.changesNextPass())
      return this.read(pass, false);
    const restoreSymbols = state.program.hasChecks ? state.symbols.snapshot() : undefined;
    this.beginPass(pass, false, true);
    // The first replay settles most of what had a forward reference, so the plan is made once more.
    if (!this.layout || pass - this.passOfReading <= 2) this.layout = new Layout(state);
    try {
      this.layout.run();
    } catch (error) {
      if (!(error instanceof AnswerChanged)) throw error;
      restoreSymbols?.();
      state.log.entries = [];
      this.read(pass, false);
    }
  }

  private beginPass(pass: number, isFinal: boolean, keepsText: boolean): void {
    const { state } = this;
    const { log } = state;
    const isDropped = (entry: LogEntry): boolean => !keepsText || !entry.lasting;
    const isError = ({ severity, timing }: LogEntry): boolean => severity === "error" && state.counts(timing);
    const known = new Set(this.earlierErrors.map(({ ordinal }) => ordinal));
    for (const entry of log.entries)
      if (isDropped(entry) && isError(entry) && !known.has(entry.ordinal)) this.earlierErrors.push(entry);
    log.entries = log.entries.filter((entry) => !isDropped(entry));
    state.beginPass(pass, isFinal);
    state.writer.beginPass?.();
  }

  private finish(): void {
    const { state } = this;
    const { writer, log, options, program } = state;
    const sizes = state.position.sizes();
    const symbols = state.definitions.moduleSymbols();
    const mark = log.entries.length;
    writer.declareSymbols(symbols);
    log.keepSince(mark);
    if (!state.isFinalPass && this.stopped()) return;
    this.checkTotalSize(sizes);

    this.beginPass(state.pass + 1, true, true);
    const listing = (this.listing = options.listing ? new Listing(state.settings.listsAtEnd) : undefined);
    log.listener = listing && ((entry) => listing.diagnostic(entry));
    const emitter = new Emitter(state, sizes, new Set(symbols.map(({ anchor }) => anchor)), listing);
    options.keep?.([this, emitter]);
    for (const item of program.items) {
      if (item.gap > 0) emitter.fixedRun(item.gap);
      log.moveTo(item);
      item.emit(state, emitter);
    }
    emitter.fixedRun(program.tail);
    emitter.finish();
    log.listener = undefined;

    const { spans, absoluteSpans, dataStatements } = emitter;
    this.module = { sourceName: this.entry.path, symbols, spans, absoluteSpans, dataStatements };
    this.file = writer.write(this.module, writeOptions(options, state.sources));
  }

  private checkTotalSize(sizes: ReadonlyMap<Section, number>): void {
    const { log, limits } = this.state;
    let total = 0;
    for (const [section, size] of sizes) if (section.holdsBytes) total += size;
    if (total > limits.outputBytes)
      log.fatal(`the sections together pass the limit of ${limits.outputBytes} bytes`);
  }
}
