// Copies the pieces into the output and fills in the addresses that they refer to.

import { SectionFlag, SymbolBinding, SymbolType } from "../formats/elf/constants.ts";
import { relocationName } from "../formats/elf/relocation-names.ts";
import type { ElfRelocation } from "../formats/elf/tables.ts";
import { hasBytes, isAllocated } from "../formats/elf/sections.ts";
import { signedAt } from "../formats/fields.ts";
import { signedHex } from "../formats/numbers.ts";
import { storeInteger } from "../source/integer.ts";
import type { Indirection } from "./indirection.ts";
import type { Layout } from "./layout.ts";
import { fileOffsetOf, isMissing, type Link, type LinkSymbol, type Piece, undefinedSymbol } from "./model.ts";
import { placeInPiece, quote, reportError } from "./problems.ts";
import type { Formula } from "./targets.ts";
import { UndefinedSymbols } from "./undefined-symbols.ts";

const NOP = 0x90;
const NO_RELOCATION = 0;
const MODRM_ADDRESS_BITS = 0xc7;
const MODRM_NO_BASE = 0x05;

interface Site {
  readonly piece: Piece;
  readonly relocation: ElfRelocation;
  readonly symbol: LinkSymbol;
  readonly formula: Formula;
  /** In the output. */
  readonly at: number;
}

export function buildImage(link: Link, layout: Layout, indirection: Indirection): Uint8Array {
  const image = new Uint8Array(layout.size);
  const relocator = new Relocator(link, indirection, image);
  for (const section of layout.sections) {
    if (!hasBytes(section) || section.size === 0) continue;
    // Code may run off the end of one module's piece and into the next, as in `.init`.
    if (section.flags & SectionFlag.Execute) image.fill(NOP, section.offset, section.offset + section.size);
    for (const piece of section.pieces) {
      const start = fileOffsetOf(piece, section);
      if (!hasBytes(piece)) image.fill(0, start, start + piece.size);
      image.set(typeof piece.contents === "function" ? piece.contents() : piece.contents, start);
      for (const relocation of piece.relocations) relocator.apply(piece, start, relocation);
    }
  }
  return image;
}

class Relocator {
  private undefinedSymbols: UndefinedSymbols | undefined;
  private readonly noSymbol = undefinedSymbol("");

  constructor(
    private readonly link: Link,
    private readonly indirection: Indirection,
    private readonly image: Uint8Array,
  ) {}

  apply(piece: Piece, start: number, relocation: ElfRelocation): void {
    if (relocation.type === NO_RELOCATION) return;
    const { formulas, machine } = this.link.target;
    const symbol = piece.module?.symbols.at(relocation.symbol) ?? this.noSymbol;
    const formula = formulas.get(relocation.type);
    const offset = Number(relocation.offset);
    let problem: string | undefined;
    if (!formula) {
      problem = `the relocation ${relocationName(machine, relocation.type) ?? `type ${relocation.type}`} is not supported`;
    } else if (offset + formula.bytes > piece.size) {
      problem = "the object is damaged: a relocation lies outside its section";
    } else {
      problem = this.store({ piece, relocation, symbol, formula, at: start + offset });
    }
    if (problem === undefined) return;
    const name = symbol.type === SymbolType.Section ? undefined : symbol.name;
    reportError(this.link, problem, { ...placeInPiece(piece, relocation.offset), symbol: name });
  }

  /** Returns what is wrong, if anything. */
  private store(site: Site): string | undefined {
    const { piece, relocation, symbol, formula, at } = site;
    if (isMissing(symbol))
      return (this.undefinedSymbols ??= new UndefinedSymbols(this.link)).explain(symbol.name);
    if (symbol.piece && !symbol.piece.output) {
      // Unwind and debug records still describe the repeats of a COMDAT function.
      storeInteger(this.image, at, 0, formula.bytes);
      const isHarmless =
        symbol.binding === SymbolBinding.Local && (!isAllocated(piece) || piece.name === ".eh_frame");
      return isHarmless
        ? undefined
        : `${quote(symbol.name)} is in ${quote(symbol.piece.name)}, a section that is left out`;
    }
    const addend = relocation.addend ?? signedAt(this.image, at, formula.bytes);
    const { wordSize } = this.link.target;
    const result = BigInt.asIntN(wordSize * 8, this.value(site) + addend - this.base(site));
    storeInteger(this.image, at, result, formula.bytes);
    return formula.bytes === wordSize || fits(Number(result), formula) ? undefined : outOfRange(site, result);
  }

  private value({ symbol, formula: { value } }: Site): bigint {
    const { indirection } = this;
    switch (value) {
      case "address":
      case "call":
        return indirection.addressOf(symbol);
      case "got":
        return indirection.got.address;
      case "size":
        return BigInt(symbol.size);
      case "threadOffset":
        return indirection.threadOffset(symbol);
      case "negatedThreadOffset":
        return -indirection.threadOffset(symbol);
      case "tlsBlockOffset":
        return indirection.blockOffset(symbol);
      default:
        return indirection.slotAddress(value.slot, symbol);
    }
  }

  private base({ piece, relocation, formula: { base }, at }: Site): bigint {
    if (base === undefined) return 0n;
    if (base === "place") return piece.address + relocation.offset;
    const isAbsolute =
      base === "gotIfRegister" &&
      piece.flags & SectionFlag.Execute &&
      (this.image[at - 1] & MODRM_ADDRESS_BITS) === MODRM_NO_BASE;
    return isAbsolute ? 0n : this.indirection.got.address;
  }
}

function fits(result: number, { bytes, range }: Formula): boolean {
  const limit = 2 ** (bytes * 8 - (range === "signed" ? 1 : 0));
  return result < limit && result >= (range === "unsigned" ? 0 : -limit);
}

function outOfRange({ symbol, formula }: Site, result: bigint): string {
  const subject =
    symbol.type === SymbolType.Section ? `a label in ${quote(symbol.name)}` : quote(symbol.name);
  const number = signedHex(result);
  const field = `${formula.range === "signed" ? "a signed" : "a"} field of ${formula.bytes * 8} bits`;
  if (formula.base === "place") {
    const fix =
      formula.bytes < 4
        ? "use a near jump"
        : "load its address with 'mov rax, label', or put huge arrays last";
    return `the distance to ${subject}, ${number}, does not fit in ${field}; ${fix}`;
  }
  const fix =
    formula.bytes < 4
      ? "for the value stored there, put the label in brackets; for the address, use a wider register or 'dd'"
      : "load it into a 64-bit register with 'mov', or use '[rel label]'";
  return `the address of ${subject}, ${number}, does not fit in ${field}; ${fix}`;
}
