import type { Anchor } from "../object/anchor.ts";
import type { Linkage } from "../object/module.ts";
import { type Name, NameMap } from "../preprocessor/names.ts";
import type { Site } from "../source/diagnostic-log.ts";
import type { Integer } from "../source/integer.ts";
import { Carried } from "./carried.ts";
import { Dependence } from "./scope.ts";

export class AssemblySymbol {
  linkage: Linkage = "local";
  attributes: string | undefined = undefined;
  /** An extern that is written out even if nothing uses it. */
  required = false;
  used = false;
  /** The last pass that defined it, or 0. */
  definedInPass = 0;
  /** The last reading of the source that defined it, or 0. `dependence` holds only within that one. */
  definedInReading = 0;
  dependence = Dependence.Anything;
  definedTwice = false;
  anchor: Anchor | undefined = undefined;
  /** Its offset, where that does not fit `SymbolTable.offsets`. */
  wideOffset: bigint | undefined = undefined;
  commonSize: Integer = 0;
  /** The part of a split section that starts at it. */
  subsection: Anchor | undefined = undefined;
  site: Site | undefined = undefined;
  localBase: AssemblySymbol | undefined = undefined;

  constructor(
    readonly name: string,
    readonly index: number,
  ) {}
}

const DOT = 0x2e;

/** The one table of labels, which every pass overwrites in place. */
export class SymbolTable {
  readonly all: AssemblySymbol[] = [];
  /** By index. Apart from the symbols, so that relaxation runs over plain arrays. */
  offsets = new Float64Array(256);
  /** The last label that did not start with a dot. */
  readonly localBase = new Carried<AssemblySymbol | undefined>(undefined);
  private readonly byText = new Map<string, AssemblySymbol>();
  /** For a local name, the symbol that it meant last. */
  private readonly byName = new NameMap<AssemblySymbol>();
  private readonly baseOfName = new NameMap<AssemblySymbol>();

  /** The symbol that an identifier means at this point, made if it is new. */
  resolve(name: Name): AssemblySymbol {
    const base = isLocal(name.text) ? this.localBase.use() : undefined;
    const known = this.byName.get(name);
    if (known && this.baseOfName.get(name) === base) return known;
    const symbol = this.named((base?.name ?? "") + withoutDollar(name.text));
    this.byName.set(name, symbol);
    this.baseOfName.set(name, base);
    return symbol;
  }

  /** The symbol with this full name, made if it is new. */
  named(text: string): AssemblySymbol {
    let symbol = this.byText.get(text);
    if (symbol) return symbol;
    symbol = new AssemblySymbol(text, this.all.length);
    this.all.push(symbol);
    this.byText.set(text, symbol);
    if (symbol.index === this.offsets.length) {
      const grown = new Float64Array(2 * symbol.index);
      grown.set(this.offsets);
      this.offsets = grown;
    }
    return symbol;
  }

  offsetOf(symbol: AssemblySymbol): Integer {
    return symbol.wideOffset ?? this.offsets[symbol.index];
  }

  setValue(symbol: AssemblySymbol, anchor: Anchor | undefined, offset: Integer): void {
    symbol.anchor = anchor;
    symbol.wideOffset = typeof offset === "bigint" ? offset : undefined;
    if (typeof offset === "number") this.offsets[symbol.index] = offset;
  }

  /** Gives a function that puts every value back as it is now. */
  snapshot(): () => void {
    const offsets = this.offsets.slice();
    const rest = this.all.map(({ anchor, wideOffset, definedInPass }) => ({
      anchor,
      wideOffset,
      definedInPass,
    }));
    return () => {
      this.offsets.set(offsets);
      rest.forEach((saved, index) => Object.assign(this.all[index], saved));
    };
  }
}

function withoutDollar(text: string): string {
  return text[0] === "$" ? text.slice(1) : text;
}

function isLocal(text: string): boolean {
  const start = text[0] === "$" ? 1 : 0;
  return text.charCodeAt(start) === DOT && text.charCodeAt(start + 1) !== DOT;
}

/** Whether a label of this spelling becomes the base of the local labels after it. */
export function opensLocalScope(text: string): boolean {
  return text.charCodeAt(text[0] === "$" ? 1 : 0) !== DOT;
}
