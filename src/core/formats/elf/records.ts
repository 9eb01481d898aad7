// Where each field of ELF's records lies. The reader, the writer and the Inspect view share these.

import { record, type RecordLayout, type WordSize } from "../fields.ts";

function bothSizes<Name extends string>(
  sizes: (word: WordSize) => Record<Name, number>,
): Readonly<Record<WordSize, RecordLayout<Name>>> {
  return { 4: record(sizes(4)), 8: record(sizes(8)) };
}

export const HEADER = bothSizes((word) => ({
  magic: 4,
  elfClass: 1,
  byteOrder: 1,
  identityVersion: 1,
  osAbi: 1,
  abiVersion: 1,
  padding: 7,
  type: 2,
  machine: 2,
  version: 4,
  entry: word,
  segmentsOffset: word,
  sectionsOffset: word,
  flags: 4,
  headerSize: 2,
  segmentSize: 2,
  segmentCount: 2,
  sectionSize: 2,
  sectionCount: 2,
  namesIndex: 2,
}));

export const SEGMENT = bothSizes((word) => {
  const place = { offset: word, address: word, physicalAddress: word, fileSize: word, memorySize: word };
  return word === 8
    ? { type: 4, flags: 4, ...place, alignment: 8 }
    : { type: 4, ...place, flags: 4, alignment: 4 };
});

export const SECTION = bothSizes((word) => ({
  name: 4,
  type: 4,
  flags: word,
  address: word,
  offset: word,
  size: word,
  link: 4,
  info: 4,
  alignment: word,
  entrySize: word,
}));

export const SYMBOL = bothSizes((word) =>
  word === 8
    ? { name: 4, info: 1, other: 1, sectionIndex: 2, value: 8, size: 8 }
    : { name: 4, value: 4, size: 4, info: 1, other: 1, sectionIndex: 2 },
);

/** The ABI's `r_info` is `type` and `symbol` together. */
const RELOCATION = bothSizes((word) => ({
  offset: word,
  type: word === 8 ? 4 : 1,
  symbol: word === 8 ? 4 : 3,
  addend: word,
}));

export type RelocationField = "offset" | "type" | "symbol" | "addend";

/** `addend` is among its `names` only where the table has addends. */
export function relocationLayout(wordSize: WordSize, hasAddends: boolean): RecordLayout<RelocationField> {
  const full = RELOCATION[wordSize];
  return hasAddends ? full : { ...full, size: full.size - wordSize, names: full.names.slice(0, -1) };
}

export const DYNAMIC_ENTRY = bothSizes((word) => ({ tag: word, value: word }));
