// Motorola S-records, as GNU objcopy writes them. S1, S2 and S3 hold data with addresses of 2, 3 and
// 4 bytes; S9, S8 and S7 end the file with the entry point.

import { address32, blockAddress32, checkedLine, type MemoryImage } from "./memory-image.ts";
import { bigEndian } from "./numbers.ts";

const FORMAT = "S-records";
const RECORD_BYTES = 16;
const LONGEST_TITLE = 40;

export function sRecord(kind: number, address: readonly number[], data: Uint8Array | [] = []): string {
  return checkedLine(`S${kind}`, [address.length + data.length + 1, ...address, ...data], (sum) => ~sum);
}

export function toSRecords({ blocks, entry }: MemoryImage, title: string): string {
  const start = address32(entry, FORMAT);
  const last = blocks.reduce(
    (most, block) => Math.max(most, blockAddress32(block, FORMAT) + block.bytes.length - 1),
    start,
  );
  const width = last > 0xffffff ? 4 : last > 0xffff ? 3 : 2;
  const lines = [sRecord(0, [0, 0], new TextEncoder().encode(title).subarray(0, LONGEST_TITLE))];
  for (const block of blocks) {
    const address = blockAddress32(block, FORMAT);
    for (let at = 0; at < block.bytes.length; at += RECORD_BYTES) {
      lines.push(
        sRecord(width - 1, bigEndian(address + at, width), block.bytes.subarray(at, at + RECORD_BYTES)),
      );
    }
  }
  return lines.join("") + sRecord(11 - width, bigEndian(start, width));
}
