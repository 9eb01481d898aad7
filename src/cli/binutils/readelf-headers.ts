// readelf's -h, -l and -S.

import { DynamicTag, FileType, Machine, OsAbi, SegmentType } from "../../core/formats/elf/constants.ts";
import { dynamicValue, readDynamicTable, readInterpreter } from "../../core/formats/elf/dynamic-tables.ts";
import type { ElfFile, ElfSection, ElfSegment } from "../../core/formats/elf/reader.ts";
import { isInSegment } from "../../core/formats/elf/sections.ts";
import { hex, hexBytes } from "../../core/formats/numbers.ts";
import { POSITION_INDEPENDENT_FLAG } from "../../core/inspect/dynamic-entries.ts";
import {
  byteOrderName,
  className,
  fileTypeName,
  machineName,
  sectionFlagLetters,
  sectionTypeName,
  segmentFlagLetters,
  segmentTypeName,
  systemName,
} from "../../core/inspect/names.ts";
import { printable, word } from "./objects.ts";
import { counted, fitName, prefixedHex, type View } from "./readelf-text.ts";

function typeName(file: ElfFile): string {
  const flags = dynamicValue(readDynamicTable(file), DynamicTag.GnuFlags) ?? 0n;
  const isProgram = file.header.type === FileType.Shared && flags & POSITION_INDEPENDENT_FLAG;
  return isProgram ? "DYN (Position-Independent Executable file)" : fileTypeName(file.header.type);
}

export function fileHeader({ file }: View): string[] {
  const { header, sections } = file;
  const version = header.identityVersion;
  const hasExtendedCount = header.sectionCount === 0 && sections.length > 0;
  const rows = [
    ["Class", className(header.elfClass)],
    ["Data", byteOrderName(header.byteOrder)],
    ["Version", `${version}${["", " (current)"].at(version) ?? " <unknown>"}`],
    ["OS/ABI", systemName(header.osAbi)],
    ["ABI Version", header.abiVersion],
    ["Type", typeName(file)],
    ["Machine", machineName(header.machine)],
    ["Version", `0x${hex(header.version)}`],
    ["Entry point address", `0x${hex(header.entry)}`],
    ["Start of program headers", `${header.segmentsOffset} (bytes into file)`],
    ["Start of section headers", `${header.sectionsOffset} (bytes into file)`],
    ["Flags", `0x${hex(header.flags)}`],
    ["Size of this header", `${header.headerSize} (bytes)`],
    ["Size of program headers", `${header.segmentSize} (bytes)`],
    ["Number of program headers", header.segmentCount],
    ["Size of section headers", `${header.sectionSize} (bytes)`],
    ["Number of section headers", hasExtendedCount ? `0 (${sections.length})` : header.sectionCount],
    ["Section header string table index", header.namesIndex],
  ];
  const magic = `  Magic:   ${hexBytes(file.bytes.subarray(0, 16), " ")} `;
  return ["ELF Header:", magic, ...rows.map(([label, value]) => `  ${`${label}:`.padEnd(35)}${value}`)];
}

export function sectionHeaders(view: View): string[] {
  const { file, wide, hasHeader } = view;
  const { header, sections } = file;
  if (sections.length === 0) return ["", "There are no sections in this file."];
  const columns =
    file.wordSize === 4
      ? ["Addr     Off    Size   ES Flg Lk Inf Al"]
      : wide
        ? ["Address          Off    Size   ES Flg Lk Inf Al"]
        : [" Address           Offset", "       Size              EntSize          Flags  Link  Info  Align"];
  const canRetain = header.osAbi === OsAbi.Gnu || header.osAbi === OsAbi.FreeBsd;
  const ownFlags = [
    canRetain && "R (retain)",
    (canRetain || header.osAbi === OsAbi.SystemV) && "D (mbind)",
    header.machine === Machine.X86_64 && "l (large)",
  ];
  return [
    ...(hasHeader
      ? []
      : [
          `${thereAre(sections.length, "section header")}, starting at offset 0x${hex(header.sectionsOffset)}:`,
        ]),
    "",
    sections.length > 1 ? "Section Headers:" : "Section Header:",
    `  [Nr] Name              Type            ${columns.join("\n")}`,
    ...sections.map((section) => sectionRow(view, section)),
    "Key to Flags:",
    "  W (write), A (alloc), X (execute), M (merge), S (strings), I (info),",
    "  L (link order), O (extra OS processing required), G (group), T (TLS),",
    "  C (compressed), x (unknown), o (OS specific), E (exclude),",
    `  ${[...ownFlags.filter(Boolean), "p (processor specific)"].join(", ")}`,
  ];
}

