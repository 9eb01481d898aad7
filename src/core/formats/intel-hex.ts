// Intel HEX, record for record as GNU objcopy writes it. A data record has a 16-bit address, so others
// set a base: an 8086 segment within the first MiB, and the upper 16 bits beyond it.

import { address32, blockAddress32, checkedLine, type MemoryImage } from "./memory-image.ts";
import { bigEndian } from "./numbers.ts";

export enum IntelHexKind {
  Data,
  End,
  Segment,
  SegmentedStart,
  UpperAddress,
  LinearStart,
}

const FORMAT = "Intel HEX";
const RECORD_BYTES = 16;
const BANK = 0x10000;
const FIRST_MEBIBYTE = 0x100000;

export function intelHexRecord(kind: IntelHexKind, data: Iterable<number>, address = 0): string {
  const bytes = [...data];
  return checkedLine(":", [bytes.length, ...bigEndian(address, 2), kind, ...bytes], (sum) => -sum);
}

export function toIntelHex({ blocks, entry }: MemoryImage): string {
  const lines: string[] = [];
  let bank = 0;
  for (const block of blocks) {
    const start = blockAddress32(block, FORMAT);
    for (let at = 0; at < block.bytes.length;) {
      const offset = (start + at) % BANK;
      if (start + at - offset !== bank) lines.push(switchBank(bank, start + at - offset));
      bank = start + at - offset;
      const data = block.bytes.subarray(at, at + Math.min(RECORD_BYTES, BANK - offset));
      lines.push(intelHexRecord(IntelHexKind.Data, data, offset));
      at += data.length;
    }
  }
  return lines.join("") + startRecord(address32(entry, FORMAT)) + intelHexRecord(IntelHexKind.End, []);
}

function switchBank(from: number, to: number): string {
  const segment = (base: number): string => intelHexRecord(IntelHexKind.Segment, bigEndian(base >>> 4, 2));
  const upper = (base: number): string =>
    intelHexRecord(IntelHexKind.UpperAddress, bigEndian(base >>> 16, 2));
  // Some readers add the two kinds of base, so the one not in use is cleared.
  if (to < FIRST_MEBIBYTE) return (from >= FIRST_MEBIBYTE ? upper(0) : "") + segment(to);
  return (from > 0 && from < FIRST_MEBIBYTE ? segment(0) : "") + upper(to);
}

function startRecord(entry: number): string {
  if (entry === 0) return "";
  if (entry >= FIRST_MEBIBYTE) return intelHexRecord(IntelHexKind.LinearStart, bigEndian(entry, 4));
  return intelHexRecord(IntelHexKind.SegmentedStart, [
    ...bigEndian((entry & 0xf0000) >>> 4, 2),
    ...bigEndian(entry, 2),
  ]);
}
