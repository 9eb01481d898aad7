import type { Anchor } from "../object/anchor.ts";
import { isSpecialName, type Linkage, type ModuleSymbol } from "../object/module.ts";
import type { Site } from "../source/diagnostic-log.ts";
import type { Integer } from "../source/integer.ts";
import { objectList } from "../source/shapes.ts";
import type { Span } from "../source/sources.ts";
import type { Dependence } from "./scope.ts";
import type { AssemblyState } from "./state.ts";
import type { AssemblySymbol } from "./symbols.ts";

/** Text to put around names in the output, as `--prefix` and its kin ask. */
export interface Affixes {
  globalPrefix?: string;
  globalSuffix?: string;
  localPrefix?: string;
  localSuffix?: string;
}

/** Declared extern, and never defined here, even if it is declared global too. */
function isImport({ linkage, anchor, name }: AssemblySymbol): boolean {
  return (
    linkage === "extern" || (linkage === "global" && anchor?.kind === "external" && anchor.name === name)
  );
}

/** The rules for declaring and defining symbols, and the list of those that the output gets. */
export class Definitions {
  /** How many definitions of this pass differ from the last pass's. */
  changes = 0;
  lastChanged: AssemblySymbol | undefined = undefined;
  readonly affixes: Affixes;
  private inOrder = objectList<AssemblySymbol>();

  constructor(
    private readonly state: AssemblyState,
    affixes: Affixes,
  ) {
    this.affixes = { ...affixes };
  }

  beginReading(): void {
    this.inOrder = objectList();
  }

  /** Gives a symbol its value for this pass. */
  define(symbol: AssemblySymbol, anchor: Anchor | undefined, offset: Integer, span?: Span): void {
    const { symbols, pass, log, position } = this.state;
    const isHere = position.section && anchor === position.home && offset === position.offset;
    if (this.state.splitsSections && pass > 1 && isHere && symbol.linkage !== "local") {
      anchor = symbol.subsection ??= { kind: "section", name: symbol.name, parent: position.section };
      position.startSubsection(anchor);
    }
    const changed =
      symbol.definedInPass === 0 || symbol.anchor !== anchor || symbols.offsetOf(symbol) !== offset;
    if (symbol.definedInPass === pass) {
      this.reportRedefinition(symbol, changed, span);
      // Keeping the first value lets the passes settle, so that the other lines can be shown.
      if (this.state.options.tolerant) return;
    } else if (changed && this.state.isFinalPass && !this.state.hasErrors()) {
      log.warn(
        "label-redef-late",
        `'${symbol.name}' changes in the final pass, after code has used it`,
        span,
      );
    }
    if (changed) {
      this.changes++;
      this.lastChanged = symbol;
    }
    symbols.setValue(symbol, anchor, offset);
    symbol.definedInPass = pass;
  }

  /** Called as a definition is read, before `define`. */
  introduce(symbol: AssemblySymbol, site: Site, dependence: Dependence): void {
    const { reading, symbols } = this.state;
    if (symbol.definedInReading === reading) {
      symbol.definedTwice = true;
      return;
    }
    symbol.definedInReading = reading;
    symbol.dependence = dependence;
    symbol.definedTwice = false;
    symbol.site = site;
    symbol.localBase = symbols.localBase.peek();
    this.inOrder.push(symbol);
  }

  /** A label or `equ` for a name that was declared extern makes it global. */
  claim(symbol: AssemblySymbol): void {
    if (symbol.linkage !== "extern") return;
    symbol.linkage = "global";
    symbol.definedInPass = symbol.definedInReading = 0;
    this.inOrder.splice(this.inOrder.lastIndexOf(symbol), 1);
  }

  /** False if the declaration is refused, or is an `extern` that has nothing to add. */
  declare(symbol: AssemblySymbol, linkage: Linkage, attributes: string | undefined): boolean {
    const { log } = this.state;
    const before = symbol.linkage;
    if (before === linkage || before === "local") {
      symbol.linkage = linkage;
      symbol.attributes ??= attributes;
      if (attributes && attributes.toLowerCase() !== symbol.attributes?.toLowerCase()) {
        log.error(
          `'${symbol.name}' was declared with ':${symbol.attributes}', and now with ':${attributes}'`,
        );
      }
      return true;
    }
    if (before === "extern" && linkage !== "static") {
      symbol.linkage = linkage;
      symbol.attributes = attributes ?? symbol.attributes;
      return true;
    }
    if (linkage === "extern" && before !== "static") symbol.attributes ??= attributes;
    else log.error(`'${symbol.name}' is already declared ${before}, so it cannot be ${linkage} too`);
    return false;
  }

  moduleSymbols(): ModuleSymbol[] {
    const { symbols, log } = this.state;
    const wanted = (symbol: AssemblySymbol): boolean =>
      symbol.used || (symbol.required && symbol.linkage === "extern") || !isImport(symbol);
    const written = this.inOrder.filter(wanted);
    this.checkNameSizes(written);
    return written.map((symbol) => ({
      name: this.outputName(symbol),
      linkage: symbol.linkage,
      anchor: symbol.anchor,
      value: symbol.linkage === "common" ? symbol.commonSize : symbols.offsetOf(symbol),
      attributes: symbol.attributes,
      localBase: symbol.localBase?.name ?? "",
      site: symbol.site ?? log.site(),
    }));
  }

  /** A long label makes each local name after it long, which costs nothing until it is written. */
  private checkNameSizes(symbols: readonly AssemblySymbol[]): void {
    const { log, limits } = this.state;
    const affixLength = Object.values(this.affixes).join("").length;
    let total = 0;
    for (const { name, site } of symbols) {
      total += name.length + affixLength;
      if (total <= limits.outputBytes) continue;
      if (site) log.moveTo(site);
      log.fatal(`the names of the symbols together pass the limit of ${limits.outputBytes} bytes`);
    }
  }

  private outputName({ name, linkage }: AssemblySymbol): string {
    const { globalPrefix = "", globalSuffix = "", localPrefix = "", localSuffix = "" } = this.affixes;
    if (globalPrefix + globalSuffix + localPrefix + localSuffix === "") return name;
    if (linkage === "local" && isSpecialName(name)) return name;
    const isLocal = linkage === "local" || linkage === "common";
    return isLocal ? localPrefix + name + localSuffix : globalPrefix + name + globalSuffix;
  }

  private reportRedefinition(symbol: AssemblySymbol, changed: boolean, span: Span | undefined): void {
    const { log } = this.state;
    const mark = log.entries.length;
    if (changed) log.error(`'${symbol.name}' is already defined; give one of them another name`, span);
    else log.warn("label-redef", `'${symbol.name}' is defined again, with the same value`, span);
    log.noteSince(mark, `'${symbol.name}' is first defined here`, symbol.site?.origin);
  }
}
