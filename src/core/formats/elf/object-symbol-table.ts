import type { Integer } from "../../source/integer.ts";
import { ByteWriter } from "../byte-writer.ts";
import { SectionIndex } from "./constants.ts";
import { SYMBOL, type WordSize } from "./records.ts";

export function shortIndex(index: number): number {
  return index < SectionIndex.FirstReserved ? index : SectionIndex.Extended;
}

const NO_VALUE = { value: 0, size: 0, visibility: 0 };

export class SymbolTableWriter {
  count = 0;
  readonly records: ByteWriter;
  readonly longIndices = new ByteWriter();

  constructor(
    private readonly wordSize: WordSize,
    capacity: number,
  ) {
    this.records = new ByteWriter(capacity * SYMBOL[wordSize].size);
  }

  /** `section` is a reserved index, or the negated index of a real section. */
  add(
    name: number,
    info: number,
    section: number,
    more: { value: Integer; size: Integer; visibility: number } = NO_VALUE,
  ): void {
    const { records } = this;
    records.u32(name);
    if (this.wordSize === 4) records.u32(more.value).u32(more.size);
    records
      .u8(info)
      .u8(more.visibility)
      .u16(section > 0 ? section : shortIndex(-section));
    if (this.wordSize === 8) records.u64(more.value).u64(more.size);
    this.longIndices.u32(-section >= SectionIndex.FirstReserved ? -section : 0);
    this.count++;
  }
}
