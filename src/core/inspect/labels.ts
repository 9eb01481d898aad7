// Names for addresses, for disassembly. All are byte strings.

import { DynamicTag, FileType, Machine, SymbolBinding, SymbolType } from "../formats/elf/constants.ts";
import { dynamicValue, readDynamicTable } from "../formats/elf/dynamic-tables.ts";
import type { ElfFile, ElfSection } from "../formats/elf/reader.ts";
import { isAllocated } from "../formats/elf/sections.ts";
import { isRelocationTable, readRelocations, symbolTables } from "../formats/elf/tables.ts";
import { signedAt } from "../formats/fields.ts";
import { compare, hexBytes, lastAtOrBelow, withOffset } from "../formats/numbers.ts";
import { targetFor } from "../linker/targets.ts";
import { isDebugging, type ListedSymbol, listSymbols } from "./symbols.ts";

export interface Label {
  readonly address: bigint;
  readonly name: string;
}

const PLT_STEP = 8;
/** An optional `endbr` and `bnd`, then a jump through an address, or through one counted from `ebx`. */
const PLT_JUMP = /^(?:f30f1ef[ab])?(?:f2)?ff(25|a3)/;

function addressOf({ address }: Label): bigint {
  return address;
}

/** Of several names for one address, objdump shows a function before a plain label and a global before a local. */
function preference(left: ListedSymbol, right: ListedSymbol): number {
  const rank = ({ type, binding }: ListedSymbol): number =>
    (type === SymbolType.Function ? 0 : type === SymbolType.Object ? 3 : 6) +
    (binding === SymbolBinding.Global ? 0 : binding === SymbolBinding.Local ? 2 : 1);
  return rank(left) - rank(right) || right.size - left.size || compare(left.name, right.name);
}

export class Labels {
  private readonly bySection = new Map<ElfSection, Label[]>();
  private readonly loaded: ElfSection[];
  private readonly slots: ReadonlyMap<bigint, string>;

  constructor(private readonly file: ElfFile) {
    this.loaded = file.sections.filter((section) => isAllocated(section) && section.size > 0);
    this.loaded.sort((left, right) => compare(left.address, right.address));
    this.slots = runTimeSlots(file);
    const symbols = listSymbols(file, false);
    for (const symbol of (symbols.length > 0 ? symbols : listSymbols(file, true)).sort(preference)) {
      const { section, value, name, type } = symbol;
      if (!section || !name || name === section.name || isDebugging(symbol)) continue;
      const isOffset = file.header.type === FileType.Relocatable;
      if (isOffset || type !== SymbolType.ThreadLocal)
        this.add(section, { address: isOffset ? section.address + value : value, name });
    }
    const got = dynamicValue(readDynamicTable(file), DynamicTag.PltGot) ?? 0n;
    for (const section of this.loaded) if (section.name.startsWith(".plt")) this.addStubs(section, got);
    for (const [section, labels] of this.bySection) {
      labels.sort((left, right) => compare(left.address, right.address));
      this.bySection.set(
        section,
        labels.filter(({ address }, index) => address !== labels[index - 1]?.address),
      );
    }
  }

  /** In order, one for an address. */
  in(section: ElfSection): readonly Label[] {
    return this.bySection.get(section) ?? [];
  }

  /** As in `loop+0x4`. */
  describeIn(section: ElfSection, address: bigint): string {
    const labels = this.in(section);
    const label = labels.at(Math.max(0, lastAtOrBelow(labels, addressOf, address))) ?? section;
    return withOffset(label.name, address - label.address);
  }

  /** For an address of a linked file. Undefined if no section holds it. */
  describe(address: bigint): string | undefined {
    const index = lastAtOrBelow(this.loaded, addressOf, address);
    if (index < 0 || address - this.loaded[index].address >= this.loaded[index].size) return undefined;
    return this.slots.get(address) ?? this.describeIn(this.loaded[index], address);
  }

  private add(section: ElfSection, label: Label): void {
    const labels = this.bySection.get(section) ?? [];
    labels.push(label);
    this.bySection.set(section, labels);
  }

  /** The stubs of the PLT have no symbols, so each is named after the slot that it jumps through. */
  private addStubs(section: ElfSection, got: bigint): void {
    const { bytes, address } = section;
    for (let at = 0; at < bytes.length; at += PLT_STEP) {
      const jump = PLT_JUMP.exec(hexBytes(bytes.subarray(at, at + PLT_STEP)));
      if (!jump) continue;
      const operand = at + jump[0].length / 2;
      const base =
        this.file.header.machine === Machine.X86_64
          ? address + BigInt(operand + 4)
          : jump[1] === "a3"
            ? got
            : 0n;
      const slot = base + signedAt(bytes, operand, 4);
      const name = this.slots.get(BigInt.asUintN(this.file.wordSize * 8, slot));
      if (name) this.add(section, { address: address + BigInt(at), name: `${name}@plt` });
    }
  }
}

/** The symbol that the dynamic linker puts at each address. */
function runTimeSlots(file: ElfFile): Map<bigint, string> {
  const symbolsOf = symbolTables(file);
  const indirect = targetFor(file.header.machine)?.runTime.indirect;
  const tables = file.sections.filter((table) => isRelocationTable(table) && isAllocated(table));
  return new Map(
    tables.flatMap((table) =>
      readRelocations(file, table).flatMap(({ offset, type, symbol, addend = 0n }) => {
        const name = type === indirect ? withOffset("*ABS*", addend) : symbolsOf(table.link).at(symbol)?.name;
        return name ? [[offset, name] as const] : [];
      }),
    ),
  );
}
