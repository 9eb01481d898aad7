import { CodeWatch } from "./code-watch.ts";
import { type Access, FaultError, type MemoryFault } from "./fault.ts";
import { Journal, type MemoryCheckpoint } from "./journal.ts";
import { PAGE_SIZE, pageOf, Pages, pagesBetween } from "./pages.ts";
import { allows, clip, findRegion, type Region, type Regions, replaceRange } from "./regions.ts";
import { createTranslationCache, forget, forgetAll, remember } from "./translation-cache.ts";

/** Where the lower half of the 48-bit address space ends. */
export const ADDRESS_LIMIT = 2 ** 47;
export const DEFAULT_MEMORY_LIMIT = 256 * 2 ** 20;

/** Makes one change again. */
export type MemoryChange = () => void;

/** The whole pages that a range touches, as a start and an end. */
function wholePages(address: number, length: number): [number, number] {
  const end = Math.ceil((address + length) / PAGE_SIZE) * PAGE_SIZE;
  return [Math.min(pageOf(address) * PAGE_SIZE, ADDRESS_LIMIT), Math.min(end, ADDRESS_LIMIT)];
}

/** A sparse address space. A page costs nothing until it is written. */
export class Memory {
  readonly pages: Pages;
  readonly code = new CodeWatch();
  readonly readable = createTranslationCache();
  /** Holds only pages that are in the journal already and have no decoded code. */
  readonly writable = createTranslationCache();
  private readonly journal: Journal;
  private mapped: Regions = [];
  private changes: MemoryChange[] | undefined = undefined;

  /** `limit` is the most bytes that may be in written pages. */
  constructor(readonly limit = DEFAULT_MEMORY_LIMIT) {
    this.pages = new Pages(limit);
    this.journal = new Journal(this.pages);
  }

  get regions(): Regions {
    return this.mapped;
  }

  /** The bytes that the checkpoints hold, at most. */
  get journalSize(): number {
    return this.journal.savedPages * PAGE_SIZE;
  }

  regionAt(address: number): Region | undefined {
    return findRegion(this.mapped, address);
  }

  /** Puts zeros in the place of whatever the pages held. */
  map(address: number, length: number, protection: number, name: string): void {
    const [start, end] = wholePages(address, length);
    this.rearrange(start, end, [{ start, end, protection, name }], true);
  }

  unmap(address: number, length: number): void {
    this.rearrange(...wholePages(address, length), [], true);
  }

  /** Leaves the holes in the range as they are. */
  protect(address: number, length: number, protection: number): void {
    const [start, end] = wholePages(address, length);
    const inside = clip(this.mapped, start, end).map((region) => ({ ...region, protection }));
    this.rearrange(start, end, inside, false);
  }

  /** Why the program could not make this access, if it could not. */
  check(address: number, size: number, access: Access): MemoryFault | undefined {
    for (let at = address; at < address + size;) {
      const region = this.regionAt(at);
      if (!region || !allows(region, access)) {
        return { kind: region ? "protected" : "unmapped", address: BigInt(at), size, access };
      }
      at = region.end;
    }
    return access === "write" ? this.checkLimit(address, size) : undefined;
  }

  /** Reads as the program would, or throws a `FaultError`. */
  read(address: number, length: number): Uint8Array {
    this.require(address, length, "read");
    return this.peek(address, length);
  }

  /** Writes as the program would, or throws a `FaultError` and writes nothing. */
  write(address: number, bytes: Uint8Array): void {
    this.require(address, bytes.length, "write");
    this.poke(address, bytes);
  }

  require(address: number, size: number, access: Access): void {
    const fault = this.check(address, size, access);
    if (fault) throw new FaultError(fault);
  }

  /** Reads whatever the protection. What is not mapped reads as zeros. */
  peek(address: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    this.copyOut(address, bytes, 0, length);
    return bytes;
  }

  /** Writes mapped pages whatever their protection, as a loader does. Throws a `FaultError` at the limit. */
  poke(address: number, bytes: Uint8Array): void {
    const fault = this.checkLimit(address, bytes.length);
    if (fault) throw new FaultError(fault);
    this.copyIn(address, bytes, 0, bytes.length);
  }

