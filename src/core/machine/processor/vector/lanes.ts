// Lanes of 1, 2 or 4 bytes within the words of the register file. `size` is that of a lane.

import { paddingOf } from "../integer/sizes.ts";

export function signedLane(words: Int32Array, slot: number, index: number, size: number): number {
  const padding = paddingOf(size);
  return (words[slot + ((index * size) >> 2)] << (padding - 8 * ((index * size) & 3))) >> padding;
}

export function unsignedLane(words: Int32Array, slot: number, index: number, size: number): number {
  const padding = paddingOf(size);
  return (words[slot + ((index * size) >> 2)] << (padding - 8 * ((index * size) & 3))) >>> padding;
}

export function setLane(words: Int32Array, slot: number, index: number, size: number, value: number): void {
  const word = slot + ((index * size) >> 2);
  const shift = 8 * ((index * size) & 3);
  const mask = (-1 >>> paddingOf(size)) << shift;
  words[word] = (words[word] & ~mask) | ((value << shift) & mask);
}

/** For lanes of 8 bytes too. */
export function isLaneNegative(bytes: Uint8Array, slot: number, index: number, size: number): boolean {
  return bytes[4 * slot + (index + 1) * size - 1] >= 0x80;
}

export function clamp(value: number, least: number, most: number): number {
  return value < least ? least : value > most ? most : value;
}
