import type { Anchor } from "../object/anchor.ts";
import type { Linkage } from "../object/module.ts";
import { type Name, NameMap, type NameTable } from "../preprocessor/names.ts";
import type { Site } from "../source/diagnostic-log.ts";
import { asSmallInteger, type Integer } from "../source/integer.ts";
import { objectList } from "../source/shapes.ts";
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
  members: Map<Name, AssemblySymbol> | undefined = undefined;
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
  readonly all = objectList<AssemblySymbol>();
  /** By index. Apart from the symbols, so that relaxation runs over plain arrays. */
  offsets = new Float64Array(256);
  /** The last label that did not start with a dot. */
  readonly localBase = new Carried<AssemblySymbol | undefined>(undefined);
  /** By full name. A name with a dot inside is also among the `members` of what comes before the dot. */
  private readonly byName = new NameMap<AssemblySymbol>();

  constructor(
    private readonly names: NameTable,
    /** `@@name` is local too, as in TASM. */
    private readonly hasTasmLocals: boolean,
  ) {}

  /** The symbol that an identifier means at this point, made if it is new. */
  resolve(name: Name): AssemblySymbol {
    const { text } = name;
    if (text[0] === "$") return this.resolve(this.names.intern(text.slice(1)));
    if (this.isTasmLocal(text)) return this.named((this.localBase.use()?.name ?? "") + text);
    const base = isLocal(text) ? this.localBase.use() : undefined;
    if (!base) return this.byName.get(name) ?? this.firstUse(name);
    return base.name.includes(".") ? this.named(base.name + text) : this.memberOf(base, name);
  }

  /** Whether a label of this spelling becomes the base of the local labels after it. */
  opensLocalScope(text: string): boolean {
    return text.charCodeAt(text[0] === "$" ? 1 : 0) !== DOT && !this.isTasmLocal(text);
  }

  private isTasmLocal(text: string): boolean {
    return this.hasTasmLocals && text.startsWith("@@");
  }

  /** The symbol with this full name, made if it is new. */
  named(text: string): AssemblySymbol {
    const name = this.names.intern(text);
    return this.byName.get(name) ?? this.firstUse(name);
  }

  private firstUse(name: Name): AssemblySymbol {
    const { text } = name;
    const dot = text.indexOf(".");
    const symbol =
      dot > 0
        ? this.memberOf(this.named(text.slice(0, dot)), this.names.intern(text.slice(dot)))
        : this.create(text);
    this.byName.set(name, symbol);
    return symbol;
  }

  /** Finds a local label without building and hashing its full name. */
  private memberOf(owner: AssemblySymbol, name: Name): AssemblySymbol {
    const members = (owner.members ??= new Map());
    let symbol = members.get(name);
    if (!symbol) members.set(name, (symbol = this.create(owner.name + name.text)));
    return symbol;
  }

  private create(text: string): AssemblySymbol {
    const symbol = new AssemblySymbol(text, this.all.length);
    this.all.push(symbol);
    if (symbol.index === this.offsets.length) {
      const grown = new Float64Array(2 * symbol.index);
      grown.set(this.offsets);
      this.offsets = grown;
    }
    return symbol;
  }

  offsetOf(symbol: AssemblySymbol): Integer {
    return symbol.wideOffset ?? asSmallInteger(this.offsets[symbol.index]);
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

function isLocal(text: string): boolean {
  return text.charCodeAt(0) === DOT && text.charCodeAt(1) !== DOT;
}
