import { isCoff, readCoff } from "./coff/reader.ts";
import { type ElfFile, isElf, readElf } from "./elf/reader.ts";
import { isMacho, readMacho } from "./macho/reader.ts";

/** Reads ELF, COFF or Mach-O. Undefined if the bytes are none of these. */
export function readAnyObject(bytes: Uint8Array): ElfFile | undefined {
  if (isElf(bytes)) return readElf(bytes);
  return isMacho(bytes) ? readMacho(bytes) : isCoff(bytes) ? readCoff(bytes) : undefined;
}