  /** Checks nothing. */
  copyOut(address: number, target: Uint8Array, from: number, length: number): void {
    for (let done = 0; done < length;) {
      const offset = (address + done) & (PAGE_SIZE - 1);
      const count = Math.min(length - done, PAGE_SIZE - offset);
      copy(this.pages.bytes, this.pages.frameOf(pageOf(address + done)) + offset, target, from + done, count);
      done += count;
    }
  }

  /** Checks nothing. */
  copyIn(address: number, source: Uint8Array, from: number, length: number): void {
    if (this.changes) {
      const kept = source.slice(from, from + length);
      this.changes.push(() => this.copyIn(address, kept, 0, length));
    }
    for (let done = 0; done < length;) {
      const offset = (address + done) & (PAGE_SIZE - 1);
      const count = Math.min(length - done, PAGE_SIZE - offset);
      const frame = this.frameToWrite(pageOf(address + done));
      copy(source, from + done, this.pages.bytes, frame + offset, count);
      this.code.written(address + done, count);
      done += count;
    }
  }

  /** Lets later accesses to a page skip the checks, after one that passed them. */
  admit(address: number, access: Access): void {
    const page = pageOf(address);
    if (access !== "write") remember(this.readable, page, this.pages.frameOf(page));
    else if (!this.changes && !this.code.watches(page))
      remember(this.writable, page, this.frameToWrite(page));
  }

  /** From now on, `code.onChange` hears of a change to these bytes. */
  watchCode(start: number, end: number): void {
    for (let page = pageOf(start); page <= pageOf(end - 1); page++) {
      this.code.mark(page, start, end);
      forget(this.writable, page);
    }
  }

  /** Adds to `changes` all that `work` does to the memory. */
  record(changes: MemoryChange[], work: () => void): void {
    forgetAll(this.writable);
    this.changes = changes;
    try {
      work();
    } finally {
      this.changes = undefined;
    }
  }

  checkpoint(): MemoryCheckpoint {
    forgetAll(this.writable);
    return this.journal.begin(this.mapped);
  }

  restore(checkpoint: MemoryCheckpoint): void {
    for (const page of this.journal.rewind(checkpoint)) this.code.pagesChanged(page, page + 1);
    if (this.mapped !== checkpoint.regions) this.code.pagesChanged(0, Infinity);
    this.setRegions(checkpoint.regions);
  }

  release(checkpoint: MemoryCheckpoint): void {
    this.journal.release(checkpoint);
  }

  private checkLimit(address: number, size: number): MemoryFault | undefined {
    const { frames } = this.pages;
    let room = this.limit / PAGE_SIZE - frames.size;
    if (size === 0 || room > size / PAGE_SIZE + 2) return undefined;
    for (let page = pageOf(address); page * PAGE_SIZE < address + size; page++) {
      if (frames.has(page) || --room >= 0) continue;
      const first = BigInt(Math.max(address, page * PAGE_SIZE));
      return { kind: "outOfMemory", address: first, size, access: "write" };
    }
    return undefined;
  }

  private frameToWrite(page: number): number {
    this.journal.beforeChange(page);
    const frame = this.pages.frames.get(page);
    if (frame !== undefined) return frame;
    forget(this.readable, page);
    return this.pages.allocate(page);
  }

  private rearrange(start: number, end: number, inside: Regions, clears: boolean): void {
    this.changes?.push(() => this.rearrange(start, end, inside, clears));
    for (const page of clears ? pagesBetween(this.pages.frames, pageOf(start), pageOf(end)) : []) {
      this.journal.beforeChange(page);
      this.pages.release(page);
    }
    this.code.pagesChanged(pageOf(start), pageOf(end));
    this.setRegions(replaceRange(this.mapped, start, end, inside));
  }

  private setRegions(regions: Regions): void {
    this.mapped = regions;
    forgetAll(this.readable);
    forgetAll(this.writable);
  }
}

function copy(source: Uint8Array, from: number, target: Uint8Array, to: number, count: number): void {
  if (count > 64) target.set(source.subarray(from, from + count), to);
  else for (let index = 0; index < count; index++) target[to + index] = source[from + index];
}
