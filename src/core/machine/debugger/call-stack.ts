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

/** The calls under way. A frame ends when the stack pointer passes it, whether by `ret` or not. */
export class CallStack implements CallObserver {
  top: CallFrame | undefined = undefined;

  called(site: number, target: number, returnAddress: number, stackPointer: number): void {
    this.top = { site, target, returnAddress, stackPointer, caller: this.at(stackPointer + 1) };
  }

  returned(_target: number, stackPointer: number): void {
    this.top = this.at(stackPointer);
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
}
