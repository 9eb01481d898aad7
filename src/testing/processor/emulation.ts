import { Memory } from "../../core/machine/memory/memory.ts";
import { Protection } from "../../core/machine/memory/regions.ts";
import { Processor } from "../../core/machine/processor/processor.ts";
import { Slot } from "../../core/machine/processor/slots.ts";
import type { Stop } from "../../core/machine/processor/stop.ts";
import { stackRegisters } from "../../core/machine/processor/x87/control.ts";
import {
  At,
  CODE,
  CODE_PAGE,
  DATA_PAGES,
  DATA_SIZE,
  HALT,
  Snapshot,
  WINDOW_SIZE,
  windowOf,
} from "./snapshot.ts";

export const enum Signal {
  Illegal = 4,
  Bus = 7,
  Arithmetic = 8,
  Segmentation = 11,
}

/** What Linux would send, or 0 if the instruction is not emulated. */
function signalOf(stop: Stop): number {
  if (stop.kind !== "fault") return 0;
  if (stop.fault.kind === "invalidOpcode") return Signal.Illegal;
  return /^(divide|floating)/.test(stop.fault.kind) ? Signal.Arithmetic : Signal.Segmentation;
}

/** Does in the emulator what the harness does on a real processor. */
export class Emulation {
  private readonly memory = new Memory();
  private readonly processor: Processor;

  constructor(bits: 32 | 64) {
    this.processor = new Processor(this.memory, bits);
    this.memory.map(DATA_PAGES[bits], DATA_SIZE, Protection.Read | Protection.Write, "data");
    this.memory.map(CODE_PAGE, 4096, Protection.All, "code");
    this.memory.poke(CODE_PAGE, new Uint8Array(4096).fill(HALT));
  }

  run(before: Snapshot): Snapshot {
    const { memory, processor } = this;
    const { registers, bits } = processor;
    const after = new Snapshot(before.bytes.slice());
    memory.poke(DATA_PAGES[bits], new Uint8Array(DATA_SIZE));
    memory.poke(windowOf(bits), before.bytes.subarray(At.Window));
    memory.poke(CODE, before.bytes.subarray(At.Code, At.Code + 16));
    this.eachPart((live, at) => live.set(before.bytes.subarray(at, at + live.length)));
    registers.flags = Number(before.get(At.Flags));
    registers.rip = CODE;
    after.set(At.Signal, signalOf(processor.run(4)));
    this.eachPart((live, at) => after.bytes.set(live, at));
    after.set(At.Flags, registers.flags);
    after.set(At.Rip, registers.quads[Slot.Rip / 2]);
    after.bytes.set(memory.peek(windowOf(bits), WINDOW_SIZE), At.Window);
    return after;
  }

  /** The status word comes before the x87 registers, since it says which of them is the top. */
  private eachPart(visit: (live: Uint8Array, at: number) => void): void {
    const { registers } = this.processor;
    visit(registers.bytesAt(Slot.Rax, 128), At.General);
    visit(registers.bytesAt(Slot.FpuControl, 2), At.FpuControl);
    visit(registers.bytesAt(Slot.FpuStatus, 2), At.FpuStatus);
    visit(registers.bytesAt(Slot.FpuValid, 1), At.FpuValid);
    visit(registers.bytesAt(Slot.Mxcsr, 4), At.Mxcsr);
    stackRegisters(registers).forEach((live, index) => visit(live, At.Stack + 16 * index));
    for (let index = 0; index < 16; index++) {
      visit(registers.vector(index).subarray(0, 16), At.LowerHalves + 16 * index);
      visit(registers.vector(index).subarray(16), At.UpperHalves + 16 * index);
    }
  }
}
