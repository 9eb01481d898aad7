import { hex } from "../../formats/numbers.ts";
import { littleEndian } from "../environment/machine.ts";
import type { Execution } from "../execution.ts";
import { Protection } from "../memory/regions.ts";
import type {
  Frame,
  LaneType,
  MemoryView,
  Snapshot,
  SourceLine,
  StackSlot,
  TraceEntry,
  VectorView,
} from "../model.ts";
import { General, Registers, Segment } from "../processor/registers.ts";
import { evaluateAddress } from "./address-expression.ts";
import { showAddress } from "./call-log.ts";
import type { Extent, LineUse } from "./debug-info.ts";
import { controlViews, vectorViews, x87Views } from "./float-views.ts";
import {
  flagViews,
  generalName,
  generalRegisters,
  type RegisterPair,
  registerViews,
} from "./register-views.ts";
import type { Stepper } from "./stepper.ts";

const MOST_FRAMES = 200;
const SLOTS_BELOW = 8;
const SLOTS_ABOVE = 48;
const STACK_WATCHED = 4096;
const LARGEST_VIEW = 65_536;
const VIEWS_WATCHED = 4;

function lineOf(use: SourceLine | undefined): SourceLine | undefined {
  return use && { file: use.file, line: use.line };
}

/** Makes the debugger's views, and keeps what they need to show what changed. */
export class Inspector {
  private readonly registers: RegisterPair;
  private viewed: Extent[] = [];
  /** From before the last motion: the stack, the start of each section, and what was looked at. */
  private earlier: { address: number; bytes: Uint8Array }[] = [];

  constructor(
    private readonly execution: Execution,
    private readonly stepper: Stepper,
  ) {
    const { registers, bits } = execution.machine;
    this.registers = { now: registers, before: new Registers(bits) };
    this.remember();
  }

  remember(): void {
    const { machine, sources } = this.execution;
    this.registers.before.restore(machine.registers.save());
    const stack = { address: Math.max(0, machine.stackPointer - STACK_WATCHED), size: 2 * STACK_WATCHED };
    this.earlier = [stack, ...this.viewed, ...sources.sections.slice(0, 32)].map(({ address, size }) => ({
      address,
      bytes: machine.memory.peek(address, Math.min(size, LARGEST_VIEW)),
    }));
  }

  snapshot(): Snapshot {
    const { machine, history } = this.execution;
    const { status } = this.stepper;
    const { instructionCount } = machine.processor;
    const frames = this.frames();
    return {
      instructionCount,
      undoable: instructionCount - history.oldest,
      undone: history.undone,
      source: status.kind === "crashed" && status.report.line > 0 ? lineOf(status.report) : frames[0].source,
      registers: registerViews(this.registers, (value) => this.describeValue(value)),
      flags: flagViews(this.registers),
      x87: x87Views(this.registers),
      controls: controlViews(this.registers),
      stack: this.stack(),
      frames,
      regions: machine.memory.regions.map(({ start, end, protection, name }) => {
        const allowed = [Protection.Read, Protection.Write, Protection.Execute];
        const permissions = allowed.map((bit, index) => (protection & bit ? "rwx"[index] : "-")).join("");
        return { start, end, permissions, name };
      }),
    };
  }

  vectors(lanes: LaneType, bank: "mm" | "xmm" | "ymm"): VectorView[] {
    return vectorViews(this.registers, lanes, bank);
  }

  memory(where: string, length: number): MemoryView | string {
    const { machine, sources } = this.execution;
    const address = evaluateAddress(where, this.execution);
    if (typeof address === "string") return address;
    const size = Math.max(0, Math.min(Math.floor(length) || 0, LARGEST_VIEW));
    this.viewed = [{ address, size }, ...this.viewed.filter((view) => view.address !== address)].slice(
      0,
      VIEWS_WATCHED,
    );
    const bytes = machine.memory.peek(address, size);
    return {
      address,
      bytes: Array.from(bytes, (byte, index) =>
        machine.memory.regionAt(address + index) ? byte : undefined,
      ),
      changed: this.changes(address, bytes),
      labels: sources.labels.filter((label) => label.address >= address && label.address < address + size),
    };
  }

  trace(): TraceEntry[] {
    const { machine, sources } = this.execution;
    return machine.log
      .upTo(machine.processor.instructionCount)
      .map(({ text, failed, site }) => ({ text, failed, source: lineOf(sources.chainAt(site).at(0)) }));
  }

  private changes(address: number, bytes: Uint8Array): boolean[] {
    return Array.from(bytes, (byte, index) =>
      this.earlier.some((copy) => (copy.bytes[address + index - copy.address] ?? byte) !== byte),
    );
  }

  private describeValue(value: number): string | undefined {
    const { machine, sources, system } = this.execution;
    if (machine.bits === 16) return sources.nameAt(value + system.bias);
    return sources.nameAt(value) ?? system.nameAt(value) ?? machine.memory.regionAt(value)?.name;
  }

  private stack(): StackSlot[] {
    const { memory, calls, registers, stackPointer, wordSize, bits } = this.execution.machine;
    const returnSlots = new Set(calls.list(stackPointer, SLOTS_ABOVE).map((frame) => frame.stackPointer));
    const base = bits === 16 ? registers.segmentBase(Segment.Ss) : 0;
    const candidates = bits === 16 ? [General.Rsp, General.Rbp] : generalRegisters(bits);
    return Array.from({ length: SLOTS_BELOW + SLOTS_ABOVE }, (_, index) => (index - SLOTS_BELOW) * wordSize)
      .filter((offset) => memory.regionAt(stackPointer + offset))
      .map((offset) => {
        const address = stackPointer + offset;
        const bytes = memory.peek(address, wordSize);
        const value = littleEndian(bytes);
        return {
          address,
          offset,
          hex: hex(value, 2 * wordSize),
          changed: this.changes(address, bytes).includes(true),
          pointers: candidates
            .filter((register) => base + Number(BigInt.asUintN(bits, registers.get(register))) === address)
            .map((register) => generalName(register, bits)),
          pointsAt: this.describeValue(Number(value)),
          isReturnAddress: returnSlots.has(address),
        };
      });
  }

  private frames(): Frame[] {
    const { machine, sources, address } = this.execution;
    const sites = machine.calls.list(machine.stackPointer, MOST_FRAMES).map(({ site }) => site);
    // A program that is blocked in the host's function is shown at its call.
    if (sites[0] === address && address !== machine.registers.programCounter) sites.shift();
    const frames = [
      ...this.framesAt(address, this.stepper.chain.slice(0, this.stepper.level + 1)),
      ...sites.flatMap((site) => this.framesAt(site, sources.chainAt(site))),
    ].slice(0, MOST_FRAMES);
    // The C runtime's calls on the way to `main` are of no interest.
    return frames.slice(0, frames.findLastIndex(({ source }) => source) + 1 || undefined);
  }

  private framesAt(address: number, chain: readonly LineUse[]): Frame[] {
    const { sources, system } = this.execution;
    const label = sources.labelAt(address)?.name.replace(/(?<=.)\..*/, "");
    const name = label ?? system.nameAt(address) ?? showAddress(address);
    const macros = chain
      .slice(1)
      .map((use): Frame => ({ kind: "macro", name: use.macro ?? "", address, source: lineOf(use) }));
    return [...macros.reverse(), { kind: "function", name, address, source: lineOf(chain.at(0)) }];
  }
}
