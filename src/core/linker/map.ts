// The link map: each output section, the inputs within it and their global symbols, in GNU ld's columns.

import { compare, hex } from "../formats/numbers.ts";
import { fromByteString } from "../source/byte-strings.ts";
import type { Layout } from "./layout.ts";
import { addressOf, type Link, type LinkSymbol, type OutputSection, type Piece } from "./model.ts";

const NAME_WIDTH = 16;

export function describeLayout(link: Link, layout: Layout): string {
  const symbols = new Map<Piece | undefined, LinkSymbol[]>();
  for (const symbol of [...link.globals.values()].sort((left, right) => compare(left.value, right.value))) {
    const siblings = symbols.get(symbol.piece) ?? [];
    siblings.push(symbol);
    symbols.set(symbol.piece, siblings);
  }
  const address = (value: bigint): string => `0x${hex(value, link.target.wordSize * 2)}`;
  const row = (indent: string, part: Piece | OutputSection): string => {
    const name = indent + fromByteString(part.name);
    const column =
      name.length < NAME_WIDTH - 1 ? name.padEnd(NAME_WIDTH) : `${name}\n${" ".repeat(NAME_WIDTH)}`;
    return `${column}${address(part.address)} ${`0x${hex(part.size)}`.padStart(10)}`;
  };
  const pieceRows = (piece: Piece): string[] => [
    `${row(" ", piece)} ${piece.module?.name ?? "linker"}`,
    ...(symbols.get(piece) ?? []).map((symbol) =>
      ["", address(addressOf(symbol)), fromByteString(symbol.name)].join(" ".repeat(NAME_WIDTH)),
    ),
  ];
  const lines = [
    "Linker script and memory map",
    "",
    ...[...link.modules.map(({ name }) => name), ...link.libraries].map((name) => `LOAD ${name}`),
    ...layout.sections
      .filter(({ size }) => size > 0)
      .flatMap((section) => ["", row("", section), ...section.pieces.flatMap(pieceRows)]),
  ];
  return `${lines.join("\n")}\n`;
}
