import { SymbolType } from "../formats/elf/constants.ts";
import type { ElfFile, ElfSection } from "../formats/elf/reader.ts";
import { relocationName } from "../formats/elf/relocation-names.ts";
import { isLinkTimeRelocations } from "../formats/elf/sections.ts";
import {
  displayName,
  type ElfRelocation,
  type ElfSymbol,
  readRelocations,
  symbolTables,
} from "../formats/elf/tables.ts";
import { signedAt } from "../formats/fields.ts";
import type { ForeignRelocation } from "../formats/foreign-object.ts";
import { withOffset } from "../formats/numbers.ts";
import { targetFor } from "../linker/targets.ts";

export interface NamedRelocation {
  /** In the section that it applies to. */
  readonly offset: bigint;
  readonly type: string;
  /** A byte string. */
  readonly symbol: string;
  /** Set if the symbol only stands for this section. */
  readonly section: ElfSection | undefined;
  /** In the table. */
  readonly addend: bigint;
  /** In the table, or on i386 in the bytes to be relocated. */
  readonly fullAddend: bigint;
  readonly isRelative: boolean;
}

/** The relocations that wait for the linker, by the index of the section that they apply to. */
export function relocationsBySection(file: ElfFile): Map<number, NamedRelocation[]> {
  if (file.foreign)
    return new Map(
      [...file.foreign.relocations].map(([index, list]) => [
        index,
        list.map((relocation) => namedForeign(file.sections[index], relocation)),
      ]),
    );
  const symbolsOf = symbolTables(file);
  const bySection = new Map<number, NamedRelocation[]>();
  for (const table of file.sections) {
    const section = file.sections.at(table.info);
    if (!section || !isLinkTimeRelocations(file, table)) continue;
    const list = bySection.get(section.index) ?? [];
    for (const relocation of readRelocations(file, table)) {
      const symbol = relocation.symbol > 0 ? symbolsOf(table.link).at(relocation.symbol) : undefined;
      list.push(named(file, section, relocation, symbol));
    }
    bySection.set(section.index, list);
  }
  return bySection;
}

function named(
  file: ElfFile,
  section: ElfSection,
  relocation: ElfRelocation,
  symbol: ElfSymbol | undefined,
): NamedRelocation {
  const { machine } = file.header;
  const { type, addend } = relocation;
  const offset = BigInt.asUintN(64, relocation.offset - section.address);
  const { bytes: size = 0, base } = targetFor(machine)?.formulas.get(type) ?? {};
  return {
    offset,
    type: relocationName(machine, type) ?? `unknown:${type}`,
    symbol: symbol ? displayName(symbol) : "*ABS*",
    section: symbol?.type === SymbolType.Section ? symbol.section : undefined,
    addend: addend ?? 0n,
    fullAddend: addend ?? signedAt(section.bytes, Number(offset), size),
    isRelative: base === "place",
  };
}

function namedForeign({ bytes }: ElfSection, relocation: ForeignRelocation): NamedRelocation {
  const { offset, size, type, target, isRelative, bias, addend = 0n } = relocation;
  const [symbol, section] = typeof target === "string" ? [target, undefined] : [target.name, target];
  const fullAddend = bias + signedAt(bytes, offset, size);
  return { offset: BigInt(offset), type, symbol, section, addend, fullAddend, isRelative };
}

/** As in `puts-0x4`. */
export function relocationTarget({ symbol, addend }: NamedRelocation, digits = 0): string {
  return withOffset(symbol, addend, digits);
}
