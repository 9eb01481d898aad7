import { alignUp } from "../../formats/numbers.ts";
import { PAGE_SIZE } from "../memory/pages.ts";
import { Protection } from "../memory/regions.ts";
import { LOWEST_MAPPING } from "./address-space.ts";
import { action, type Call, systemCall, type SystemCalls } from "./call.ts";
import { CallError } from "./errors.ts";

const enum Mapping {
  Shared = 1,
  Private = 2,
  Fixed = 0x10,
  Anonymous = 0x20,
  Low = 0x40,
  FixedIfFree = 0x100000,
}

const MOST_REGIONS = 2000;

function requireAligned(address: number): void {
  if (address % PAGE_SIZE !== 0)
    throw new CallError("EINVAL", `the address must be a multiple of the page size, ${PAGE_SIZE}`);
}

function requireSpareRegion({ machine }: Call): void {
  if (machine.memory.regions.length >= MOST_REGIONS)
    throw new CallError("ENOMEM", `the emulator's limit is ${MOST_REGIONS} mappings`);
}

function choosePlace({ kernel, wordSize }: Call, hint: number, length: number, flags: number): number {
  const { space } = kernel;
  if (flags & (Mapping.Fixed | Mapping.FixedIfFree)) {
    requireAligned(hint);
    if (hint < LOWEST_MAPPING) throw new CallError("EPERM", "nothing may be mapped below 0x10000");
    if (hint + length > space.layout.stackTop) throw new CallError("ENOMEM");
    if (flags & Mapping.FixedIfFree && !space.isFree(hint, length)) throw new CallError("EEXIST");
    return hint;
  }
  const wanted = hint - (hint % PAGE_SIZE);
  if (wanted >= LOWEST_MAPPING && space.isFree(wanted, length)) return wanted;
  const isLow = kernel.machine.bits === 64 && (wordSize === 4 || flags & Mapping.Low);
  const address = space.findRoom(length, isLow ? 2 ** 31 : undefined);
  if (address === undefined) throw new CallError("ENOMEM", "there is no free range of that size");
  return address;
}

function map(call: Call, args: readonly number[]): number {
  const { kernel, machine } = call;
  const [hint, size, protection, flags, descriptor, offset] = args;
  const where = call.wordSize === 8 ? " (they go in r10, not rcx)" : "";
  if (!(flags & (Mapping.Shared | Mapping.Private)))
    throw new CallError("EINVAL", `the flags${where} must have MAP_PRIVATE (2) or MAP_SHARED (1)`);
  if (size === 0) throw new CallError("EINVAL", "the length is 0");
  if (offset % PAGE_SIZE !== 0)
    throw new CallError("EINVAL", "the offset must be a multiple of the page size");
  requireSpareRegion(call);
  const source = flags & Mapping.Anonymous ? "zero" : kernel.descriptors.find(descriptor)?.target;
  // A descriptor below -1 is what a failed `open` gave.
  if (!source && descriptor < -1) kernel.descriptors.get(descriptor);
  if (source !== "zero" && typeof source !== "object") {
    throw new CallError(
      source ? "ENODEV" : "EBADF",
      "for memory that is not a file, add MAP_ANONYMOUS (0x20) to the flags",
    );
  }
  if (source !== "zero" && flags & Mapping.Shared && protection & Protection.Write) {
    throw new CallError("ENODEV", "the emulator does not have shared, writable mappings of files");
  }
  const length = alignUp(size, PAGE_SIZE);
  const address = choosePlace(call, hint, length, flags);
  kernel.space.map(address, length, protection & Protection.All, "[mmap]");
  if (source !== "zero") {
    const bytes = source.read(offset, length);
    machine.memory.poke(address, bytes);
    machine.bytesWritten += bytes.length;
  }
  return address;
}

function protect(call: Call): void {
  const { kernel, machine, args } = call;
  const [address, length, protection] = args;
  requireAligned(address);
  requireSpareRegion(call);
  for (let at = address; at === address || at < address + length;) {
    const region = machine.memory.regionAt(at);
    if (!region) throw new CallError("ENOMEM", "not all of the range is mapped");
    at = region.end;
  }
  machine.memory.protect(address, length, kernel.space.effective(protection & Protection.All));
}

function unmap(call: Call): void {
  const [address, length] = call.args;
  requireAligned(address);
  requireSpareRegion(call);
  if (length === 0 || address + length > call.kernel.space.layout.stackTop)
    throw new CallError("EINVAL", "the range is empty or too large");
  call.machine.memory.unmap(address, length);
}

export const MEMORY_CALLS: SystemCalls = {
  brk: systemCall([12, 45], "p", ({ kernel, args }) => kernel.space.moveBreak(args[0])),
  mmap: systemCall([9, undefined], "puxxil", (call) => map(call, call.args)),
  mmap2: systemCall([undefined, 192], "puxxiu", (call) =>
    map(call, call.args.with(5, call.args[5] * PAGE_SIZE)),
  ),
  old_mmap: systemCall([undefined, 90], "p", (call) =>
    map(
      call,
      Array.from({ length: 6 }, (_, index) => call.machine.readNumber(call.args[0] + 4 * index, 4)),
    ),
  ),
  mprotect: action([10, 125], "pux", protect),
  munmap: action([11, 91], "pu", unmap),
};
