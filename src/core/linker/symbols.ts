// Which definition of a global name wins.

import { SymbolBinding } from "../formats/elf/constants.ts";
import { defineInBss, globalSymbol, type Link, type LinkSymbol, SymbolState } from "./model.ts";
import { placeOfSymbol, quote, reportError } from "./problems.ts";

enum Strength {
  Reference,
  Weak,
  Common,
  Strong,
}

function strength({ state, binding }: LinkSymbol): Strength {
  if (state === SymbolState.Undefined) return Strength.Reference;
  if (state === SymbolState.Common) return Strength.Common;
  return binding === SymbolBinding.Global ? Strength.Strong : Strength.Weak;
}

/** Merges a module's view of a global symbol into the shared one, which it returns. */
export function addSymbol(link: Link, incoming: LinkSymbol): LinkSymbol {
  const known = globalSymbol(link, incoming.name);
  const incomingStrength = strength(incoming);
  if (incomingStrength > strength(known)) return Object.assign(known, incoming);
  if (incomingStrength < strength(known)) return known;
  if (incomingStrength === Strength.Reference && incoming.binding !== SymbolBinding.Weak) {
    known.binding = SymbolBinding.Global;
  } else if (incomingStrength === Strength.Common) {
    known.size = Math.max(known.size, incoming.size);
    if (incoming.value > known.value) known.value = incoming.value;
  } else if (incomingStrength === Strength.Strong) {
    reportDuplicate(link, known, incoming);
  }
  return known;
}

function reportDuplicate(link: Link, first: LinkSymbol, second: LinkSymbol): void {
  // A constant from a shared include file is the same constant.
  if (!first.piece && !second.piece && first.value === second.value) return;
  const related = placeOfSymbol(first);
  reportError(
    link,
    `${quote(second.name)} is defined twice, here and in ${first.module?.name}; ` +
      "rename one of them, or declare it 'extern' in all modules but one",
    { ...placeOfSymbol(second), symbol: second.name, related },
  );
}

export function allocateCommonSymbols(link: Link): void {
  for (const symbol of link.globals.values()) {
    if (symbol.state !== SymbolState.Common) continue;
    // NASM leaves the alignment 0 unless the source gives one.
    const natural = Math.min(16, 2 ** Math.ceil(Math.log2(symbol.size || 1)));
    defineInBss(link, symbol, Number(symbol.value) || natural);
  }
}
