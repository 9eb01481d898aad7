// The binary utilities think in ELF's sections and symbols. The readers of COFF and Mach-O describe
// their files in those terms, and keep the records that they read, for Inspect to show.

import { type Damage, noteDamage } from "./damage.ts";
import { FileType, Machine, SectionType } from "./elf/constants.ts";
import { type ElfFile, type ElfSection, readElf } from "./elf/reader.ts";
import type { ElfSymbol } from "./elf/tables.ts";
import { bigIntAt, readField, record, type RecordLayout, textAt, type WordSize } from "./fields.ts";
import { NameTable } from "./name-table.ts";
import { hex } from "./numbers.ts";

export interface ForeignSymbol extends ElfSymbol {
  /** For nm, where ELF's rules would give another. */
  readonly letter?: string;
}

export interface ForeignRelocation {
  readonly offset: number;
  readonly size: number;
  readonly type: string;
  /** Its name, or the section that it stands for. */
  readonly target: string | ElfSection;
  readonly isRelative: boolean;
  /** Turns what the field holds into an addend as ELF means it. */
  readonly bias: bigint;
  /** What GNU objdump shows as added to the target. */
  readonly addend?: bigint;
}

/** By the format's own name for each field: its size, and a title for people. */
export type Fields<Name extends string> = Readonly<Record<Name, readonly [size: number, title: string]>>;

export interface RawRecord<Name extends string = string> {
  readonly offset: number;
  readonly values: Readonly<Record<Name, number>>;
  /** What to show in place of a number. Byte strings. */
  readonly texts: Partial<Record<Name, string>>;
  /** The bytes that it is about. */
  target?: { readonly offset: number; readonly size: number };
}

export interface RawTable {
  readonly kind: "header" | "segments" | "sections" | "symbols" | "relocations";
  readonly title: string;
  readonly fields: Fields<string>;
  readonly layout: RecordLayout<string>;
  readonly records: readonly RawRecord[];
}

export interface ForeignObject {
  readonly family: "COFF" | "Mach-O";
  /** As GNU's tools call it. */
  readonly formatName: string;
  readonly symbols: readonly ForeignSymbol[];
  /** By the index of the section that they apply to. */
  readonly relocations: ReadonlyMap<number, readonly ForeignRelocation[]>;
  readonly tables: readonly RawTable[];
  readonly names: { readonly offset: number; readonly size: number };
}

const NAMES_TITLE = "the string table";

type SectionFacts = Pick<ElfSection, "name" | "flags" | "address" | "offset" | "size" | "alignment">;

/** Trusts nothing: what lies outside the file is noted as damage and left out. */
export class ForeignReader {
  readonly damage: Damage[] = [];
  /** After a null section, as in ELF. */
  readonly sections: ElfSection[] = [];
  private readonly tables: RawTable[] = [];
  private namesOffset = 0;
  private names = new NameTable(new Uint8Array(0), NAMES_TITLE, this.damage);
  /** Thousands of parts that each claim the whole file would make the work quadratic. */
  private allowance: number;

  constructor(readonly bytes: Uint8Array) {
    this.allowance = 4 * bytes.length;
    this.addSection({ name: "", flags: 0, address: 0n, offset: 0, size: 0, alignment: 0 }, SectionType.Null);
  }

  fault(offset: number, message: string): void {
    noteDamage(this.damage, offset, message);
  }

  /** The records that are wholly in the file. */
  table<Name extends string>(
    heading: Pick<RawTable, "kind" | "title">,
    fields: Fields<Name>,
    offset: number,
    count: number,
  ): RawRecord<Name>[] {
    const names = Object.keys(fields) as Name[];
    const layout = record(Object.fromEntries(names.map((name) => [name, fields[name][0]])));
    const { length } = this.slice(heading.title, offset, count * layout.size);
    const records = Array.from({ length: length / layout.size }, (_, index) => {
      const at = offset + index * layout.size;
      const values = {} as Record<Name, number>;
      for (const name of names) values[name] = readField(this.bytes, at, layout.fields[name]);
      return { offset: at, values, texts: {} };
    });
    if (records.length > 0) this.tables.push({ ...heading, fields, layout, records });
    return records;
  }

  number(offset: number, size: number): bigint {
    return bigIntAt(this.bytes, offset, size);
  }

  /** A name that is padded with zeros. */
  text(offset: number, size: number): string {
    return textAt(this.bytes, offset, size);
  }

  readNames(offset: number, size: number): void {
    this.namesOffset = offset;
    this.names = new NameTable(this.slice("String table", offset, size), NAMES_TITLE, this.damage);
  }

  /** From the string table, for the record at `referrer`. */
  name(offset: number, referrer: number): string {
    return this.names.at(offset, referrer);
  }

  addSection(facts: SectionFacts, type: SectionType): ElfSection {
    const index = this.sections.length;
    const bytes = this.slice(
      `Section ${index}`,
      facts.offset,
      type === SectionType.ProgramBits ? facts.size : 0,
    );
    const section = { ...facts, index, type, link: 0, info: 0, entrySize: 0, bytes };
    this.sections.push(section);
    return section;
  }

  /** Counts from 1. */
  section(number: number, referrer: number): ElfSection | undefined {
    if (number > 0 && number < this.sections.length) return this.sections[number];
    this.fault(referrer, `there is no section ${number}`);
    return undefined;
  }

  finish(wordSize: WordSize, foreign: Omit<ForeignObject, "tables" | "names">): ElfFile {
    const { bytes, sections, damage, tables } = this;
    const names = { offset: this.namesOffset, size: this.names.size };
    const blank = readElf(new Uint8Array(0));
    const header = {
      ...blank.header,
      type: FileType.Relocatable,
      machine: wordSize === 8 ? Machine.X86_64 : Machine.I386,
    };
    return { ...blank, bytes, wordSize, header, sections, damage, foreign: { ...foreign, tables, names } };
  }

  private slice(title: string, offset: number, size: number): Uint8Array {
    const present = this.bytes.subarray(offset, offset + size);
    if (present.length < size)
      this.fault(
        offset,
        `${title}: ${size} bytes are needed, but the file ends at 0x${hex(this.bytes.length)}`,
      );
    this.allowance -= present.length;
    if (this.allowance >= 0 || size === 0) return present;
    this.fault(offset, `${title}: it overlaps too much else to be read`);
    return present.subarray(0, 0);
  }
}

/** Some bytes of a section, as far as the file has them. */
export function bytesIn(section: ElfSection | undefined, offset: number, size: number): RawRecord["target"] {
  const present = Math.min(size, (section?.bytes.length ?? 0) - offset);
  return section && offset >= 0 && present > 0
    ? { offset: section.offset + offset, size: present }
    : undefined;
}
