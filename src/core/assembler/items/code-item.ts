import type { Site } from "../../source/diagnostic-log.ts";
import { low32 } from "../../source/integer.ts";
import { Timing } from "../../source/reporter.ts";
import type { Repetition } from "../../syntax/line-parser.ts";
import type { Emitter } from "../emitter.ts";
import type { LayoutBuilder } from "../layout.ts";
import { Dependence } from "../scope.ts";
import type { AssemblyState } from "../state.ts";
import { paddingAt, paddingTarget } from "./alignment.ts";
import type { Body } from "./body.ts";
import { InstructionBody } from "./instruction-body.ts";
import { Item } from "./item.ts";
import { ReserveBody } from "./reserve-body.ts";

/** A statement that takes up space: an instruction, data, a reservation or a file. */
export class CodeItem extends Item {
  /** As of the last visit. */
  size = 0;
  /** No pass can change its size any more. */
  settled = false;
  /** The size of one copy, once that is known not to change. */
  private unit: number | undefined = undefined;
  /** What the count pads to, if it is that of `align`. */
  private readonly alignment: number | undefined;

  constructor(
    site: Site,
    private readonly body: Body,
    private readonly times: Repetition | undefined,
  ) {
    super(site);
    this.alignment = times && paddingTarget(times.count);
  }

  plan(layout: LayoutBuilder): void {
    if (this.settled) layout.skip(this.size);
    else if (!layout.section || !this.planAsAlignment(layout)) layout.visit(this);
  }

  visit(state: AssemblyState): void {
    const { evaluator } = state;
    evaluator.dependence = Dependence.None;
    const count = this.count(state);
    const countIsSettled = evaluator.dependence < Dependence.Anything;
    evaluator.dependence = Dependence.None;
    const size = this.body.measure(state, count ?? 0);
    const bodyIsSettled = size !== undefined && evaluator.dependence < Dependence.Anything;
    if (bodyIsSettled && this.times && !countIsSettled) this.unit ??= this.body.measure(state, 1);
    this.advance(state, size ?? 0, countIsSettled && evaluator.dependence < Dependence.Anything);
  }

  /** Records the outcome of a visit. */
  advance(state: AssemblyState, size: number, settled: boolean): void {
    const { position } = state;
    if (!state.hasRoomUpTo(position.offset + size)) size = 0;
    this.size = size;
    this.settled = settled;
    position.offset += size;
    position.moves ||= !settled;
  }

  emit(state: AssemblyState, emitter: Emitter): void {
    const count = this.count(state);
    emitter.beginStatement(this);
    const written = count !== undefined && this.emitCopies(state, emitter, count);
    // Holding the place of a line that failed keeps the addresses of the others right.
    if (!written && state.options.tolerant) emitter.skip(this.size);
    emitter.endStatement(written);
  }

  private emitCopies(state: AssemblyState, emitter: Emitter, count: number): boolean {
    if (count > 0) return this.body.emit(state, emitter, count);
    return this.body.measure(state, 0) !== undefined;
  }

  private planAsAlignment(layout: LayoutBuilder): boolean {
    const { body, times, unit } = this;
    const padsWithSpace = !times && body instanceof ReserveBody;
    const alignment = padsWithSpace ? body.paddingTarget() : unit === 1 && this.alignment;
    if (alignment) layout.align(alignment);
    return Boolean(alignment);
  }

  private count({ evaluator, log, position, isReading }: AssemblyState): number | undefined {
    const { times } = this;
    if (!times) return 1;
    if (this.alignment !== undefined && position.section) {
      if (position.moves || !isReading) evaluator.dependence = Dependence.Anything;
      evaluator.usedUndefined = false;
      return paddingAt(position.offset, this.alignment);
    }
    let count = evaluator.evaluate(times.count);
    if (count === undefined) return undefined;
    // NASM keeps 32 bits of the count, and x86inc's automatic `rep ret` relies on that.
    if (typeof count !== "object" && this.body instanceof InstructionBody) count = low32(count);
    if (typeof count === "object") {
      const cause = count.unknown
        ? "uses a symbol that is not defined before this line"
        : "is not a plain number";
      log.error(`the count of 'times' ${cause}`, times);
      return 1;
    }
    if (count >= 0) return Number(count);
    log.error(
      `the count of 'times' is ${count}, so what it pads is already too long; remove at least ${-count} bytes before this line`,
      times,
      Timing.FinalPass,
    );
    return 0;
  }
}
