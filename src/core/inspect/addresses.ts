// From addresses to the bytes of the file.

import { FileType } from "../formats/elf/constants.ts";
import type { ElfFile, ElfSection } from "../formats/elf/reader.ts";
import { segmentStoring } from "../formats/elf/sections.ts";
import type { ByteRange } from "./model.ts";

/** As much of the range as the file has. */
export function inFile({ bytes }: ElfFile, offset: number, size: number): ByteRange | undefined {
  const present = Math.min(size, bytes.length - offset);
  return present > 0 ? { offset, size: present } : undefined;
}

/** In an object file, an address counts from the start of `section`. */
export function bytesAtAddress(
  file: ElfFile,
  address: bigint,
  size: number,
  section?: ElfSection,
): ByteRange | undefined {
  if (file.header.type === FileType.Relocatable) {
    const offset = Number(address);
    return section && inFile(file, section.offset + offset, Math.min(size, section.bytes.length - offset));
  }
  const load = segmentStoring(file, address);
  const offset = Number(address - (load?.address ?? 0n));
  return load && inFile(file, load.offset + offset, Math.min(size, load.fileSize - offset));
}
