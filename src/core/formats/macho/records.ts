import type { WordSize } from "../fields.ts";
import { NAME_SIZE } from "./constants.ts";

type Field = readonly [size: number, title: string];

export const HEADER = {
  magic: [4, "Magic number"],
  cputype: [4, "Processor"],
  cpusubtype: [4, "Model"],
  filetype: [4, "Type"],
  ncmds: [4, "Number of commands"],
  sizeofcmds: [4, "Size of the commands"],
  flags: [4, "Flags"],
} as const;

export const COMMAND = { cmd: [4, "Command"], cmdsize: [4, "Size of the command"] } as const;

export const SYMBOLS = {
  ...COMMAND,
  symoff: [4, "Symbol table offset"],
  nsyms: [4, "Number of symbols"],
  stroff: [4, "String table offset"],
  strsize: [4, "String table size"],
} as const;

/** `r_info` stands for the bit fields that follow `r_symbolnum`. */
export const RELOCATION = {
  r_address: [4, "Offset"],
  r_symbolnum: [3, "Symbol"],
  r_info: [1, "Type"],
} as const;

function bothSizes<Name extends string>(
  fields: (word: number) => Record<Name, Field>,
): Record<WordSize, Record<Name, Field>> {
  return { 4: fields(4), 8: fields(8) };
}

export const SEGMENT = bothSizes((word) => ({
  ...COMMAND,
  segname: [NAME_SIZE, "Name"],
  vmaddr: [word, "Address"],
  vmsize: [word, "Size in memory"],
  fileoff: [word, "Offset"],
  filesize: [word, "Size in the file"],
  maxprot: [4, "Most access"],
  initprot: [4, "Access"],
  nsects: [4, "Number of sections"],
  flags: [4, "Flags"],
}));

export const SECTION = bothSizes((word) => ({
  sectname: [NAME_SIZE, "Name"],
  segname: [NAME_SIZE, "Segment"],
  addr: [word, "Address"],
  size: [word, "Size"],
  offset: [4, "Offset"],
  align: [4, "Alignment"],
  reloff: [4, "Relocations at"],
  nreloc: [4, "Relocations"],
  flags: [4, "Flags"],
  reserved: [4 + word, "Reserved"],
}));

export const SYMBOL = bothSizes((word) => ({
  n_strx: [4, "Name"],
  n_type: [1, "Type"],
  n_sect: [1, "Section"],
  n_desc: [2, "Details"],
  n_value: [word, "Value"],
}));
