// What readelf calls ELF's numbers.

import { Machine, SectionIndex, SectionType, SegmentFlag, SegmentType } from "../formats/elf/constants.ts";
import { hex } from "../formats/numbers.ts";

type Names = Readonly<Partial<Record<number, string>>>;

/** Names for consecutive numbers. A dash is an unused one. */
export function numbered(first: number, names: string): Names {
  return Object.fromEntries(
    names.split(" ").flatMap((name, index) => (name === "-" ? [] : [[first + index, name]])),
  );
}

const FILE_TYPES = [
  "NONE (None)",
  "REL (Relocatable file)",
  "EXEC (Executable file)",
  "DYN (Shared object file)",
  "CORE (Core file)",
];

const MACHINES: Names = {
  0: "None",
  [Machine.I386]: "Intel 80386",
  6: "Intel MCU",
  40: "ARM",
  [Machine.X86_64]: "Advanced Micro Devices X86-64",
  180: "Intel L1OM",
  181: "Intel K1OM",
  183: "AArch64",
  243: "RISC-V",
};

const SYSTEMS: Names = {
  ...numbered(0, "- HP-UX NetBSD GNU - - Solaris AIX IRIX FreeBSD TRU64 - OpenBSD"),
  0: "System V",
};

const SECTION_TYPES: Names = {
  ...numbered(0, "NULL PROGBITS SYMTAB STRTAB RELA HASH DYNAMIC NOTE NOBITS REL SHLIB DYNSYM"),
  ...numbered(SectionType.InitArray, "INIT_ARRAY FINI_ARRAY PREINIT_ARRAY GROUP - RELR"),
  ...numbered(0x6ffffff5, "GNU_ATTRIBUTES GNU_HASH GNU_LIBLIST - - - - - VERDEF VERNEED VERSYM"),
  [SectionType.ExtendedSectionIndices]: "SYMTAB SECTION INDICES",
  [SectionType.X86_64Unwind]: "X86_64_UNWIND",
};

const SEGMENT_TYPES: Names = {
  ...numbered(0, "NULL LOAD DYNAMIC INTERP NOTE SHLIB PHDR TLS"),
  ...numbered(SegmentType.GnuExceptionFrame, "GNU_EH_FRAME GNU_STACK GNU_RELRO GNU_PROPERTY GNU_SFRAME"),
};

const SYMBOL_TYPES = numbered(0, "NOTYPE OBJECT FUNC SECTION FILE COMMON TLS - RELC SRELC IFUNC");
const BINDINGS = numbered(0, "LOCAL GLOBAL WEAK - - - - - - - UNIQUE");
const VISIBILITIES = ["DEFAULT", "INTERNAL", "HIDDEN", "PROTECTED"];
const SPECIAL_SECTIONS: Names = {
  [SectionIndex.Undefined]: "UND",
  [SectionIndex.Absolute]: "ABS",
  [SectionIndex.Common]: "COM",
};

/** By bit. `o` and `p` are for a system or a processor to define; `x` is unknown. */
const SECTION_FLAG_LETTERS = "WAXxMSILOGTCxxxxxxxxoRooDooolppE";

export function className(elfClass: number): string {
  return ["none", "ELF32", "ELF64"].at(elfClass) ?? `<unknown: ${hex(elfClass)}>`;
}

export function byteOrderName(order: number): string {
  return (
    ["none", "2's complement, little endian", "2's complement, big endian"].at(order) ??
    `<unknown: ${hex(order)}>`
  );
}

export function fileTypeName(type: number): string {
  return FILE_TYPES.at(type) ?? `<unknown>: ${hex(type)}`;
}

export function machineName(machine: number): string {
  return MACHINES[machine] ?? `<unknown>: 0x${hex(machine)}`;
}

export function systemName(osAbi: number): string {
  return SYSTEMS[osAbi] ? `UNIX - ${SYSTEMS[osAbi]}` : `<unknown: ${hex(osAbi)}>`;
}

function reservedName(type: number): string | undefined {
  const offset = (base: number): string => (type === base ? "0" : `0x${hex(type - base)}`);
  if (type >= 0x60000000 && type < 0x70000000) return `LOOS+${offset(0x60000000)}`;
  return type >= 0x70000000 && type < 0x80000000 ? `LOPROC+${offset(0x70000000)}` : undefined;
}

export function sectionTypeName(type: number): string {
  return SECTION_TYPES[type] ?? reservedName(type) ?? `${hex(type, 8)}: <unknown>`;
}

export function segmentTypeName(type: number): string {
  return SEGMENT_TYPES[type] ?? reservedName(type) ?? `<unknown>: ${hex(type)}`;
}

export function sectionFlagLetters(flags: number): string {
  return [...SECTION_FLAG_LETTERS].filter((_, bit) => (flags >>> bit) & 1).join("");
}

export function segmentFlagLetters(flags: number): string {
  const letter = (flag: SegmentFlag, text: string): string => (flags & flag ? text : " ");
  return letter(SegmentFlag.Read, "R") + letter(SegmentFlag.Write, "W") + letter(SegmentFlag.Execute, "E");
}

export function symbolTypeName(type: number): string {
  return SYMBOL_TYPES[type] ?? `<unknown>: ${type}`;
}

export function bindingName(binding: number): string {
  return BINDINGS[binding] ?? `<unknown>: ${binding}`;
}

export function visibilityName(other: number): string {
  return VISIBILITIES[other & 3];
}

export function sectionIndexName(index: number): string {
  return SPECIAL_SECTIONS[index] ?? `${index}`;
}
