// Finds where the program starts, or explains why it has no start.

import { SectionFlag, SymbolBinding, SymbolType } from "../formats/elf/constants.ts";
import { hasBytes } from "../formats/elf/sections.ts";
import { fromByteString, toByteString } from "../source/byte-strings.ts";
import { addressOf, type Link, type LinkSymbol, SymbolState } from "./model.ts";
import { placeOfSymbol, quote, reportError } from "./problems.ts";

const NUMBER = /^(0x[\da-f]+|\d+)$/i;
const LOOKS_LIKE_START = /^_*(start|main)$/i;

export function entryName({ options }: Link): string {
  return toByteString(options.entry ?? "_start");
}

export function* localLabels(link: Link): Generator<LinkSymbol> {
  for (const module of link.modules) {
    for (const symbol of module.symbols) {
      const isLabel = symbol.type !== SymbolType.File && symbol.type !== SymbolType.Section;
      if (isLabel && symbol.binding === SymbolBinding.Local) yield symbol;
    }
  }
}

export function findLocal(link: Link, name: string): LinkSymbol | undefined {
  for (const symbol of localLabels(link)) if (symbol.name === name) return symbol;
  return undefined;
}

export function findEntry(link: Link): bigint {
  const name = entryName(link);
  const symbol = link.globals.get(name);
  if (symbol?.state === SymbolState.Defined) {
    checkIsCode(link, symbol);
    return addressOf(symbol);
  }
  if (NUMBER.test(name)) return BigInt(/^0\d+$/.test(name) ? parseInt(name, 8) : name);
  const local = findLocal(link, name) ?? (link.libraries.size > 0 ? findLocal(link, "main") : undefined);
  if (local) {
    reportError(
      link,
      `${quote(local.name)} is not global, so the linker cannot see where the program starts; ` +
        `add the line 'global ${fromByteString(local.name)}'`,
      { ...placeOfSymbol(local), symbol: local.name },
    );
    return addressOf(local);
  }
  reportNoEntry(link, name);
  return 0n;
}

function checkIsCode(link: Link, symbol: LinkSymbol): void {
  const { piece, name } = symbol;
  if (!piece || (hasBytes(piece) && piece.flags & SectionFlag.Execute)) return;
  const message =
    `the program starts at ${quote(name)}, but its section ${quote(piece.name)} is not for code; ` +
    "put 'section .text' before it";
  link.problems.push({ severity: "warning", message, ...placeOfSymbol(symbol), symbol: name });
}

function reportNoEntry(link: Link, name: string): void {
  const defined = [...link.globals.values()].filter(({ state }) => state === SymbolState.Defined);
  const near = [...defined, ...localLabels(link)].find((symbol) => LOOKS_LIKE_START.test(symbol.name));
  const text = fromByteString(name);
  let fix = `put the label '${text}:' before the first instruction and add the line 'global ${text}'`;
  if (near?.name === "main" && link.libraries.size === 0) {
    fix = "a program that starts at 'main' needs the C library, so link with -lc";
  } else if (near) {
    fix = `rename ${quote(near.name)} to '${text}' and declare it with 'global ${text}'`;
  }
  const details = near ? { ...placeOfSymbol(near), symbol: near.name } : { symbol: name };
  reportError(link, `the program has no entry point, as nothing defines '${text}'; ${fix}`, details);
}
