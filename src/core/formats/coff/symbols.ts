import type { Anchor } from "../../object/anchor.ts";
import { isSpecialName, type ModuleSymbol, specialNameProblem } from "../../object/module.ts";
import type { DiagnosticLog } from "../../source/diagnostic-log.ts";
import type { Integer } from "../../source/integer.ts";
import { SectionNumber } from "./constants.ts";
import { ASSOCIATIVE, type CoffSection, type CoffSections } from "./sections.ts";

export interface CoffSymbol {
  readonly name: string;
  readonly value: Integer;
  /** Undefined for a symbol that another file defines. */
  readonly place: CoffSection | SectionNumber.Absolute | undefined;
  readonly isExternal: boolean;
  type: number;
}

export class CoffSymbols {
  readonly all: CoffSymbol[] = [];
  readonly externals = new Map<Anchor, CoffSymbol>();
  /** The symbols of the source that lie in a section. */
  readonly placed: ModuleSymbol[] = [];
  private readonly byName = new Map<string, CoffSymbol>();
  private readonly labelled = new Set<CoffSection>();

  constructor(
    private readonly sections: CoffSections,
    private readonly log: DiagnosticLog,
  ) {}

  named(name: string): CoffSymbol | undefined {
    return this.byName.get(name);
  }

  add(name: string, value: Integer, place: CoffSymbol["place"], isExternal: boolean): CoffSymbol {
    if (typeof place === "object") this.nameComdat(place, name);
    const symbol = { name, value, place, isExternal, type: 0 };
    this.all.push(symbol);
    if (!this.byName.has(name)) this.byName.set(name, symbol);
    return symbol;
  }

  declare(source: ModuleSymbol): void {
    const { name, anchor, linkage, value, attributes, site } = source;
    const { log, sections } = this;
    log.moveTo(site);
    if (attributes) log.error(`symbols have no attributes in COFF; remove ':${attributes}'`);
    if (isSpecialName(name)) return log.error(specialNameProblem(name, "COFF"));
    const section = sections.of(anchor);
    if (section) this.placed.push(source);
    if (!anchor || section)
      return void this.add(name, value, section ?? SectionNumber.Absolute, linkage === "global");
    if (anchor === sections.text)
      log.hint(`'${name}' becomes an undefined symbol, as in NASM; write 'section .text' before it`);
    this.externals.set(anchor, this.add(name, linkage === "common" ? value : 0, undefined, true));
  }

  /** The first symbol in a COMDAT section must be the one that it is chosen by. */
  nameComdat(section: CoffSection, firstLabel?: string): void {
    const { comdat, contents } = section;
    if (!comdat || this.labelled.has(section)) return;
    this.labelled.add(section);
    if (comdat.selection === ASSOCIATIVE || comdat.name === firstLabel) return;
    this.add(
      comdat.name,
      0,
      contents.name === ".text" ? this.sections.of(this.sections.text) : section,
      true,
    );
  }
}
