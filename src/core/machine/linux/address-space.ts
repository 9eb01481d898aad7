import { alignUp } from "../../formats/numbers.ts";
import { MEGABYTE } from "../environment/limits.ts";
import type { Machine } from "../environment/machine.ts";
import { PAGE_SIZE } from "../memory/pages.ts";
import { Protection } from "../memory/regions.ts";

interface Layout {
  /** For a position-independent executable. */
  readonly imageBase: number;
  /** Mappings go downwards from here. */
  readonly mappingTop: number;
  /** The host's functions, and after them the C library's variables. */
  readonly hostCode: number;
  readonly stackTop: number;
}

/** Close to what Linux chooses when it does not randomise addresses. */
const LAYOUTS: Readonly<Record<number, Layout>> = {
  4: { imageBase: 0x56555000, mappingTop: 0xf7c00000, hostCode: 0xf7d00000, stackTop: 0xffffe000 },
  8: {
    imageBase: 0x555555554000,
    mappingTop: 0x7ffff7c00000,
    hostCode: 0x7ffff7d00000,
    stackTop: 0x7ffffffff000,
  },
};

export const STACK_SIZE = 8 * MEGABYTE;
export const HOST_CODE_SIZE = 0x20000;
export const LOWEST_MAPPING = 0x10000;
export const READ_WRITE = Protection.Read | Protection.Write;

export class AddressSpace {
  readonly layout: Layout;
  private breakStart = 0;
  private programBreak = 0;
  /** An i386 executable that does not say otherwise may run whatever it can read. */
  readImpliesExecute = false;

  constructor(private readonly machine: Machine) {
    this.layout = LAYOUTS[machine.wordSize];
  }

  effective(protection: number): number {
    return this.readImpliesExecute && protection & Protection.Read
      ? protection | Protection.Execute
      : protection;
  }

  map(address: number, length: number, protection: number, name: string): void {
    this.machine.memory.map(address, length, this.effective(protection), name);
  }

  isFree(start: number, length: number): boolean {
    const end = start + length;
    return (
      end <= this.layout.stackTop &&
      !this.machine.memory.regions.some((each) => each.start < end && each.end > start)
    );
  }

  /** The highest free range below `top`. */
  findRoom(length: number, top = this.layout.mappingTop): number | undefined {
    let start = top - length;
    for (const region of this.machine.memory.regions.toReversed()) {
      if (region.end <= start) break;
      start = Math.min(start, region.start - length);
    }
    return start >= LOWEST_MAPPING ? start : undefined;
  }

  startBreak(address: number): void {
    this.breakStart = this.programBreak = alignUp(address, PAGE_SIZE);
  }

  /** Gives the break, which stays where it was if it cannot move. */
  moveBreak(wanted: number): number {
    const [from, to] = [this.programBreak, wanted].map((address) => alignUp(address, PAGE_SIZE));
    if (wanted < this.breakStart || (to > from && !this.isFree(from, to - from))) return this.programBreak;
    if (to > from) this.map(from, to - from, READ_WRITE, "[heap]");
    else if (to < from) this.machine.memory.unmap(to, from - to);
    return (this.programBreak = wanted);
  }
}
