import { bin } from "./flat/bin.ts";
import { elf32, elf64, elfx32 } from "./elf/object-format.ts";
import type { OutputFormat } from "./format.ts";

export const FORMATS: readonly OutputFormat[] = [bin, elf32, elf64, elfx32];

const ALIASES: ReadonlyMap<string, string> = new Map([["elf", "elf32"]]);

export function findFormat(name: string): OutputFormat | undefined {
  const lower = name.toLowerCase();
  return FORMATS.find((format) => format.name === (ALIASES.get(lower) ?? lower));
}
