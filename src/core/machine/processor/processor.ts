import type { MemoryCheckpoint } from "../memory/journal.ts";
import type { Memory, MemoryChange } from "../memory/memory.ts";
import { Core } from "./core.ts";
import { enterInterrupt, leaveInterrupt } from "./interrupts.ts";
import type { Bits, Registers } from "./registers.ts";
import { Runner } from "./runner.ts";
import { Slot } from "./slots.ts";
import type { CallObserver, Stop } from "./stop.ts";

/** The registers and the memory at one moment. */
export interface Checkpoint {
  readonly instructionCount: number;
  readonly registers: Int32Array;
  readonly memory: MemoryCheckpoint;
}

/** What the host did to the registers and the memory at a stop. */
export interface HostEffect {
  readonly registers: Int32Array;
  readonly changes: readonly MemoryChange[];
}

/**
 * An x86 processor in real mode (16 bits) or in user mode. It is deterministic: from a checkpoint, with
 * the same effects of the host at the same instruction counts, it goes through the same states.
 */
export class Processor {
  readonly registers: Registers;
  private readonly core: Core;
  private readonly runner: Runner;

  /** `randomSeed` decides what `rdrand` and `rdseed` give. */
  constructor(
    readonly memory: Memory,
    readonly bits: Bits,
    randomSeed = 0n,
  ) {
    this.core = new Core(memory, bits, randomSeed);
    this.registers = this.core.registers;
    this.runner = new Runner(this.core);
  }

  get instructionCount(): number {
    return this.core.instructionCount;
  }

  /** Runs at most `budget` instructions. It stops at a breakpoint even before the first. */
  run(budget: number): Stop {
    return this.runner.run(budget, true);
  }

  /** The same, but through breakpoints. */
  step(count = 1): Stop {
    return this.runner.run(count, false);
  }

  setBreakpoints(linearAddresses: Iterable<number>): void {
    this.runner.setBreakpoints(new Set(linearAddresses));
  }

  /** Reaching a linear address in this range, mapped or not, is a `hostCall` stop. */
  addHostCalls(start: number, end: number): void {
    this.runner.addHostCalls(start, end);
  }

  observeCalls(observer: CallObserver | undefined): void {
    this.core.observer = observer;
    this.runner.forgetCode();
  }

  /** Does what a near `ret` does. Like the next two, it throws a `FaultError` if the stack is bad. */
  returnFromCall(): void {
    const { stack, observer } = this.core;
    stack.read(0, Slot.Rip, this.bits / 8);
    stack.move(this.bits / 8);
    observer?.returned(stack.pointer);
  }

  /** Enters a real-mode handler, whatever the interrupt flag says. */
  interrupt(vector: number): void {
    enterInterrupt(this.core, vector, this.registers.programCounter);
  }

  /** Does what `iret` does in real mode. */
  returnFromInterrupt(): void {
    leaveInterrupt(this.core, 2);
  }

  /** Costs a copy of each page that is written before the next checkpoint. */
  checkpoint(): Checkpoint {
    const { instructionCount } = this;
    return { instructionCount, registers: this.registers.save(), memory: this.memory.checkpoint() };
  }

  /** The checkpoint stays good. All later ones are gone. */
  restore(checkpoint: Checkpoint): void {
    this.memory.restore(checkpoint.memory);
    this.registers.restore(checkpoint.registers);
    this.core.instructionCount = checkpoint.instructionCount;
  }

  release(checkpoint: Checkpoint): void {
    this.memory.release(checkpoint.memory);
  }

  /** Runs the host's work, and keeps what it did for `replay`. */
  record(work: () => void): HostEffect {
    const changes: MemoryChange[] = [];
    this.memory.record(changes, work);
    return { registers: this.registers.save(), changes };
  }

  replay(effect: HostEffect): void {
    for (const change of effect.changes) change();
    this.registers.restore(effect.registers);
  }
}
