/** A piece of an instruction, with its operands bound. */
export type Step = () => void;

/** Instructions that run one after another, decoded once. Only the last can jump. */
export class Block {
  readonly steps: Step[] = [];
  /** For each instruction, and for the end: its first step, and its `rip`. */
  readonly firstSteps: number[] = [0];
  readonly offsets: number[];
  count = 0;
  end: number;
  /** The halves of `rip` after the last instruction. */
  readonly next = new Int32Array(2);

  /** `start` is the linear address. With it, `low` and `high` tell this block from all others. */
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
    this.next.set([next, next / 2 ** 32]);
  }

  /** Which instruction a step belongs to. */
  instructionOf(step: number): number {
    return this.firstSteps.findLastIndex((first) => first <= step);
  }
}
