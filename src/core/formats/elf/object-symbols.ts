import type { Anchor } from "../../object/anchor.ts";
import {
  isShared,
  isSpecialName,
  type Module,
  type ModuleSymbol,
  specialNameProblem,
} from "../../object/module.ts";
import type { Integer } from "../../source/integer.ts";
import { objectList } from "../../source/shapes.ts";
import { readNumber } from "../../syntax/numbers.ts";
import { AddressTree } from "../address-tree.ts";
import { dataTypes } from "../debug/source-lines.ts";
import type { FormatContext } from "../format.ts";
import { SectionFlag, SymbolBinding, SymbolType, SymbolVisibility } from "./constants.ts";
import { ObjectSection } from "./object-sections.ts";

export class ObjectSymbol {
  binding: SymbolBinding;
  type = SymbolType.None;
  visibility = SymbolVisibility.Default;
  /** For a common symbol, its alignment. */
  value: Integer;
  size: Integer = 0;
  /** In the symbol table and its strings, once they are laid out. */
  index = 0;
  nameOffset = 0;

  constructor(readonly source: ModuleSymbol) {
    const { linkage, anchor, value } = source;
    this.binding = isShared(linkage) ? SymbolBinding.Global : SymbolBinding.Local;
    this.value = !anchor || anchor instanceof ObjectSection ? value : 0;
    if (linkage === "common") this.size = value;
  }
}

const ATTRIBUTES: ReadonlyMap<string, Partial<ObjectSymbol>> = new Map([
  ["function", { type: SymbolType.Function }],
  ["data", { type: SymbolType.Object }],
  ["object", { type: SymbolType.Object }],
  ["notype", { type: SymbolType.None }],
  ["weak", { binding: SymbolBinding.Weak }],
  ["strong", { binding: SymbolBinding.Global }],
  ["default", { visibility: SymbolVisibility.Default }],
  ["internal", { visibility: SymbolVisibility.Internal }],
  ["hidden", { visibility: SymbolVisibility.Hidden }],
  ["protected", { visibility: SymbolVisibility.Protected }],
]);

/** The symbols of an object, and the ways that relocations find them. */
export class ObjectSymbols {
  /** In the order of their definitions. */
  readonly all = objectList<ObjectSymbol>();
  private readonly externals = new Map<Anchor, ObjectSymbol>();
  private readonly globalsOf = new Map<Anchor, AddressTree<ObjectSymbol>>();

  constructor(
    symbols: readonly ModuleSymbol[],
    private readonly context: FormatContext,
  ) {
    for (const symbol of symbols) this.add(symbol);
  }

  external(anchor: Anchor): ObjectSymbol | undefined {
    return this.externals.get(anchor);
  }

  /** The last global symbol of a section that is not past an offset. */
  globalAtOrBefore(section: Anchor, offset: Integer): ObjectSymbol | undefined {
    return this.globalsOf.get(section)?.atOrBefore(offset);
  }

  /** With debug information, a local label of data is an object with the size of one element. */
  describeData(module: Module): void {
    dataTypes(
      this.all.map(({ source }) => source),
      module,
    ).forEach((data, at) => {
      const symbol = this.all[at];
      if (
        !data ||
        !symbol.source.anchor ||
        symbol.binding !== SymbolBinding.Local ||
        symbol.type !== SymbolType.None
      )
        return;
      symbol.type = SymbolType.Object;
      symbol.size = data.elementSize;
    });
  }

  private add(source: ModuleSymbol): void {
    const { name, anchor, attributes, site } = source;
    const { log } = this.context;
    log.moveTo(site);
    if (isSpecialName(name)) return log.error(specialNameProblem(name, "ELF"));
    const symbol = new ObjectSymbol(source);
    if (attributes) this.readAttributes(symbol, attributes);
    if (anchor instanceof ObjectSection && anchor.traits.flags & SectionFlag.ThreadLocal)
      symbol.type = SymbolType.ThreadLocal;
    this.all.push(symbol);
    if (symbol.binding === SymbolBinding.Local || !anchor) return;
    if (!(anchor instanceof ObjectSection)) return void this.externals.set(anchor, symbol);
    const globals = this.globalsOf.get(anchor) ?? new AddressTree();
    this.globalsOf.set(anchor, globals);
    globals.add(symbol.value, symbol);
  }

  /** Words, then perhaps a size: `function hidden (end - start)`. A common symbol's alignment comes first. */
  private readAttributes(symbol: ObjectSymbol, attributes: string): void {
    const { log } = this.context;
    const words = attributes.trim().split(/[ \t]+/);
    const wasLocal = symbol.binding === SymbolBinding.Local;
    if (symbol.source.linkage === "common") {
      const text = words.shift() ?? "";
      const alignment = BigInt((symbol.value = readNumber(text)?.value ?? 0));
      if (alignment === 0n || alignment & (alignment - 1n))
        log.error(`a common symbol's alignment must be a power of two, not '${text}'`);
    }
    for (let meaning; (meaning = ATTRIBUTES.get(words[0]?.toLowerCase())); words.shift())
      Object.assign(symbol, meaning);
    if (wasLocal && symbol.binding !== SymbolBinding.Local) {
      log.error("only a global symbol can be weak or strong");
      symbol.binding = SymbolBinding.Local;
    }
    const sizeText = words.join(" ");
    if (sizeText !== "")
      symbol.size = this.context.evaluateAt(symbol.source, sizeText, "a symbol's size") ?? 0;
  }
}
