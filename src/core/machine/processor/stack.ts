import type { Bus } from "./bus.ts";
import { carryOf } from "./flags.ts";
import { type Registers, Segment } from "./registers.ts";
import { Slot } from "./slots.ts";

/** Adds to the low 16, 32 or 64 bits of a slot, as a write to a register of that size would. */
export function advance(words: Int32Array, slot: number, distance: number, bits: number): void {
  const low = words[slot];
  const sum = (low + distance) | 0;
  if (bits === 16) {
    words[slot] = (low & ~0xffff) | (sum & 0xffff);
    return;
  }
  words[slot] = sum;
  words[slot + 1] =
    bits === 32 ? 0 : words[slot + 1] + (distance >> 31) + (carryOf(low, distance, sum) >>> 31);
}

/** The stack in any mode. Reads and writes are apart from moves, so that a fault leaves `rsp` alone. */
export class Stack {
  constructor(
    private readonly registers: Registers,
    private readonly bus: Bus,
  ) {}

  /** The linear address of the top. */
  get pointer(): number {
    const { registers } = this;
    return registers.numberAt(registers.bits === 64 ? Slot.Rsp : this.locate(0));
  }

  /** Leaves the linear address of `base + offset` in a slot, and names that slot. */
  locate(offset: number, base: number = Slot.Rsp): number {
    const { words, bits } = this.registers;
    words[Slot.Pointer] = words[base];
    words[Slot.Pointer + 1] = bits === 64 ? words[base + 1] : 0;
    advance(words, Slot.Pointer, offset, bits);
    if (bits === 16) {
      words[Slot.Pointer] = (words[Slot.Pointer] & 0xffff) + words[Slot.SegmentBases + 2 * Segment.Ss];
    }
    return Slot.Pointer;
  }

  read(offset: number, slot: number, size: number): void {
    this.bus.load(this.locate(offset), slot, size);
  }

  write(offset: number, slot: number, size: number): void {
    this.bus.store(this.locate(offset), slot, size);
  }

  move(distance: number): void {
    advance(this.registers.words, Slot.Rsp, distance, this.registers.bits);
  }

  /** Pushes values of at most 32 bits: all of them or, after a fault, none. */
  pushAll(values: readonly number[], size: number): void {
    values.forEach((_, index) => this.bus.require(this.locate(-size * (index + 1)), size, "write"));
    for (const value of values) {
      this.registers.setNumberAt(Slot.Spare, value >>> 0);
      this.write(-size, Slot.Spare, size);
      this.move(-size);
    }
  }

  /** The low 32 bits of each of the top values, which stay on the stack. */
  top(count: number, size: number): number[] {
    return Array.from({ length: count }, (_, index) => {
      this.read(index * size, Slot.Spare, size);
      return this.registers.words[Slot.Spare] >>> 0;
    });
  }
}
