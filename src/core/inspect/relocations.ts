import type { ElfFile } from "../formats/elf/reader.ts";
import { relocationName } from "../formats/elf/relocation-names.ts";
import { isLinkTimeRelocations } from "../formats/elf/sections.ts";
import { displayName, readRelocations, symbolTables } from "../formats/elf/tables.ts";
import { hex } from "../formats/numbers.ts";

export interface NamedRelocation {
  /** In the section that it applies to. */
  readonly offset: bigint;
  readonly type: string;
  /** A byte string. */
  readonly symbol: string;
  readonly addend: bigint;
}

/** The relocations that wait for the linker, by the index of the section that they apply to. */
export function relocationsBySection(file: ElfFile): Map<number, NamedRelocation[]> {
  const symbolsOf = symbolTables(file);
  const bySection = new Map<number, NamedRelocation[]>();
  for (const table of file.sections) {
    if (!isLinkTimeRelocations(file, table)) continue;
    const list = bySection.get(table.info) ?? [];
    const base = file.sections.at(table.info)?.address ?? 0n;
    for (const { offset, type, symbol: index, addend = 0n } of readRelocations(file, table)) {
      const symbol = index > 0 ? symbolsOf(table.link).at(index) : undefined;
      list.push({
        offset: BigInt.asUintN(64, offset - base),
        type: relocationName(file.header.machine, type) ?? `unknown:${type}`,
        symbol: symbol ? displayName(symbol) : "*ABS*",
        addend,
      });
    }
    bySection.set(table.info, list);
  }
  return bySection;
}

/** As in `puts-0x4`. */
export function relocationTarget({ symbol, addend }: NamedRelocation, digits = 0): string {
  if (addend === 0n) return symbol;
  return addend < 0n ? `${symbol}-0x${hex(-addend, digits)}` : `${symbol}+0x${hex(addend, digits)}`;
}
