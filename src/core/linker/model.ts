// What the linker's passes hand to one another. Symbol and section names are byte strings.

import type { ElfRelocation } from "../formats/elf/tables.ts";
import { SectionFlag, SectionType, SymbolBinding, SymbolType } from "../formats/elf/constants.ts";
import type { LibrarySymbol } from "./c-library.ts";
import type { LinkOptions, LinkProblem } from "./options.ts";
import type { Target } from "./targets.ts";

/** An object that takes part in the link. */
export interface Module {
  /** For messages: `main.o`, or `libx.a(member.o)`. */
  readonly name: string;
  /** The index of the input that is or holds it. Undefined for the linker's own code. */
  readonly input: number | undefined;
  readonly member: string | undefined;
  readonly pieces: Piece[];
  /** By index in the object's symbol table. Global ones are shared between modules. */
  readonly symbols: LinkSymbol[];
}

/** A section of an input, or one that the linker makes. */
export interface Piece {
  readonly module: Module | undefined;
  readonly index: number;
  readonly name: string;
  readonly type: number;
  readonly flags: number;
  readonly alignment: number;
  readonly size: number;
  /** A function, for contents that depend on the layout. */
  readonly contents: Uint8Array | (() => Uint8Array);
  /** For the section header of a table. */
  readonly table?: { readonly link?: string; readonly info?: number; readonly entrySize?: number };
  readonly relocations: ElfRelocation[];
  /** Undefined for a piece that is left out. */
  output: OutputSection | undefined;
  address: bigint;
}

export interface OutputSection {
  readonly name: string;
  readonly pieces: Piece[];
  type: number;
  flags: number;
  alignment: number;
  address: bigint;
  offset: number;
  size: number;
}

export enum SymbolState {
  Undefined,
  Common,
  Defined,
  /** A function of the C library. */
  Imported,
}

export interface LinkSymbol {
  readonly name: string;
  state: SymbolState;
  /** While it is undefined: weak if every reference is. */
  binding: number;
  type: number;
  other: number;
  size: number;
  /** The offset in `piece`, an absolute value, or the alignment of a common symbol. */
  value: bigint;
  piece: Piece | undefined;
  /** Where it is defined. */
  module: Module | undefined;
  /** Set for the C library's functions, and for the executable's copies of its variables. */
  library: LibrarySymbol | undefined;
}

export interface Link {
  readonly options: LinkOptions;
  readonly target: Target;
  readonly modules: Module[];
  readonly globals: Map<string, LinkSymbol>;
  /** The pieces that belong to no module. */
  readonly ownPieces: Piece[];
  /** The shared libraries to load at run time. None for a static executable. */
  readonly libraries: Set<string>;
  readonly problems: LinkProblem[];
}

export const READ_ONLY = SectionFlag.Allocate;
export const WRITABLE = SectionFlag.Allocate | SectionFlag.Write;
export const EXECUTABLE = SectionFlag.Allocate | SectionFlag.Execute;

export function newPiece(fields: Pick<Piece, "name" | "flags"> & Partial<Piece>): Piece {
  const { contents = new Uint8Array(0) } = fields;
  return {
    module: undefined,
    index: 0,
    type: SectionType.ProgramBits,
    alignment: 1,
    size: fields.size ?? (typeof contents === "function" ? contents() : contents).length,
    contents,
    relocations: [],
    output: undefined,
    address: 0n,
    ...fields,
  };
}

export function addOwnPiece(link: Link, fields: Parameters<typeof newPiece>[0]): Piece {
  const piece = newPiece(fields);
  link.ownPieces.push(piece);
  return piece;
}

export function undefinedSymbol(name: string, binding: number = SymbolBinding.Weak): LinkSymbol {
  return {
    name,
    state: SymbolState.Undefined,
    binding,
    type: SymbolType.None,
    other: 0,
    size: 0,
    value: 0n,
    piece: undefined,
    module: undefined,
    library: undefined,
  };
}

export function globalSymbol(link: Link, name: string): LinkSymbol {
  let symbol = link.globals.get(name);
  if (!symbol) link.globals.set(name, (symbol = undefinedSymbol(name)));
  return symbol;
}

export function isMissing({ state, binding }: LinkSymbol): boolean {
  return state === SymbolState.Undefined && binding !== SymbolBinding.Weak;
}

/** Gives the symbol zeroed memory of its own. */
export function defineInBss(link: Link, symbol: LinkSymbol, alignment: number): void {
  const { size } = symbol;
  symbol.piece = addOwnPiece(link, {
    name: ".bss",
    type: SectionType.NoBits,
    flags: WRITABLE,
    alignment,
    size,
  });
  symbol.state = SymbolState.Defined;
  symbol.type = SymbolType.Object;
  symbol.value = 0n;
}

export function addressOf({ piece, value }: LinkSymbol): bigint {
  return piece ? piece.address + value : value;
}

export function endOf({ address, size }: Piece | OutputSection): bigint {
  return address + BigInt(size);
}

export function fileOffsetOf(piece: Piece, output: OutputSection): number {
  return output.offset + Number(piece.address - output.address);
}

export function roundUp(address: bigint, alignment: number): bigint {
  const step = BigInt(Math.max(1, alignment));
  return ((address + step - 1n) / step) * step;
}
