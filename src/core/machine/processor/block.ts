import { Code, linkSteps, type Step } from "./shortcuts.ts";
import { Slot } from "./slots.ts";

/** Thrown by a block whose bytes changed while it ran, to have the rest decoded again. */
export const STALE = Symbol("stale block");

/** Keeps the counting of instructions in small integers. */
export const LARGEST_BUDGET = 2 ** 29;

function abandon(): never {
  throw STALE;
}

/** Instructions that run one after another, decoded once. Only the last can jump. */
export class Block {
  readonly steps: Step[] = [];
  first = linkSteps([], Slot.Rip);
  /** For each instruction, and for the end: its first step, and its `rip`. */
  readonly firstSteps: number[] = [0];
  readonly offsets: number[];
  count = 0;
  /** The budget that it takes to enter it: its count, or more than any budget once it is spoilt. */
  cost = 0;
  end: number;

  /** `start` is the linear address. `low` and `high` tell this block from all others. */
  constructor(
    readonly start: number,
    rip: number,
    readonly low: number,
    readonly high: number,
  ) {
    this.offsets = [rip];
    this.end = start;
  }

  add(steps: readonly Step[], length: number, next: number): void {
    this.count++;
    this.end += length;
    this.steps.push(...steps);
    this.firstSteps.push(this.steps.length);
    this.offsets.push(next);
  }

  /** After the last step, the slot `next` has the address to go on at. */
  finish(next: number): void {
    this.first = linkSteps(this.steps, next);
    this.cost = this.count;
  }

  /** If the block is running, its instruction ends as usual and the next one is not begun. */
  spoil(): void {
    this.cost = LARGEST_BUDGET + 1;
    for (let link = this.first; link !== link.next; link = link.next) {
      if (!this.firstSteps.includes(link.index)) continue;
      this.steps[link.index] = abandon;
      link.code = Code.Call;
    }
  }

  /** Which instruction a step belongs to. */
  instructionOf(step: number): number {
    return this.firstSteps.findLastIndex((first) => first <= step);
  }
}
