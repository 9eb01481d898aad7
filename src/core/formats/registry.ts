import { fullFormatName } from "../reference/outputs.ts";
import { coff, win32, win64 } from "./coff/object-format.ts";
import { bin } from "./flat/bin.ts";
import { elf32, elf64, elfx32 } from "./elf/object-format.ts";
import { ith, srec } from "./flat/hex-formats.ts";
import { ieee } from "./ieee/format.ts";
import { macho32, macho64 } from "./macho/object-format.ts";
import { obj } from "./omf/format.ts";
import { aout, aoutb } from "./three-sections/aout.ts";
import { as86 } from "./three-sections/as86.ts";
import { rdf } from "./three-sections/rdf.ts";
import { dbg } from "./trace.ts";
import type { OutputFormat } from "./format.ts";

export const FORMATS: readonly OutputFormat[] = [
  bin,
  elf32,
  elf64,
  elfx32,
  win32,
  win64,
  coff,
  macho32,
  macho64,
  obj,
  aout,
  aoutb,
  as86,
  ieee,
  rdf,
  ith,
  srec,
  dbg,
];

export function findFormat(name: string): OutputFormat | undefined {
  const wanted = fullFormatName(name);
  return FORMATS.find((format) => format.name === wanted);
}
