import type { Stepper } from "./debugger/stepper.ts";
import type { Machine } from "./environment/machine.ts";
import type { Status } from "./model.ts";

/** These bound a slice even if the clock stands still. */
const INSTRUCTIONS_PER_MILLISECOND = 500_000;
const TURNS_PER_MILLISECOND = 5000;
/** A host wakes late, so a program with a speed limit may catch up on this many milliseconds. */
const CATCH_UP = 20;

/** Lets the program move in slices of time, and no faster than its speed limit. */
export class Pacer {
  private millisecondsEach = 0;
  /** When, at that speed, the instructions so far would be done. */
  private doneAt = 0;

  constructor(
    private readonly machine: Machine,
    private readonly stepper: Stepper,
  ) {}

  limitSpeed(instructionsPerSecond: number): void {
    this.millisecondsEach = 1000 / Math.max(1, instructionsPerSecond);
    this.doneAt = 0;
  }

  advance(milliseconds: number): Status {
    const { stepper } = this;
    const { host, processor, terminal } = this.machine;
    let now = host.now();
    const deadline = now + milliseconds;
    const lastCount = processor.instructionCount + milliseconds * INSTRUCTIONS_PER_MILLISECOND;
    for (let turn = 0; stepper.isMoving && turn <= milliseconds * TURNS_PER_MILLISECOND; turn++) {
      if (this.millisecondsEach > 0 && now < this.doneAt) return { kind: "sleeping", until: this.doneAt };
      const before = processor.instructionCount;
      stepper.proceed();
      const cost = (processor.instructionCount - before) * this.millisecondsEach;
      this.doneAt = Math.max(this.doneAt, now - CATCH_UP) + cost;
      if (stepper.status.kind !== "running" || terminal.isBacklogged) break;
      now = host.now();
      if (processor.instructionCount >= lastCount || now >= deadline) break;
    }
    return stepper.status;
  }
}