function thereAre(count: number, noun: string): string {
  return `There ${count === 1 ? "is" : "are"} ${counted(count, noun)}`;
}

function sectionRow(view: View, section: ElfSection): string {
  const { file, wide } = view;
  const { offset, size, entrySize, alignment } = section;
  const pad = (value: number | string, width: number): string => `${value}`.padStart(width);
  const type = sectionTypeName(section.type)
    .slice(0, wide ? undefined : 15)
    .padEnd(15);
  const start = `  [${pad(section.index, 2)}] ${fitName(view, section.name, 17).padEnd(17)} ${type} `;
  const flags = pad(sectionFlagLetters(section.flags), 3);
  const [link, info] = [pad(section.link, 2), pad(section.info, 3)];
  if (wide || file.wordSize === 4) {
    return `${start}${word(file, section.address)} ${hex(offset, 6)} ${hex(size, 6)} ${hex(entrySize, 2)} ${flags} ${link} ${info} ${pad(alignment, 2)}`;
  }
  return (
    `${start} ${word(file, section.address)}  ${hex(offset, 8)}\n` +
    `       ${word(file, size)}  ${word(file, entrySize)} ${flags}      ${link}   ${info}     ${alignment}`
  );
}

export function programHeaders(view: View): string[] {
  const { file, wide, hasHeader } = view;
  const { header, segments } = file;
  if (segments.length === 0) return ["", "There are no program headers in this file."];
  const summary = [
    "",
    `Elf file type is ${typeName(file)}`,
    `Entry point 0x${hex(header.entry)}`,
    `${thereAre(segments.length, "program header")}, starting at offset ${header.segmentsOffset}`,
  ];
  const columns =
    file.wordSize === 4
      ? "Offset   VirtAddr   PhysAddr   FileSiz MemSiz  Flg Align"
      : wide
        ? "Offset   VirtAddr           PhysAddr           FileSiz  MemSiz   Flg Align"
        : "Offset             VirtAddr           PhysAddr\n                 FileSiz            MemSiz              Flags  Align";
  const interpreter = `\n      [Requesting program interpreter: ${readInterpreter(file)}]`;
  return [
    ...(hasHeader ? [] : summary),
    "",
    "Program Headers:",
    `  Type           ${columns}`,
    ...segments.map(
      (segment) => segmentRow(view, segment) + (segment.type === SegmentType.Interpreter ? interpreter : ""),
    ),
    ...sectionMapping(file),
  ];
}

function segmentRow({ file, wide }: View, segment: ElfSegment): string {
  const { offset, fileSize, memorySize } = segment;
  const start = `  ${segmentTypeName(segment.type).slice(0, 14).padEnd(14)} `;
  const addresses = `0x${word(file, segment.address)} 0x${word(file, segment.physicalAddress)}`;
  const flags = segmentFlagLetters(segment.flags);
  if (wide || file.wordSize === 4) {
    const digits = file.wordSize === 4 ? 5 : 6;
    const sizes = `0x${hex(fileSize, digits)} 0x${hex(memorySize, digits)}`;
    return `${start}0x${hex(offset, 6)} ${addresses} ${sizes} ${flags} ${prefixedHex(segment.alignment)}`;
  }
  return (
    `${start}0x${word(file, offset)} ${addresses}\n` +
    `                 0x${word(file, fileSize)} 0x${word(file, memorySize)}  ${flags}    0x${hex(segment.alignment)}`
  );
}

function sectionMapping({ segments, sections }: ElfFile): string[] {
  if (sections.length === 0) return [];
  const rows = segments.map((segment, index) => {
    const names = sections
      .filter((section) => isInSegment(section, segment))
      .map(({ name }) => `${printable(name)} `);
    return `   ${`${index}`.padStart(2, "0")}     ${names.join("")}`;
  });
  return ["", " Section to Segment mapping:", "  Segment Sections...", ...rows];
}
