// Interrupts in real mode, which go through the table at address 0.

import type { Core } from "./core.ts";
import { Flag } from "./flags.ts";
import { Segment } from "./registers.ts";
import { Slot } from "./slots.ts";

const ALIGNMENT_CHECK = 1 << 18;
const NESTED_TASK = 1 << 14;
const IDENTIFICATION = 1 << 21;
const IO_PRIVILEGE = 3 << 12;
const USER_FLAGS = Flag.Status | Flag.Trap | Flag.Direction | NESTED_TASK | ALIGNMENT_CHECK | IDENTIFICATION;

/** Takes from a value of `size` bytes the flags that the program may change. */
export function loadFlags(core: Core, value: number, size: number): void {
  const { registers, bits } = core;
  const allowed = bits === 16 ? USER_FLAGS | Flag.Interrupt | IO_PRIVILEGE : USER_FLAGS;
  const mask = size === 2 ? allowed & 0xffff : allowed;
  registers.flags = (registers.flags & ~mask) | (value & mask);
  // Only the start of a run looks at the trap flag.
  if (value & Flag.Trap) core.stop = { kind: "budget" };
}

/** `rip` is where the handler returns to, and `site` the linear address that the interrupt came at. */
export function enterInterrupt(core: Core, vector: number, site: number): void {
  const { registers, stack } = core;
  const returnAddress = registers.programCounter;
  registers.setNumberAt(Slot.Pointer, 4 * vector);
  core.bus.load(Slot.Pointer, Slot.Result, 4);
  stack.pushAll([registers.flags, registers.selector(Segment.Cs), registers.rip], 2);
  registers.flags &= ~(Flag.Interrupt | Flag.Trap | ALIGNMENT_CHECK);
  registers.setSelector(Segment.Cs, registers.words[Slot.Result] >>> 16);
  registers.rip = registers.words[Slot.Result] & 0xffff;
  core.observer?.called(site, registers.programCounter, returnAddress, stack.pointer);
}

export function leaveInterrupt(core: Core, size: number): void {
  const { registers, stack } = core;
  const [offset, selector, flags] = stack.top(3, size);
  stack.move(3 * size);
  registers.setSelector(Segment.Cs, selector);
  registers.rip = offset;
  loadFlags(core, flags, size);
  core.observer?.returned(stack.pointer);
}
