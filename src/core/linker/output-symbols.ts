// The executable's symbols, as its symbol tables list them.

import { SectionIndex, SymbolBinding, SymbolType, SymbolVisibility } from "../formats/elf/constants.ts";
import type { NewSymbol } from "../formats/elf/file-writer.ts";
import type { Indirection } from "./indirection.ts";
import { addressOf, type Link, type LinkSymbol, type OutputSection, SymbolState } from "./model.ts";

export class OutputSymbols {
  private readonly indices = new Map<OutputSection, number>();

  constructor(private readonly indirection: Indirection) {}

  /** Empty sections get no header, so their symbols count as in the section before. */
  numberSections(sections: readonly OutputSection[]): void {
    let count = 0;
    for (const section of sections) {
      if (section.size > 0) count++;
      if (count > 0) this.indices.set(section, count);
    }
  }

  describe(symbol: LinkSymbol): NewSymbol {
    const { name, size, binding, type, other, state, piece } = symbol;
    const { indirection } = this;
    if (state !== SymbolState.Defined) {
      const value = indirection.addressTaken.has(symbol) ? indirection.addressOf(symbol) : 0n;
      return { name, size, binding, type, other, value, sectionIndex: SectionIndex.Undefined };
    }
    const value = type === SymbolType.ThreadLocal ? indirection.blockOffset(symbol) : addressOf(symbol);
    const sectionIndex = (piece?.output && this.indices.get(piece.output)) ?? SectionIndex.Absolute;
    return { name, size, binding, type, other, value, sectionIndex };
  }

  /** The local symbols of each module, then the global ones. */
  all({ modules, globals }: Link): NewSymbol[] {
    const locals = modules.flatMap(({ symbols }) =>
      symbols.filter(
        ({ binding, type, name }) => binding === SymbolBinding.Local && type !== SymbolType.Section && name,
      ),
    );
    return [...locals, ...globals.values()]
      .filter(({ piece }) => !piece || piece.output)
      .map((symbol) => this.describe(symbol));
  }
}

export function isVisibleOutside({ other }: LinkSymbol): boolean {
  const visibility = other & 3;
  return visibility === SymbolVisibility.Default || visibility === SymbolVisibility.Protected;
}
