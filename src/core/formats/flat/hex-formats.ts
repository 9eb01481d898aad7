// Flat binaries as lines of hex. They differ from objcopy's in the length and the ending of lines.

import { fromBigInt } from "../../source/integer.ts";
import { ByteWriter } from "../byte-writer.ts";
import type { OutputFormat } from "../format.ts";
import { intelHexRecord, IntelHexKind } from "../intel-hex.ts";
import type { Block } from "../memory-image.ts";
import { bigEndian } from "../numbers.ts";
import { scattered } from "../pieces.ts";
import { sRecord } from "../s-records.ts";
import { bin } from "./bin.ts";
import { type FlatEncoder, FlatWriter } from "./flat-writer.ts";
import { startOf } from "./layout.ts";

type Records = (blocks: readonly Block[]) => Iterable<string>;

const LINE_BYTES = 32;
const MOST_CHARACTERS_PER_BYTE = 2.5;

/** Each line ends at a multiple of its full length. */
function* linesOf(blocks: readonly Block[]): Iterable<{ address: number; bytes: Uint8Array }> {
  for (const block of blocks) {
    const start = Number(BigInt.asUintN(32, block.address));
    for (let at = 0; at < block.bytes.length;) {
      const bytes = block.bytes.subarray(at, at + LINE_BYTES - ((start + at) % LINE_BYTES));
      yield { address: start + at, bytes };
      at += bytes.length;
    }
  }
}

function* intelHex(blocks: readonly Block[]): Iterable<string> {
  let bank = 0;
  for (const block of blocks) {
    const banksBeyond32Bits = Number(block.address >> 32n) * 0x10000;
    for (const { address, bytes } of linesOf([block])) {
      const wanted = banksBeyond32Bits + Math.floor(address / 0x10000);
      if (wanted !== bank) yield intelHexRecord(IntelHexKind.UpperAddress, bigEndian((bank = wanted), 2));
      yield intelHexRecord(IntelHexKind.Data, bytes, address);
    }
  }
  yield intelHexRecord(IntelHexKind.End, []);
}

function* sRecords(blocks: readonly Block[]): Iterable<string> {
  const passes = (end: bigint): boolean =>
    blocks.some(({ address, bytes }) => address + BigInt(bytes.length) > end);
  const width = passes(0x1000000n) ? 4 : passes(0x10000n) ? 3 : 2;
  yield sRecord(0, [0, 0]);
  for (const { address, bytes } of linesOf(blocks))
    yield sRecord(width - 1, bigEndian(address, width), bytes);
  yield sRecord(11 - width, bigEndian(0, width));
}

function hexFormat(name: string, description: string, records: Records): OutputFormat {
  const encode: FlatEncoder = ({ sections }, { log, limits }) => {
    const blocks = sections.map(({ file, bytes }) => ({ address: startOf(file), bytes }));
    const filled = blocks.filter(({ bytes }) => bytes.length > 0);
    const size = filled.reduce((total, { bytes }) => total + bytes.length, 0);
    if (size * MOST_CHARACTERS_PER_BYTE > limits.outputBytes)
      log.fatal(`written in hex, the sections would pass the limit of ${limits.outputBytes} bytes`);
    const text = new ByteWriter();
    for (const record of records(filled)) text.byteString(record.trimEnd()).u8(0x0a);
    const placed = sections.map((section) => ({
      ...scattered(section),
      address: fromBigInt(startOf(section.memory)),
    }));
    return { bytes: text.finish(), sections: placed };
  };
  return {
    ...bin,
    name,
    description,
    extension: `.${name}`,
    createWriter: (context) => new FlatWriter(context, encode),
  };
}

export const ith = hexFormat("ith", "flat binary as Intel HEX, for ROM programmers", intelHex);
export const srec = hexFormat("srec", "flat binary as Motorola S-records, for ROM programmers", sRecords);
