import { bytesToByteString } from "../../source/byte-strings.ts";
import { describeDamage, FormatError } from "../damage.ts";
import { SectionFlag } from "../elf/constants.ts";
import type { ElfFile, ElfSection } from "../elf/reader.ts";
import { isLinkTimeRelocations } from "../elf/sections.ts";
import { type ElfSymbol, readRelocations, symbolTables } from "../elf/tables.ts";
import { bigIntAt } from "../fields.ts";

export interface Address {
  readonly value: bigint;
  /** In an object file, the section that `value` counts from. */
  readonly section: ElfSection | undefined;
}

const LONGEST_NUMBER = 10;
/** Of the whole file. Thousands of units that each go through all of a section would take for ever. */
const MOST_READINGS = 16;

/** Reads through a section of debug information, with its relocations applied. Damage is thrown as a `FormatError`. */
export class DebugCursor {
  at = 0;
  readonly size: number;
  private readonly section: ElfSection | undefined;
  private readonly bytes: Uint8Array;
  private readonly relocations = new Map<
    number,
    { symbol: ElfSymbol | undefined; addend: bigint | undefined }
  >();
  private allowance: number;
  private asText: string | undefined = undefined;

  constructor(
    file: ElfFile,
    private readonly name: string,
  ) {
    this.section = file.sections.find((section) => section.name === name);
    this.bytes = this.section?.bytes ?? new Uint8Array(0);
    this.size = this.bytes.length;
    this.allowance = MOST_READINGS * file.bytes.length;
    if ((this.section?.flags ?? 0) & SectionFlag.Compressed)
      this.fail("is compressed, which is not supported");
    const symbolsOf = symbolTables(file);
    for (const table of file.sections) {
      if (table.info !== this.section?.index || !isLinkTimeRelocations(file, table)) continue;
      for (const { offset, symbol, addend } of readRelocations(file, table))
        this.relocations.set(Number(offset), { symbol: symbolsOf(table.link).at(symbol), addend });
    }
  }

  fail(problem: string): never {
    const offset = (this.section?.offset ?? 0) + Math.min(this.at, this.size);
    throw new FormatError(describeDamage({ offset, message: `${this.name} ${problem}` }));
  }

  /** Gives where the skipped bytes start. */
  skip(count: number): number {
    if (count < 0 || this.at + count > this.size) this.fail("ends in the middle of a record");
    this.allowance -= Math.max(1, count);
    if (this.allowance < 0) this.fail("has records that overlap too much to be read");
    return (this.at += count) - count;
  }

  address(size: number): Address {
    if (size > 8) this.fail(`has an address of ${size} bytes`);
    const { symbol, addend } = this.relocations.get(this.at) ?? {};
    const stored = bigIntAt(this.bytes, this.skip(size), size);
    return { value: (symbol?.value ?? 0n) + (addend ?? stored), section: symbol?.section };
  }

  number(size: number): number {
    return size === 1 ? this.bytes[this.skip(1)] : Number(this.address(size).value);
  }

  /** LEB128. */
  varying(signed = false): number {
    for (let value = 0, count = 0; count < LONGEST_NUMBER;) {
      const byte = this.number(1);
      value += (byte & 127) * 128 ** count++;
      if (byte < 128) return signed && byte >= 64 ? value - 128 ** count : value;
    }
    return this.fail("has a number of more than 64 bits");
  }

  text(): string {
    this.asText ??= bytesToByteString(this.bytes);
    const end = this.asText.indexOf("\0", this.at);
    return this.asText.slice(this.skip(end < 0 ? Infinity : end + 1 - this.at), end);
  }

  textAt(offset: number): string {
    this.at = offset;
    return this.text();
  }
}
