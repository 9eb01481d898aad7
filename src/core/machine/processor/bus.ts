import { type Access, FaultError, type MemoryFault } from "../memory/fault.ts";
import type { Memory } from "../memory/memory.ts";
import { MISS, translate } from "../memory/translation-cache.ts";
import type { Registers } from "./registers.ts";

/** The high half of the first address past the lower half of the address space. */
const HIGH_LIMIT = 0x8000;

function isCanonical(high: number): boolean {
  return high >= -HIGH_LIMIT && high < HIGH_LIMIT;
}

/** Moves bytes between memory and the register file. `pointer` is the slot that holds a linear address. */
export class Bus {
  constructor(
    private readonly memory: Memory,
    private readonly registers: Registers,
  ) {}

  /** Zero-extends what is narrower than eight bytes to that size. */
  load(pointer: number, slot: number, size: number): void {
    const { memory } = this;
    const { words, bytes } = this.registers;
    const at = translate(memory.readable, words[pointer], words[pointer + 1], size);
    const address = at === MISS ? this.require(pointer, size, "read") : 0;
    words[slot] = words[slot + 1] = 0;
    if (at === MISS) {
      memory.copyOut(address, bytes, 4 * slot, size);
      memory.admit(address, "read");
    } else if (size & 3) {
      for (let index = 0; index < size; index++) bytes[4 * slot + index] = memory.pages.bytes[at + index];
    } else {
      const { view } = memory.pages;
      for (let index = 0; index < size; index += 4)
        words[slot + (index >> 2)] = view.getInt32(at + index, true);
    }
  }

  store(pointer: number, slot: number, size: number): void {
    const { memory } = this;
    const { words, bytes } = this.registers;
    const at = translate(memory.writable, words[pointer], words[pointer + 1], size);
    if (at === MISS) {
      const address = this.require(pointer, size, "write");
      memory.copyIn(address, bytes, 4 * slot, size);
      memory.admit(address, "write");
    } else if (size & 3) {
      for (let index = 0; index < size; index++) memory.pages.bytes[at + index] = bytes[4 * slot + index];
    } else {
      const { view } = memory.pages;
      for (let index = 0; index < size; index += 4)
        view.setInt32(at + index, words[slot + (index >> 2)], true);
    }
  }

  /** The address, if the access is allowed. */
  require(pointer: number, size: number, access: Access): number {
    const high = this.registers.words[pointer + 1];
    if (high < 0 || high >= HIGH_LIMIT) {
      throw this.fault(isCanonical(high) ? "unmapped" : "nonCanonical", pointer, size, access);
    }
    const address = this.registers.numberAt(pointer);
    this.memory.require(address, size, access);
    return address;
  }

  requireAlignment(pointer: number, size: number, access: Access): void {
    if (this.registers.words[pointer] & (size - 1)) throw this.fault("misaligned", pointer, size, access);
  }

  requireCanonical(pointer: number, access: Access): void {
    if (!isCanonical(this.registers.words[pointer + 1])) throw this.fault("nonCanonical", pointer, 1, access);
  }

  private fault(kind: MemoryFault["kind"], pointer: number, size: number, access: Access): FaultError {
    return new FaultError({ kind, address: this.registers.quads[pointer / 2], size, access });
  }
}
