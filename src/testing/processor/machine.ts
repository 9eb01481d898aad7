import { Memory } from "../../core/machine/memory/memory.ts";
import { Protection } from "../../core/machine/memory/regions.ts";
import { Processor } from "../../core/machine/processor/processor.ts";
import { type Bits, General } from "../../core/machine/processor/registers.ts";
import { assembled } from "../assembled.ts";

export const ORIGIN = 0x7000;
export const STACK_TOP = 0x6000;
export const MEMORY_END = 0x110000;

/** A processor about to run some lines, in a megabyte of memory that allows everything. */
export function processorWith(bits: Bits, ...lines: string[]): Processor {
  const memory = new Memory();
  memory.map(0, MEMORY_END, Protection.All, "all");
  memory.poke(ORIGIN, assembled([`bits ${bits}`, `org ${ORIGIN}`, ...lines].join("\n"), "bin"));
  const processor = new Processor(memory, bits);
  processor.registers.rip = ORIGIN;
  processor.registers.set(General.Rsp, STACK_TOP);
  return processor;
}
