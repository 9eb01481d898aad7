import { Machine } from "../../core/formats/elf/constants.ts";
import type { ElfFile } from "../../core/formats/elf/reader.ts";

/** GNU's names for the kinds of ELF file. */
export const ELF_FORMATS = {
  "elf64-x86-64": { wordSize: 8, machine: Machine.X86_64 },
  "elf32-i386": { wordSize: 4, machine: Machine.I386 },
  "elf32-x86-64": { wordSize: 4, machine: Machine.X86_64 },
} as const;

export function formatName({ wordSize, header, foreign }: ElfFile): string {
  if (foreign) return foreign.formatName;
  const known = Object.entries(ELF_FORMATS).find(
    ([, format]) => format.wordSize === wordSize && format.machine === header.machine,
  );
  return known?.[0] ?? `elf${wordSize * 8}-little`;
}
