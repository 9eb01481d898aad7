// Where GNU objdump shows COFF in a way of its own. These read the file's records as they are.

import { FUNCTION_TYPE, SectionFlag, StorageClass, SYMBOL_SIZE } from "../../core/formats/coff/constants.ts";
import type { ElfFile, ElfSection } from "../../core/formats/elf/reader.ts";
import { numberAt } from "../../core/formats/fields.ts";
import type { RawRecord, RawTable } from "../../core/formats/foreign-object.ts";
import { hex } from "../../core/formats/numbers.ts";
import { printable, word } from "./objects.ts";

function recordsOf({ foreign }: ElfFile, kind: RawTable["kind"]): readonly RawRecord[] {
  return (foreign?.family === "COFF" && foreign.tables.find((table) => table.kind === kind)?.records) || [];
}

/** Whether it is a COFF file whose header does not say, by this flag, that something was stripped. */
export function coffKeeps(file: ElfFile, strippedFlag: number): boolean {
  return recordsOf(file, "header").some(({ values }) => !(values.Characteristics & strippedFlag));
}

/** Gives the traits that a section has only in COFF. */
export function coffSectionTraits(file: ElfFile): (section: ElfSection) => Record<string, unknown> {
  const sections = recordsOf(file, "sections");
  // The first symbol of a COMDAT section stands for it, and the second is the one that it is chosen by.
  const keys = new Map<number, string[]>();
  for (const [index, { values, texts }] of symbolRecords(file)) {
    const names = keys.get(values.SectionNumber) ?? [];
    keys.set(values.SectionNumber, [...names, `${printable(texts.Name ?? "")} ${index}`].slice(0, 2));
  }
  return ({ index }) => {
    const flags = sections.at(index - 1)?.values.Characteristics ?? SectionFlag.Read;
    const key = keys.get(index)?.at(1);
    const isComdat = flags & SectionFlag.Comdat;
    return {
      ...(flags & SectionFlag.Information && { DEBUGGING: true }),
      NOREAD: !(flags & SectionFlag.Read),
      ...(isComdat && { [`LINK_ONCE_DISCARD${key ? ` (COMDAT ${key})` : ""}`]: true }),
    };
  };
}

function* symbolRecords(file: ElfFile): Iterable<[number, RawRecord]> {
  const records = recordsOf(file, "symbols");
  for (let index = 0; index < records.length; index += 1 + records[index].values.NumberOfAuxSymbols)
    yield [index, records[index]];
}

export function* coffSymbolRows(file: ElfFile): Iterable<string> {
  const pad = (value: number | string, width: number): string => `${value}`.padStart(width);
  for (const [index, record] of symbolRecords(file)) {
    const { SectionNumber, Type, StorageClass: storage, NumberOfAuxSymbols: further, Value } = record.values;
    const place = `[${pad(index, 3)}](sec ${pad((SectionNumber << 16) >> 16, 2)})(fl 0x00)`;
    const kind = `(ty ${pad(hex(Type), 4)})(scl ${pad(storage, 3)}) (nx ${further})`;
    yield `${place}${kind} 0x${word(file, Value)} ${printable(record.texts.Name ?? "")}`;
    for (let count = 1; count <= further; count++)
      yield furtherRow(file, record, record.offset + count * SYMBOL_SIZE);
  }
}

function furtherRow({ bytes }: ElfFile, { values }: RawRecord, at: number): string {
  const field = (offset: number, size: number): number => numberAt(bytes, at + offset, size);
  if (values.StorageClass === StorageClass.File) return "File ";
  if (values.Type === FUNCTION_TYPE)
    return `AUX tagndx ${field(0, 4)} ttlsiz 0x${hex(field(4, 4))} lnnos ${field(8, 4)} next ${field(12, 4)}`;
  if (values.StorageClass !== StorageClass.Static)
    return `AUX lnno ${field(4, 2)} size 0x${hex(field(6, 2))} tagndx ${field(0, 4)}`;
  const comdat =
    field(8, 7) > 0 ? ` checksum 0x${hex(field(8, 4))} assoc ${field(12, 2)} comdat ${field(14, 1)}` : "";
  return `AUX scnlen 0x${hex(field(0, 4))} nreloc ${field(4, 2)} nlnno ${field(6, 2)}${comdat}`;
}
