import type { ElfFile } from "../formats/elf/reader.ts";
import { HEADER } from "../formats/elf/records.ts";
import { hex, hexBytes } from "../formats/numbers.ts";
import { bytesAtAddress } from "./addresses.ts";
import { contains, type Row, type Table } from "./model.ts";
import { byteOrderName, className, fileTypeName, machineName, systemName } from "./names.ts";

export function headerTable(file: ElfFile): Table {
  const { header, bytes } = file;
  const { names, fields } = HEADER[file.wordSize];
  const descriptions = {
    magic: ["Magic number", "EI_MAG", hexBytes(bytes.subarray(0, 4), " ")],
    elfClass: ["Class", "EI_CLASS", className(header.elfClass)],
    byteOrder: ["Byte order", "EI_DATA", byteOrderName(header.byteOrder)],
    identityVersion: ["Header version", "EI_VERSION", header.identityVersion],
    osAbi: ["System", "EI_OSABI", systemName(header.osAbi)],
    abiVersion: ["ABI version", "EI_ABIVERSION", header.abiVersion],
    padding: ["Padding", "EI_PAD", hexBytes(bytes.subarray(fields.padding.offset, fields.type.offset), " ")],
    type: ["Type", "e_type", fileTypeName(header.type)],
    machine: ["Machine", "e_machine", machineName(header.machine)],
    version: ["File version", "e_version", header.version],
    entry: ["Entry point", "e_entry", `0x${hex(header.entry)}`],
    segmentsOffset: ["Segment table offset", "e_phoff", `0x${hex(header.segmentsOffset)}`],
    sectionsOffset: ["Section table offset", "e_shoff", `0x${hex(header.sectionsOffset)}`],
    flags: ["Flags", "e_flags", `0x${hex(header.flags)}`],
    headerSize: ["Size of this header", "e_ehsize", header.headerSize],
    segmentSize: ["Size of a segment header", "e_phentsize", header.segmentSize],
    segmentCount: ["Number of segments", "e_phnum", header.segmentCount],
    sectionSize: ["Size of a section header", "e_shentsize", header.sectionSize],
    sectionCount: ["Number of sections", "e_shnum", header.sectionCount],
    namesIndex: ["Section with the names", "e_shstrndx", header.namesIndex],
  } as const;
  // A hand-made file may end within its header.
  const present = names.filter((name) => fields[name].offset < bytes.length);
  const rows = present.map((name): Row => {
    const [label, field, value] = descriptions[name];
    const { offset, size } = fields[name];
    const range = { offset, size: Math.min(size, bytes.length - offset) };
    const target = name === "entry" ? bytesAtAddress(file, header.entry, 1) : undefined;
    return { cells: [label, field, value].map((text) => ({ text: `${text}`, field, range })), range, target };
  });
  return fieldTable(rows, "the ELF header");
}

/** One record, with a row for each field. */
export function fieldTable(rows: readonly Row[], recordName: string): Table {
  return {
    kind: "header",
    title: "Header",
    columns: ["Field", "Name", "Value"],
    rowCount: () => rows.length,
    row: (index) => rows[index],
    fieldAt(offset) {
      const row = rows.find(({ range }) => contains(range, offset));
      return row && { ...row.range, name: `${row.cells[1].text} of ${recordName}` };
    },
  };
}
