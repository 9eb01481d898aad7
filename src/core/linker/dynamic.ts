// The tables that tell the dynamic linker what to load and what to fill in. Every function is bound
// at start-up, so there is one table of relocations and no lazy-binding code.

import { ByteWriter } from "../formats/byte-writer.ts";
import { DynamicTag, SectionType } from "../formats/elf/constants.ts";
import { encodeSymbols, StringTable } from "../formats/elf/file-writer.ts";
import { DYNAMIC_ENTRY, type RelocationField, relocationLayout, SYMBOL } from "../formats/elf/records.ts";
import { encodeRecords, type RecordValues } from "../formats/fields.ts";
import { byteStringToBytes, toByteString } from "../source/byte-strings.ts";
import { libraryExports } from "./c-library.ts";
import { MODERN_STDIO_MARK } from "./c-runtime.ts";
import type { Indirection } from "./indirection.ts";
import {
  addOwnPiece,
  addressOf,
  type Link,
  type LinkSymbol,
  type Piece,
  READ_ONLY,
  SymbolState,
  WRITABLE,
} from "./model.ts";
import { isVisibleOutside, type OutputSymbols } from "./output-symbols.ts";
import { outputName } from "./sections.ts";
import { addVersionTables } from "./symbol-versions.ts";

type Entry = readonly [DynamicTag, number | bigint];

const BIND_NOW = 8;
const ARRAYS = [
  [".preinit_array", DynamicTag.PreinitArray, DynamicTag.PreinitArraySize],
  [".init_array", DynamicTag.InitArray, DynamicTag.InitArraySize],
  [".fini_array", DynamicTag.FiniArray, DynamicTag.FiniArraySize],
] as const;

export function addRunTimeTables(link: Link, indirection: Indirection, output: OutputSymbols): void {
  if (link.libraries.size === 0) {
    // A static C library applies these itself.
    addRelocations(link, indirection, [], "iplt");
    return;
  }
  const { wordSize, dynamicLinker } = link.target;
  const symbols = dynamicSymbols(link, indirection);
  const names = new StringTable();
  const needed = [...link.libraries].map((library): Entry => [DynamicTag.Needed, names.add(library)]);
  const path = toByteString(link.options.dynamicLinker ?? dynamicLinker);
  addOwnPiece(link, { name: ".interp", flags: READ_ONLY, contents: byteStringToBytes(`${path}\0`) });
  const hash = addHashTable(link, symbols);
  const symbolTable = addOwnPiece(link, {
    name: ".dynsym",
    type: SectionType.DynamicSymbols,
    flags: READ_ONLY,
    alignment: wordSize,
    table: { link: ".dynstr", info: 1, entrySize: SYMBOL[wordSize].size },
    contents: () =>
      encodeSymbols(
        wordSize,
        symbols.map((symbol) => output.describe(symbol)),
        names,
      ),
  });
  const versions = addVersionTables(link, symbols, names);
  const strings = addOwnPiece(link, {
    name: ".dynstr",
    type: SectionType.StringTable,
    flags: READ_ONLY,
    contents: names.finish(),
  });
  const relocations = addRelocations(link, indirection, symbols, "dyn");
  addDynamicSection(link, () => [
    ...needed,
    ...startupEntries(link),
    [DynamicTag.Hash, hash.address],
    [DynamicTag.StringTable, strings.address],
    [DynamicTag.SymbolTable, symbolTable.address],
    [DynamicTag.StringTableSize, strings.size],
    [DynamicTag.SymbolEntrySize, SYMBOL[wordSize].size],
    [DynamicTag.Debug, 0],
    ...relocationEntries(relocations),
    [DynamicTag.Flags, BIND_NOW],
    ...versions(),
    [DynamicTag.Null, 0],
  ]);
}

/** What is imported, and what replaces something of the library's, such as a program's own `malloc`. */
function dynamicSymbols(link: Link, indirection: Indirection): LinkSymbol[] {
  const exports = libraryExports(link.target);
  return [...link.globals.values()].filter((symbol) => {
    if (symbol.state !== SymbolState.Defined) return indirection.stubs.has(symbol);
    return isVisibleOutside(symbol) && (exports.has(symbol.name) || symbol.name === MODERN_STDIO_MARK);
  });
}

