// The entries of the dynamic section, in readelf's words.

import { DynamicTag } from "../formats/elf/constants.ts";
import { dynamicStrings, type DynamicTable } from "../formats/elf/dynamic-tables.ts";
import type { ElfFile } from "../formats/elf/reader.ts";
import { hex } from "../formats/numbers.ts";
import { numbered } from "./names.ts";

interface DescribedEntry {
  readonly tag: number;
  readonly name: string;
  /** A byte string. */
  readonly value: string;
}

const TAGS = {
  ...numbered(
    0,
    "NULL NEEDED PLTRELSZ PLTGOT HASH STRTAB SYMTAB RELA RELASZ RELAENT STRSZ SYMENT INIT FINI SONAME RPATH " +
      "SYMBOLIC REL RELSZ RELENT PLTREL DEBUG TEXTREL JMPREL BIND_NOW INIT_ARRAY FINI_ARRAY INIT_ARRAYSZ " +
      "FINI_ARRAYSZ RUNPATH FLAGS - PREINIT_ARRAY PREINIT_ARRAYSZ SYMTAB_SHNDX RELRSZ RELR RELRENT",
  ),
  ...numbered(0x6ffffef5, "GNU_HASH TLSDESC_PLT TLSDESC_GOT"),
  ...numbered(
    DynamicTag.SymbolVersions,
    "VERSYM - - - - - - - - RELACOUNT RELCOUNT FLAGS_1 VERDEF VERDEFNUM VERNEED VERNEEDNUM",
  ),
};

const STRING_LABELS: Readonly<Partial<Record<string, string>>> = {
  NEEDED: "Shared library",
  SONAME: "Library soname",
  RPATH: "Library rpath",
  RUNPATH: "Library runpath",
};

const FLAGS = "ORIGIN SYMBOLIC TEXTREL BIND_NOW STATIC_TLS".split(" ");
const GNU_FLAGS = (
  "NOW GLOBAL GROUP NODELETE LOADFLTR INITFIRST NOOPEN ORIGIN DIRECT TRANS INTERPOSE NODEFLIB NODUMP CONFALT " +
  "ENDFILTEE DISPRELDNE DISPRELPND NODIRECT IGNMULDEF NOKSYMS NOHDR EDITED NORELOC SYMINTPOSE GLOBAUDIT SINGLETON STUB PIE"
).split(" ");

export const POSITION_INDEPENDENT_FLAG = 1n << BigInt(GNU_FLAGS.indexOf("PIE"));

export function describeDynamicEntries(file: ElfFile, table: DynamicTable): DescribedEntry[] {
  const stringAt = dynamicStrings(file, table);
  return table.entries.map(({ tag, value }) => {
    const name = TAGS[tag] ?? `<unknown>: ${hex(tag)}`;
    const text = STRING_LABELS[name] && stringAt(value);
    return {
      tag,
      name,
      value: text === undefined ? describeValue(name, value) : `${STRING_LABELS[name]}: [${text}]`,
    };
  });
}

function describeValue(name: string, value: bigint): string {
  const setFlags = (names: readonly string[]): string[] =>
    names.filter((_, bit) => (value >> BigInt(bit)) & 1n);
  if (name === "FLAGS") return setFlags(FLAGS).join(" ");
  if (name === "FLAGS_1") return `Flags: ${setFlags(GNU_FLAGS).join(" ") || "None"}`;
  if (name === "PLTREL") return TAGS[Number(value)] ?? `${value}`;
  if (name === "BIND_NOW") return "";
  if (/(SZ|ENT)$/.test(name)) return `${value} (bytes)`;
  return /(NUM|COUNT)$/.test(name) ? `${value}` : `0x${hex(value)}`;
}
