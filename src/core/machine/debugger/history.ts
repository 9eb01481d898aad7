// Going back in time. The processor is deterministic, so a checkpoint and a log of what the host did
// lead to any later moment. The systems know only the present: in the past, the log stands in for them.

import { MEGABYTE } from "../environment/limits.ts";
import type { Machine } from "../environment/machine.ts";
import type { Checkpoint, HostEffect, Processor } from "../processor/processor.ts";
import type { CallFrame } from "./call-stack.ts";

interface Entry {
  readonly count: number;
  readonly effect: HostEffect;
  readonly calls: CallFrame | undefined;
  /** The bytes that the log has taken from its beginning, this entry included. */
  readonly spent: number;
}

interface Mark {
  readonly checkpoint: Checkpoint;
  readonly calls: CallFrame | undefined;
  /** The index of the first entry after it. */
  position: number;
  readonly spent: number;
}

const KEPT_INSTRUCTIONS = 120_000;
const MARK_INSTRUCTIONS = 8_000_000;
const MARK_BYTES = 8 * MEGABYTE;
const MOST_BYTES = 192 * MEGABYTE;
const ENTRY_BYTES = 1300;
/** Marks are left this far before the goal of a long search, so that the next steps back are quick. */
const STEPPING_STONES = [250_000, 5000];

export class History {
  private readonly processor: Processor;
  private readonly marks: Mark[] = [];
  private readonly entries: Entry[] = [];
  private position = 0;
  private spent = 0;
  /** The instruction count of the present, as of the last time that it was left. */
  private present = 0;

  constructor(private readonly machine: Machine) {
    this.processor = machine.processor;
    this.mark();
  }

  get oldest(): number {
    return this.marks[0].checkpoint.instructionCount;
  }

  get undone(): number {
    return Math.max(0, this.present - this.processor.instructionCount);
  }

  /** Logs what `work` does. It says whether it finished: if not, and it wrote nothing, nothing is logged. */
  record(work: () => boolean): void {
    const { machine, processor } = this;
    const before = machine.bytesWritten;
    let finished = false;
    const effect = processor.record(() => (finished = work()));
    if (!finished && effect.changes.length === 0) return;
    this.spent += ENTRY_BYTES + 200 * effect.changes.length + machine.bytesWritten - before;
    const entry = { count: processor.instructionCount, effect, calls: machine.calls.top, spent: this.spent };
    this.position = this.entries.push(entry);
  }

  /** To be called between runs. */
  maintain(): void {
    const count = this.processor.instructionCount;
    const last = this.marks[this.marks.length - 1];
    if (
      count - last.checkpoint.instructionCount >= MARK_INSTRUCTIONS ||
      this.spent - last.spent >= MARK_BYTES
    ) {
      this.mark();
    }
    while (this.marks.length > 1 && this.undone === 0) {
      const isOld = this.marks[1].checkpoint.instructionCount <= count - KEPT_INSTRUCTIONS;
      if (!isOld && this.spent - this.marks[0].spent <= MOST_BYTES) return;
      this.forgetOldest();
    }
  }

  /** Goes forward through the past, by at most `budget` instructions. Says whether a breakpoint stopped it. */
  repeat(budget: number, breaks: boolean): boolean {
    const { processor } = this;
    const next = this.entries.at(this.position)?.count ?? this.present;
    const distance = Math.min(budget, next - processor.instructionCount);
    const stop = breaks ? processor.run(distance) : processor.step(distance);
    if (stop.kind === "fault") throw new Error(`the history has no ${stop.fault.kind} fault here`);
    this.applyEntries();
    return stop.kind === "breakpoint";
  }

  /** Goes back to an instruction count that is not before `oldest`. */
  seek(count: number): void {
    const { processor, marks } = this;
    this.present = Math.max(this.present, processor.instructionCount);
    marks.length = marks.findLastIndex(({ checkpoint }) => checkpoint.instructionCount <= count) + 1;
    const mark = marks[marks.length - 1];
    processor.restore(mark.checkpoint);
    this.machine.calls.top = mark.calls;
    this.position = mark.position;
    this.spent = mark.spent;
    this.applyEntries();
    for (const distance of STEPPING_STONES) {
      if (count - processor.instructionCount < 2 * distance) continue;
      this.repeatUntil(count - distance);
      this.mark();
    }
    this.repeatUntil(count);
  }

  /**
   * Calls `look` before each of the last `length` instructions, the oldest first, and ends where it began.
   * `stride` may pass over several at once.
   */
  review<Seen>(length: number, look: () => Seen, stride = (): number => 1): Seen[] {
    const { processor } = this;
    const count = processor.instructionCount;
    const seen: Seen[] = [];
    if (count === this.oldest) return seen;
    this.seek(Math.max(this.oldest, count - length));
    while (processor.instructionCount < count) {
      seen.push(look());
      this.repeatUntil(Math.min(count, processor.instructionCount + stride()));
    }
    return seen;
  }

  private repeatUntil(count: number): void {
    while (this.processor.instructionCount < count)
      this.repeat(count - this.processor.instructionCount, false);
  }

  private applyEntries(): void {
    const { processor, entries } = this;
    while (entries.at(this.position)?.count === processor.instructionCount) {
      const { effect, calls, spent } = entries[this.position++];
      processor.replay(effect);
      this.machine.calls.top = calls;
      this.spent = spent;
    }
  }

  private mark(): void {
    const { position, spent } = this;
    this.marks.push({
      checkpoint: this.processor.checkpoint(),
      calls: this.machine.calls.top,
      position,
      spent,
    });
  }

  private forgetOldest(): void {
    const [oldest] = this.marks.splice(0, 1);
    this.processor.release(oldest.checkpoint);
    const dropped = this.entries.splice(0, this.marks[0].position).length;
    for (const mark of this.marks) mark.position -= dropped;
    this.position -= dropped;
  }
}