/** One chain for all names: there are too few for hashing to pay. */
function addHashTable(link: Link, symbols: readonly LinkSymbol[]): Piece {
  const writer = new ByteWriter()
    .u32(1)
    .u32(symbols.length + 1)
    .u32(symbols.length)
    .u32(0);
  symbols.forEach((_, index) => writer.u32(index));
  const table = { link: ".dynsym", entrySize: 4 };
  return addOwnPiece(link, {
    name: ".hash",
    type: SectionType.Hash,
    flags: READ_ONLY,
    alignment: 4,
    table,
    contents: writer.finish(),
  });
}

function addRelocations(
  link: Link,
  indirection: Indirection,
  symbols: readonly LinkSymbol[],
  suffix: string,
): Piece {
  const { wordSize, runTime } = link.target;
  const isWide = wordSize === 8;
  const layout = relocationLayout(wordSize, isWide);
  const copies = new Map(
    symbols.filter(({ library, piece }) => library && piece).map((symbol) => [symbol.piece, symbol]),
  );
  const record = (offset: bigint, type: number, symbol: LinkSymbol): RecordValues<RelocationField> =>
    symbol.library
      ? { offset, type, symbol: symbols.indexOf(symbol) + 1, addend: 0 }
      : { offset, type: runTime.indirect, symbol: 0, addend: addressOf(symbol) };
  // The code that chooses an indirect function may call the library, so it runs last.
  const functions = [...indirection.stubs.keys()].sort(
    (left, right) => Number(!left.library) - Number(!right.library),
  );
  return addOwnPiece(link, {
    name: `${isWide ? ".rela" : ".rel"}.${suffix}`,
    type: isWide ? SectionType.RelocationsWithAddends : SectionType.Relocations,
    flags: READ_ONLY,
    alignment: wordSize,
    table: { link: ".dynsym", entrySize: layout.size },
    contents: () =>
      encodeRecords(layout, [
        ...[...copies.values()].map((symbol) => record(addressOf(symbol), runTime.copy, symbol)),
        ...functions.map((symbol) =>
          record(indirection.slotAddress("jump", symbol), runTime.jumpSlot, symbol),
        ),
      ]),
  });
}

function relocationEntries({ type, address, size, table }: Piece): Entry[] {
  const tags =
    type === SectionType.Relocations
      ? [DynamicTag.Relocations, DynamicTag.RelocationsSize, DynamicTag.RelocationEntrySize]
      : [
          DynamicTag.RelocationsWithAddends,
          DynamicTag.RelocationsWithAddendsSize,
          DynamicTag.RelocationWithAddendEntrySize,
        ];
  return size === 0 ? [] : [address, size, table?.entrySize ?? 0].map((value, index) => [tags[index], value]);
}

/** Constructors and destructors. */
function startupEntries({ modules, globals }: Link): Entry[] {
  const pieces = modules.flatMap((module) => module.pieces);
  const entries = ARRAYS.flatMap(([name, addressTag, sizeTag]): Entry[] => {
    const piece = pieces.find((candidate) => outputName(candidate) === name);
    return piece
      ? [
          [addressTag, piece.output?.address ?? 0],
          [sizeTag, piece.output?.size ?? 0],
        ]
      : [];
  });
  for (const [name, tag] of [
    ["init", DynamicTag.Init],
    ["fini", DynamicTag.Fini],
  ] as const) {
    const symbol = globals.get(`_${name}`);
    if (symbol?.piece?.name === `.${name}`) entries.push([tag, addressOf(symbol)]);
  }
  return entries;
}

function addDynamicSection(link: Link, entries: () => Entry[]): void {
  const layout = DYNAMIC_ENTRY[link.target.wordSize];
  addOwnPiece(link, {
    name: ".dynamic",
    type: SectionType.Dynamic,
    flags: WRITABLE,
    alignment: link.target.wordSize,
    table: { link: ".dynstr", entrySize: layout.size },
    contents: () =>
      encodeRecords(
        layout,
        entries().map(([tag, value]) => ({ tag, value })),
      ),
  });
}
