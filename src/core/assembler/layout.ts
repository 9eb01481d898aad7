// The passes between the first and the final one only move labels. A large source needs hundreds of
// them, so its labels, jumps and alignments are boiled down to steps in plain arrays.

import type { Section } from "../object/module.ts";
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
    this.add(Step.Visit, this.visited.push(item) - 1);
  }

  /** The work of a pass, in visits to an item. */
  get cost(): number {
    return this.visited.length + this.count / STEPS_PER_VISIT;
  }

  /** Runs one pass. As in NASM, a forward jump sees where its target was in the pass before. */
  run(): void {
    const { steps, operands, gaps, count, state } = this;
    const { offsets } = state.symbols;
    let offset = 0;
    let changes = 0;
    for (let i = 0; i < count; i++) {
      const step = steps[i];
      const operand = operands[i];
      offset += gaps[i];
      if (step === Step.Label) {
        if (offsets[operand] !== offset) changes++;
        offsets[operand] = offset;
      } else if (step > Step.Visit) {
        const short = (step >> 8) & 0xff;
        const distance = offsets[operand] - offset - short;
        offset += distance >= -128 && distance <= 127 ? short : step >> 16;
      } else if (step === Step.Align) {
        offset = Math.ceil(offset / operand) * operand;
      } else {
        offset = this.visitAt(this.visited[operand], offset);
      }
    }
    state.position.offset = offset + this.pendingGap;
    state.definitions.changes += changes;
  }

  private visitAt(item: Item, offset: number): number {
    const { state } = this;
    state.position.offset = offset;
    state.log.moveTo(item);
    item.visit(state);
    return state.position.offset;
  }

  private add(step: number, operand: number): void {
    this.steps[this.count] = step;
    this.operands[this.count] = operand;
    this.gaps[this.count++] = this.pendingGap;
    this.pendingGap = 0;
  }
}
