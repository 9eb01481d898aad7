import { PAGE_SIZE } from "./pages.ts";

// An enum, because a bundler writes its members in place and the hot loop then has no variable to read.
const enum Size {
  Words = 4096,
}
/** No page starts at an odd address. */
const EMPTY = 1;

export const MISS = -1;

/**
 * The software TLB: from an address, as two 32-bit halves, to its offset among the frames.
 * An entry is four words: the two halves of the page's address, its frame, and one unused.
 */
export function createTranslationCache(): Int32Array {
  return new Int32Array(Size.Words).fill(EMPTY);
}

function entryOf(low: number): number {
  return (low >>> 10) & (Size.Words - 4);
}

/** Finds the entry by the first byte and compares the last, so an access across two pages misses. */
export function translate(cache: Int32Array, low: number, high: number, size: number): number {
  const entry = entryOf(low);
  const hit = cache[entry] === ((low + size - 1) & ~0xfff) && cache[entry + 1] === high;
  return hit ? cache[entry + 2] | (low & 0xfff) : MISS;
}

export function remember(cache: Int32Array, page: number, frame: number): void {
  const address = page * PAGE_SIZE;
  const entry = entryOf(address);
  cache[entry] = address;
  cache[entry + 1] = address / 2 ** 32;
  cache[entry + 2] = frame;
}

export function forget(cache: Int32Array, page: number): void {
  cache[entryOf(page * PAGE_SIZE)] = EMPTY;
}

export function forgetAll(cache: Int32Array): void {
  cache.fill(EMPTY);
}
