// A program as bytes at addresses: what flat binaries, Intel HEX and S-records hold.

import { FormatError } from "./damage.ts";
import { SegmentType } from "./elf/constants.ts";
import { checkFileSize } from "./elf/file-writer.ts";
import { type ElfFile, isElf, readElf } from "./elf/reader.ts";
import { contentSections, isAllocated, loadAddress } from "./elf/sections.ts";
import { compare, hex, hexBytes } from "./numbers.ts";

export interface Block {
  readonly address: bigint;
  readonly bytes: Uint8Array;
}

export interface MemoryImage {
  /** In order of address. None is empty. */
  readonly blocks: readonly Block[];
  readonly entry: bigint;
}

function toImage(blocks: readonly Block[], entry: bigint): MemoryImage {
  const filled = blocks.filter(({ bytes }) => bytes.length > 0);
  checkFileSize(filled.reduce((size, { bytes }) => size + bytes.length, 0));
  return { blocks: filled.sort((left, right) => compare(left.address, right.address)), entry };
}

export function flatImage(bytes: Uint8Array, origin = 0n): MemoryImage {
  return toImage([{ address: origin, bytes }], 0n);
}

/** The loaded sections, or the segments of a file that has no sections. */
export function elfImage(file: ElfFile, keepsSection: (name: string) => boolean = () => true): MemoryImage {
  const fromSections = contentSections(file)
    .filter((section) => isAllocated(section) && keepsSection(section.name))
    .map((section) => ({ address: loadAddress(file, section), bytes: section.bytes }));
  const fromSegments = file.segments
    .filter(({ type }) => type === SegmentType.Load)
    .map(({ physicalAddress, offset, fileSize }) => ({
      address: physicalAddress,
      bytes: file.bytes.subarray(offset, offset + fileSize),
    }));
  return toImage(file.sections.length > 0 ? fromSections : fromSegments, file.header.entry);
}

/** The image of an output of either kind. `origin` is where a flat one is loaded. */
export function memoryImage(bytes: Uint8Array, origin = 0): MemoryImage {
  return isElf(bytes) ? elfImage(readElf(bytes)) : flatImage(bytes, BigInt(origin));
}

/** From the lowest address to the highest, or on to `padTo`. */
export function flatten({ blocks }: MemoryImage, gapFill = 0, padTo = 0n): Uint8Array {
  if (blocks.length === 0) return new Uint8Array(0);
  const start = blocks[0].address;
  const end = blocks
    .map(({ address, bytes }) => address + BigInt(bytes.length))
    .reduce((most, next) => (next > most ? next : most), padTo);
  checkFileSize(end - start);
  const flat = new Uint8Array(Number(end - start)).fill(gapFill);
  for (const { address, bytes } of blocks) flat.set(bytes, Number(address - start));
  return flat;
}

/** An address for a text format. A 64-bit kernel's are sign-extended from 32 bits, and fit. */
export function address32(address: bigint, format: string): number {
  const low = BigInt.asUintN(32, address);
  if (low === address || BigInt.asIntN(32, low) === BigInt.asIntN(64, address)) return Number(low);
  throw new FormatError(`the address 0x${hex(address)} does not fit in the 32 bits of ${format}`);
}

/** The block's address, if all of the block lies within 32 bits. */
export function blockAddress32({ address, bytes }: Block, format: string): number {
  address32(address + BigInt(bytes.length - 1), format);
  return address32(address, format);
}

/** A line of a text format: the bytes in hex, then a checksum made from their sum. */
export function checkedLine(
  prefix: string,
  bytes: readonly number[],
  checksum: (sum: number) => number,
): string {
  const sum = bytes.reduce((total, byte) => total + byte, 0);
  return `${prefix}${hexBytes(Uint8Array.of(...bytes, checksum(sum))).toUpperCase()}\r\n`;
}
