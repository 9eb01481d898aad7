// The passes between the first and the final one only move labels. A large source needs hundreds of
// them, so its labels, jumps and alignments are boiled down to steps in plain arrays.

import type { Section } from "../object/module.ts";
import { asSmallInteger } from "../source/integer.ts";
import type { Item } from "./items/item.ts";
import type { AssemblyState } from "./state.ts";
import type { AssemblySymbol } from "./symbols.ts";

const enum Step {
  /** Sets a symbol to the offset. */
  Label,
  /** Takes one of two lengths, by the distance to a symbol. */
  Branch,
  Align,
  /** Leaves the work to an item. */
  Visit,
}

const STEPS_PER_VISIT = 200;

/** What items describe themselves to. */
export interface LayoutBuilder {
  /** The section that the next item is in. */
  section: Section | undefined;
  skip(size: number): void;
  label(symbol: AssemblySymbol): void;
  branch(target: AssemblySymbol, short: number, near: number): void;
  align(alignment: number): void;
  visit(item: Item): void;
}

export class Layout implements LayoutBuilder {
  section: Section | undefined;
  private count = 0;
  private pendingGap = 0;
  /** The kind of step, and above it a branch's two lengths, a byte each. */
  private readonly steps: Int32Array;
  /** A symbol's index, an alignment, or an index into `visited`. */
  private readonly operands: Int32Array;
  /** The bytes of fixed size before each step. */
  private readonly gaps: Float64Array;
  private readonly visited: Item[] = [];
  /** For each of `visited`: its step, and where it left the offset in the last pass. */
  private readonly visitSteps: number[] = [];
  private readonly visitEnds: number[] = [];
  private visitMoved = false;
  /** The first step whose label moved in the last pass, or -1 before any pass. */
  private firstChange = -1;
  private reach: Int32Array | undefined = undefined;

  constructor(private readonly state: AssemblyState) {
    const { items, tail } = state.program;
    this.section = state.writer.initialSection;
    this.steps = new Int32Array(items.length);
    this.operands = new Int32Array(items.length);
    this.gaps = new Float64Array(items.length);
    for (const item of items) {
      this.skip(item.gap);
      item.plan(this, state);
    }
    this.skip(tail);
  }

  skip(size: number): void {
    this.pendingGap += size;
  }

  label(symbol: AssemblySymbol): void {
    this.add(Step.Label, symbol.index);
  }

  branch(target: AssemblySymbol, short: number, near: number): void {
    this.add(Step.Branch | (short << 8) | (near << 16), target.index);
  }

  align(alignment: number): void {
    this.add(Step.Align, alignment);
  }

  visit(item: Item): void {
    this.visitSteps.push(this.count);
    this.visitEnds.push(-1);
    this.add(Step.Visit, this.visited.push(item) - 1);
  }

  /** The work of a pass, in visits to an item. */
  get cost(): number {
    return this.visited.length + this.count / STEPS_PER_VISIT;
  }

  /** Runs one pass. As in NASM, a forward jump sees where its target was in the pass before. */
  run(): void {
    const { state, count } = this;
    const [from, to] = this.settledRange();
    this.firstChange = count;
    let offset = this.runSteps(0, from, 0);
    const isUndisturbed = state.definitions.changes === 0 && !this.visitMoved;
    const resumeAt = to > from && isUndisturbed ? to : from;
    if (resumeAt > from) offset = state.symbols.offsets[this.operands[to - 1]];
    state.position.offset = asSmallInteger(this.runSteps(resumeAt, count, offset) + this.pendingGap);
  }

  /**
   * Steps that would do just what they did in the last pass: a run with no visit, which ends in a
   * label and reads nothing from the first label that moved on. Sizes settle from the top down.
   */
  private settledRange(): [number, number] {
    this.visitMoved = false;
    if (this.firstChange < 0) return [0, 0];
    const reach = (this.reach ??= this.measureReach());
    let to = this.firstChange;
    while (to > 0 && (reach[to - 1] >= this.firstChange || this.steps[to - 1] !== Step.Label)) to--;
    return [(this.visitSteps.findLast((step) => step < to) ?? -1) + 1, to];
  }

  /** For each step, the last step whose label a branch up to there reads. */
  private measureReach(): Int32Array {
    const { steps, operands, count } = this;
    const stepOfLabel = new Int32Array(this.state.symbols.all.length);
    for (let i = 0; i < count; i++) if (steps[i] === Step.Label) stepOfLabel[operands[i]] = i;
    const reach = new Int32Array(count);
    for (let i = 0, farthest = 0; i < count; i++) {
      if (steps[i] > Step.Visit) farthest = Math.max(farthest, stepOfLabel[operands[i]]);
      reach[i] = farthest;
    }
    return reach;
  }

  private runSteps(from: number, to: number, offset: number): number {
    const { steps, operands, gaps, state } = this;
    const { offsets } = state.symbols;
    let changes = 0;
    for (let i = from; i < to; i++) {
      const step = steps[i];
      const operand = operands[i];
      offset += gaps[i];
      if (step === Step.Label) {
        if (offsets[operand] !== offset && changes++ === 0) this.firstChange = Math.min(this.firstChange, i);
        offsets[operand] = offset;
      } else if (step > Step.Visit) {
        const short = (step >> 8) & 0xff;
        const distance = offsets[operand] - offset - short;
        offset += distance >= -128 && distance <= 127 ? short : step >> 16;
      } else if (step === Step.Align) {
        offset = Math.ceil(offset / operand) * operand;
      } else {
        offset = this.visitAt(operand, offset);
      }
    }
    state.definitions.changes += changes;
    return offset;
  }

  private visitAt(index: number, offset: number): number {
    const { position, log } = this.state;
    const item = this.visited[index];
    position.offset = asSmallInteger(offset);
    log.moveTo(item);
    item.visit(this.state);
    this.visitMoved ||= position.offset !== this.visitEnds[index];
    return (this.visitEnds[index] = position.offset);
  }

  private add(step: number, operand: number): void {
    this.steps[this.count] = step;
    this.operands[this.count] = operand;
    this.gaps[this.count++] = this.pendingGap;
    this.pendingGap = 0;
  }
}
