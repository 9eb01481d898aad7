import type { CallObserver } from "../processor/stop.ts";

/** Frames are never changed, so the history keeps a whole stack by keeping its top. */
export interface CallFrame {
  readonly site: number;
  readonly target: number;
  readonly returnAddress: number;
  /** Where the return address is. */
  readonly stackPointer: number;
  readonly caller: CallFrame | undefined;
}

/** The places of a frame's numbers among the recent calls. */
const enum Field {
  Site,
  Target,
  ReturnAddress,
  StackPointer,
  Count,
}

const MOST_RECENT = 256;

/** The calls under way. A frame ends when the stack pointer passes it, whether by `ret` or not. */
export class CallStack implements CallObserver {
  private settled: CallFrame | undefined = undefined;
  /** Most calls end before anyone asks, so they become frames only when they must. */
  private readonly recent = new Float64Array(MOST_RECENT * Field.Count);
  private end = 0;

  get top(): CallFrame | undefined {
    this.settle();
    return this.settled;
  }

  set top(frame: CallFrame | undefined) {
    this.settled = frame;
    this.end = 0;
  }

  called(site: number, target: number, returnAddress: number, stackPointer: number): void {
    this.returned(stackPointer + 1);
    if (this.end === this.recent.length) this.settle();
    const { recent, end } = this;
    recent[end + Field.Site] = site;
    recent[end + Field.Target] = target;
    recent[end + Field.ReturnAddress] = returnAddress;
    recent[end + Field.StackPointer] = stackPointer;
    this.end = end + Field.Count;
  }

  returned(stackPointer: number): void {
    while (this.end > 0 && this.recent[this.end - Field.Count + Field.StackPointer] < stackPointer)
      this.end -= Field.Count;
    if (this.end === 0) this.settled = this.at(stackPointer);
  }

  /** The innermost frame whose return address is still on the stack. */
  at(stackPointer: number): CallFrame | undefined {
    let frame = this.top;
    while (frame && frame.stackPointer < stackPointer) frame = frame.caller;
    return frame;
  }

  /** The innermost first. */
  list(stackPointer: number, most: number): CallFrame[] {
    const frames: CallFrame[] = [];
    for (let frame = this.at(stackPointer); frame && frames.length < most; frame = frame.caller) {
      frames.push(frame);
    }
    return frames;
  }

  private settle(): void {
    const { recent } = this;
    for (let start = 0; start < this.end; start += Field.Count) {
      this.settled = {
        site: recent[start + Field.Site],
        target: recent[start + Field.Target],
        returnAddress: recent[start + Field.ReturnAddress],
        stackPointer: recent[start + Field.StackPointer],
        caller: this.settled,
      };
    }
    this.end = 0;
  }
}
