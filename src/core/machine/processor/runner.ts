import { FaultError } from "../memory/fault.ts";
import { Block, LARGEST_BUDGET, STALE } from "./block.ts";
import { BlockCache, recentIndex } from "./block-cache.ts";
import { type Core, Refusal } from "./core.ts";
import { Flag } from "./flags.ts";
import { createInterpreter, type Interpreter } from "./interpreter.ts";
import { enterInterrupt } from "./interrupts.ts";
import { Segment } from "./registers.ts";
import { Slot } from "./slots.ts";
import type { Stop } from "./stop.ts";
import { Translator } from "./translator.ts";

const MAX_BLOCKS = 50_000;
const BUDGET: Stop = { kind: "budget" };

/** Finds the block at `rip` and runs it, again and again. */
export class Runner {
  private readonly cache = new BlockCache();
  private readonly translator: Translator;
  private readonly interpret: Interpreter;
  private breakpoints: ReadonlySet<number> = new Set();
  private readonly hostCalls: { start: number; end: number }[] = [];
  /** With the low half of `rip`, the word in this slot says where the code is. */
  private readonly highSlot: number;

  constructor(private readonly core: Core) {
    this.translator = new Translator(
      core,
      (address) => this.breakpoints.has(address) || this.isHostCall(address),
    );
    this.interpret = createInterpreter(core, this.cache.recent);
    this.highSlot = core.bits === 16 ? Slot.Selectors + 2 * Segment.Cs : Slot.Rip + 1;
    core.memory.code.onChange = (start, end) => this.cache.invalidate(start, end);
  }

  setBreakpoints(addresses: ReadonlySet<number>): void {
    for (const address of addresses) {
      if (!this.breakpoints.has(address)) this.cache.invalidate(address, address + 1);
    }
    this.breakpoints = addresses;
  }

  addHostCalls(start: number, end: number): void {
    this.hostCalls.push({ start, end });
    this.forgetCode();
  }

  forgetCode(): void {
    this.cache.clear();
    this.translator.constants.clear();
  }

  run(budget: number, breaks: boolean): Stop {
    const { core } = this;
    const end = core.instructionCount + budget;
    core.repetitions = 0;
    while (core.instructionCount < end && !core.stop) {
      const found = this.find(breaks);
      if (!(found instanceof Block)) core.stop = found;
      else if (core.registers.words[Slot.OtherFlags] & Flag.Trap) this.trace(found);
      else this.runFrom(found, Math.min(end - core.instructionCount, LARGEST_BUDGET));
    }
    const stop = core.stop ?? BUDGET;
    core.stop = undefined;
    return stop;
  }

  /** A block that is longer than the budget is run in part, step by step. */
  private runFrom(block: Block, budget: number): void {
    const { core } = this;
    const position = { block, step: 0 };
    try {
      if (block.count <= budget) this.interpret(position, budget);
      else {
        for (; position.step < block.firstSteps[budget]; position.step++) block.steps[position.step]();
        this.leave(block, budget);
      }
    } catch (thrown) {
      this.leave(position.block, position.block.instructionOf(position.step));
      core.stop = stopOf(thrown);
    }
  }

  /** With the trap flag set, interrupt 1 follows each instruction. */
  private trace(block: Block): void {
    const { core } = this;
    this.runFrom(block, 1);
    if (core.stop && core.stop.kind !== "budget") return;
    try {
      if (core.bits === 16) enterInterrupt(core, 1, block.start);
      else core.stop = { kind: "interrupt", address: block.start, vector: 1 };
    } catch (thrown) {
      core.stop = stopOf(thrown);
    }
  }

  private leave(block: Block, done: number): void {
    this.core.registers.rip = block.offsets[done];
    this.core.instructionCount += done;
  }

  /** Breakpoints and host calls never become recent, so only this slow path looks for them. */
  private find(breaks: boolean): Block | Stop | undefined {
    const { core, cache } = this;
    const address = core.registers.programCounter;
    const isBreakpoint = this.breakpoints.has(address);
    if (isBreakpoint && breaks) return { kind: "breakpoint" };
    if (this.isHostCall(address)) {
      core.instructionCount++;
      return { kind: "hostCall", address };
    }
    try {
      const block = this.blockAt(address);
      if (!isBreakpoint) cache.recent[recentIndex(block.low)] = block;
      return block;
    } catch (thrown) {
      return stopOf(thrown);
    }
  }

  private blockAt(address: number): Block {
    const { cache, translator } = this;
    const { registers } = this.core;
    const high = registers.words[this.highSlot];
    const known = cache.find(address);
    if (known?.high === high) return known;
    if (translator.constants.isNearlyFull || cache.size > MAX_BLOCKS) this.forgetCode();
    const block = new Block(address, registers.rip, registers.words[Slot.Rip], high);
    translator.fill(block);
    cache.add(block);
    this.core.memory.watchCode(block.start, block.end);
    return block;
  }

  private isHostCall(address: number): boolean {
    return this.hostCalls.some(({ start, end }) => address >= start && address < end);
  }
}

function stopOf(thrown: unknown): Stop | undefined {
  if (thrown === STALE) return undefined;
  if (thrown instanceof FaultError) return { kind: "fault", fault: thrown.fault };
  if (thrown instanceof Refusal) return thrown.stop;
  throw thrown;
}
