import type { Memory } from "../memory/memory.ts";
import { Bus } from "./bus.ts";
import { type Bits, Registers } from "./registers.ts";
import { Stack } from "./stack.ts";
import type { CallObserver, Stop } from "./stop.ts";

/** Carries an instruction's `Stop` out of its block, with the state as it was before the instruction. */
export class Refusal extends Error {
  constructor(readonly stop: Stop) {
    super(stop.kind);
  }
}

/** All that instructions work on. */
export class Core {
  readonly registers: Registers;
  readonly bus: Bus;
  readonly stack: Stack;
  /** Set by the last instruction of a block, to end the run after it. */
  stop: Stop | undefined = undefined;
  observer: CallObserver | undefined = undefined;
  /** Up to the start of the block that is running. */
  instructionCount = 0;
  /** The elements that string instructions have handled in this run. */
  repetitions = 0;

  constructor(
    readonly memory: Memory,
    readonly bits: Bits,
    readonly randomSeed: bigint,
  ) {
    this.registers = new Registers(bits);
    this.bus = new Bus(memory, this.registers);
    this.stack = new Stack(this.registers, this.bus);
  }
}
