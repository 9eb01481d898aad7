// `malloc`. Small blocks come from the break in a few sizes, and large ones are mappings of their own.
// The header before each block lets `free` tell what is wrong with a pointer.

import { alignUp } from "../../formats/numbers.ts";
import { showAddress } from "../debugger/call-log.ts";
import { Crash } from "../environment/system.ts";
import { READ_WRITE } from "../linux/address-space.ts";
import type { Kernel } from "../linux/kernel.ts";
import { PAGE_SIZE } from "../memory/pages.ts";

const HEADER = 16;
const LARGE = 128 * 1024;
const LARGEST = 2 ** 34;
const IN_USE = 0xa110ca7ed;
const FREED = 0xf7eed;

/** There are four sizes to each doubling, so that freed blocks suit later requests. */
function blockSize(size: number): number {
  return alignUp(Math.max(size, 1), Math.max(16, 2 ** Math.floor(Math.log2(size + 1)) / 4));
}

export class Heap {
  private readonly spare = new Map<number, number[]>();
  private next = 0;
  private end = 0;

  constructor(private readonly kernel: Kernel) {}

  /** 0 if there is no room. */
  allocate(wanted: number): number {
    if (wanted > LARGEST) return 0;
    const size = blockSize(wanted);
    const block =
      size >= LARGE
        ? this.mapPages(HEADER + size)
        : (this.spare.get(size)?.pop() ?? this.carve(HEADER + size));
    if (block === 0) return 0;
    this.kernel.machine.writeIntegers(block, [IN_USE, size], 8);
    return block + HEADER;
  }

  /** Large blocks are fresh pages, which stay free of cost until they are written. */
  allocateZeroed(size: number): number {
    const address = this.allocate(size);
    if (address !== 0 && blockSize(size) < LARGE) this.kernel.machine.fill(address, size, 0);
    return address;
  }

  /** Copies a byte string, and ends it with a 0. */
  store(text: string): number {
    const address = this.allocate(text.length + 1);
    if (address !== 0) this.kernel.machine.writeText(address, `${text}\0`);
    return address;
  }

  mapPages(length: number): number {
    const { space } = this.kernel;
    const address = space.findRoom(alignUp(length, PAGE_SIZE)) ?? 0;
    if (address !== 0) space.map(address, length, READ_WRITE, "[malloc]");
    return address;
  }

  free(address: number): void {
    if (address === 0) return;
    const { machine } = this.kernel;
    const size = this.sizeOf(address, "free");
    if (size >= LARGE) return machine.memory.unmap(address - HEADER, HEADER + size);
    // As in glibc, the start of a freed block does not keep its contents.
    machine.writeIntegers(address - HEADER, [FREED, size, FREED, FREED], 8);
    const spare = this.spare.get(size) ?? [];
    spare.push(address - HEADER);
    this.spare.set(size, spare);
  }

  resize(address: number, wanted: number): number {
    if (address === 0) return this.allocate(wanted);
    const { machine } = this.kernel;
    const size = this.sizeOf(address, "realloc");
    if (wanted > 0 && wanted <= size) return address;
    const moved = wanted === 0 ? 0 : this.allocate(wanted);
    if (moved !== 0) machine.write(moved, machine.read(address, size));
    if (moved !== 0 || wanted === 0) this.free(address);
    return moved;
  }

  private sizeOf(address: number, caller: string): number {
    const { machine } = this.kernel;
    const region = machine.memory.regionAt(address - HEADER);
    const [tag, size] = [HEADER, HEADER / 2].map((back) =>
      region ? machine.readNumber(address - back, 8) : 0,
    );
    if (tag === IN_USE && size <= LARGEST && size === blockSize(size)) return size;
    const isInHeap = region?.name === "[heap]" || region?.name === "[malloc]";
    const [problem, cause] =
      tag === FREED
        ? ["was freed already", "each block is freed once; set the pointer to 0 afterwards"]
        : isInHeap
          ? [
              "is not the start of a block",
              "the pointer was moved, or a write ran past the end of the block before it",
            ]
          : [
              "did not come from malloc",
              "pass the very pointer that malloc returned, kept where calls do not overwrite it",
            ];
    const message = `${caller} was given ${showAddress(address)}, which ${problem}`;
    throw new Crash(() => ({ message, cause: { message: cause } }), "SIGABRT");
  }

  private carve(length: number): number {
    const { space } = this.kernel;
    if (this.next + length > this.end) {
      const start = space.moveBreak(0);
      const end = space.moveBreak(start + length + LARGE);
      if (end === start) return 0;
      if (start !== this.end) this.next = alignUp(start, HEADER);
      this.end = end;
    }
    this.next += length;
    return this.next - length;
  }
}
