import type { Anchor } from "../../object/anchor.ts";
import { isShared, isSpecialName, type ModuleSymbol, specialNameProblem } from "../../object/module.ts";
import type { DiagnosticLog } from "../../source/diagnostic-log.ts";
import type { Integer } from "../../source/integer.ts";
import { AddressTree } from "../address-tree.ts";
import { SymbolType } from "./constants.ts";
import { type MachoSection, sectionOf } from "./sections.ts";

export interface MachoSymbol {
  readonly name: string;
  readonly type: number;
  readonly section: MachoSection | undefined;
  /** From the start of its section, if it has one. For a common symbol, its size. */
  readonly value: Integer;
}

export class MachoSymbols {
  /** In the order of their definitions. */
  readonly all: MachoSymbol[] = [];
  readonly externals = new Map<Anchor, MachoSymbol>();
  /** Plain numbers are under undefined. */
  private readonly trees = new Map<MachoSection | undefined, AddressTree<MachoSymbol>>();

  constructor(private readonly log: DiagnosticLog) {}

  atOrBefore(section: MachoSection | undefined, offset: Integer): MachoSymbol | undefined {
    return this.trees.get(section)?.atOrBefore(offset);
  }

  declare(source: ModuleSymbol): void {
    const { name, anchor, linkage, value, site } = source;
    const { log } = this;
    log.moveTo(site);
    if (isSpecialName(name)) return log.error(specialNameProblem(name, "Mach-O"));
    const section = sectionOf(anchor);
    const isLocal = !isShared(linkage);
    const place = section ? SymbolType.InSection : anchor ? SymbolType.Undefined : SymbolType.Absolute;
    const isDefined = place !== SymbolType.Undefined;
    if (isLocal && !isDefined)
      return log.error(`Mach-O cannot define '${name}' by an address outside this file; use %define`);
    const type =
      place | (isLocal ? 0 : SymbolType.External) | this.readAttributes(source, !isLocal && isDefined);
    const symbol = { name, type, section, value };
    this.all.push(symbol);
    if (anchor && !isDefined) return void this.externals.set(anchor, symbol);
    const tree = this.trees.get(section) ?? new AddressTree();
    this.trees.set(section, tree);
    tree.add(value, symbol);
  }

  private readAttributes({ attributes, linkage }: ModuleSymbol, isExported: boolean): number {
    if (!attributes) return 0;
    const [word] = attributes.toLowerCase().split(/[ \t]/);
    const isPrivate = "private_extern".startsWith(word);
    if (isPrivate && (isExported || linkage === "extern")) return isExported ? SymbolType.Private : 0;
    this.log.error(
      `':${attributes}' has no meaning here; in Mach-O, only a global symbol takes ':private_extern'`,
    );
    return 0;
  }
}
