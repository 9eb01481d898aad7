import type { Registers } from "./registers.ts";
import { Slot } from "./slots.ts";

/** More than one block can need. */
const RESERVE = 1024;

/** The immediates of the decoded code, each in a slot of the register file. */
export class Constants {
  private readonly slots = new Map<bigint, number>();

  constructor(private readonly registers: Registers) {}

  get isNearlyFull(): boolean {
    return Slot.Constants + 2 * this.slots.size > Slot.End - RESERVE;
  }

  slotOf(value: number | bigint): number {
    const key = BigInt(value);
    const slot = this.slots.get(key) ?? Slot.Constants + 2 * this.slots.size;
    this.slots.set(key, slot);
    this.registers.quads[slot / 2] = key;
    return slot;
  }

  clear(): void {
    this.slots.clear();
  }
}
