import type { Relocation, Section } from "../../object/module.ts";
import { add, type Integer, storeInteger, subtract } from "../../source/integer.ts";
import type { DiagnosticLog } from "../../source/diagnostic-log.ts";
import type { DebugSection } from "../debug/debug-section.ts";
import { RelocationI386 as I386, RelocationX86_64 as X64 } from "./constants.ts";
import { ObjectSection } from "./object-sections.ts";
import type { ObjectSymbol, ObjectSymbols } from "./object-symbols.ts";

/** How a relocation names its target within this file. */
const enum Via {
  Section,
  /** A global symbol at that very address, which the linker can give an entry in a table. */
  ExactSymbol,
  NearestSymbol,
}

interface Rule {
  /** The type for each size of field. */
  readonly types: Readonly<Record<number, number>>;
  readonly via: Via;
}

/** By `wrt`'s symbol, or "" for none. */
type Rules = Readonly<Record<string, Rule>>;

export interface RelocationRules {
  readonly absolute: Rules;
  readonly relative: Rules;
  /** Otherwise the field itself holds the addend. */
  readonly hasAddends: boolean;
}

const rule = (types: Rule["types"], via = Via.Section): Rule => ({ types, via });
const exact = (types: Rule["types"]): Rule => rule(types, Via.ExactSymbol);

const I386_PLAIN = { 1: I386.Absolute8, 2: I386.Absolute16, 4: I386.Absolute32 };
const X64_PLAIN = { 1: X64.Absolute8, 2: X64.Absolute16, 4: X64.Absolute32, 8: X64.Absolute64 };

export const I386_RULES: RelocationRules = {
  hasAddends: false,
  absolute: {
    "": rule(I386_PLAIN),
    "..sym": rule(I386_PLAIN, Via.NearestSymbol),
    "..gotpc": rule({ 4: I386.GotRelative }),
    "..gotoff": rule({ 4: I386.GotOffset }),
    "..got": exact({ 4: I386.Got32 }),
    "..tlsie": exact({ 4: I386.TlsInitialExec }),
  },
  relative: {
    "": rule({ 1: I386.Relative8, 2: I386.Relative16, 4: I386.Relative32 }),
    "..plt": rule({ 4: I386.Plt32 }),
  },
};

function x64Rules(wide: boolean): RelocationRules {
  const withWide = (types: Rule["types"], type: number): Rule["types"] =>
    wide ? { ...types, 8: type } : types;
  const gotEntry = exact(withWide({ 4: X64.GotEntryRelative32 }, X64.GotEntryRelative64));
  return {
    hasAddends: true,
    absolute: {
      "": rule(X64_PLAIN),
      "..sym": rule(X64_PLAIN, Via.NearestSymbol),
      "..gotpc": rule({
        1: X64.GotRelative32,
        2: X64.GotRelative32,
        4: X64.GotRelative32,
        8: X64.GotRelative32,
      }),
      "..gotoff": rule(withWide({}, X64.GotOffset64)),
      "..got": exact(withWide({ 4: X64.Got32 }, X64.Got64)),
    },
    relative: {
      "": rule(withWide({ 1: X64.Relative8, 2: X64.Relative16, 4: X64.Relative32 }, X64.Relative64)),
      "..plt": exact({ 4: X64.Plt32 }),
      "..got": gotEntry,
      "..gotpc": gotEntry,
      "..gottpoff": exact({ 4: X64.TlsGotThreadOffset }),
    },
  };
}

export const X64_RULES = x64Rules(true);
export const X32_RULES = x64Rules(false);

export const SPECIAL_SYMBOLS = ["..gotpc", "..gotoff", "..got", "..plt", "..sym", "..gottpoff", "..tlsie"];

export interface ObjectRelocation {
  readonly offset: number;
  readonly type: number;
  /** Undefined for the null symbol. */
  readonly target: Section | DebugSection | ObjectSymbol | undefined;
  readonly addend: Integer;
}

/** Chooses the ELF relocations of a section, and stores in its bytes the addends that belong there. */
export class RelocationTranslator {
  constructor(
    private readonly rules: RelocationRules,
    private readonly symbols: ObjectSymbols,
    private readonly log: DiagnosticLog,
  ) {}

  translate(section: ObjectSection): ObjectRelocation[] {
    const translated: ObjectRelocation[] = [];
    for (const relocation of section.relocations) {
      const { offset, size, target, relativeTo, addend } = relocation;
      // The field is measured from its own address, and NASM measures from `relativeTo`.
      const bias = relativeTo === undefined ? 0 : offset - relativeTo;
      // NASM leaves a plain number as it is, except as the target of an i386 jump.
      if (
        !target &&
        (relativeTo === undefined || (this.rules.hasAddends && size in this.rules.relative[""].types))
      ) {
        storeInteger(section.bytes, offset, add(addend, bias), size);
        continue;
      }
      const result = this.choose(relocation, bias);
      if (typeof result === "string") {
        this.log.moveTo(relocation.site);
        this.log.error(result, relocation.span);
        continue;
      }
      translated.push(result);
      if (!this.rules.hasAddends) storeInteger(section.bytes, offset, result.addend, size);
    }
    return translated;
  }

  /** Gives the relocation, or why there can be none. */
  private choose(relocation: Relocation, bias: number): ObjectRelocation | string {
    const { offset, size, target, wrt, relativeTo, signed } = relocation;
    if (target?.kind === "segment" || target?.kind === "special") return "ELF has no segments to refer to";
    const chosen = (relativeTo === undefined ? this.rules.absolute : this.rules.relative)[wrt?.name ?? ""];
    let type = chosen?.types[size];
    if (type === undefined) {
      const field = `${relativeTo === undefined ? "an absolute" : "a relative"} address of ${8 * size} bits`;
      return `this ELF format has no relocation for ${field}${wrt ? ` with 'wrt ${wrt.name}'` : ""}`;
    }
    if (this.rules.hasAddends && type === X64.Absolute32 && signed) type = X64.Absolute32Signed;
    const addend = add(
      relocation.addend,
      relativeTo === undefined && wrt?.name === "..gotpc" ? offset : bias,
    );
    if (!(target instanceof ObjectSection)) {
      if (chosen.via === Via.ExactSymbol && relocation.addend !== 0)
        return `with 'wrt ${wrt?.name}', nothing can be added to '${target?.name}'`;
      // NASM's i386 output drops what is added to an extern with `wrt ..sym`.
      const dropsAddend = chosen.via === Via.NearestSymbol && !this.rules.hasAddends;
      return {
        offset,
        type,
        target: target && this.symbols.external(target),
        addend: dropsAddend ? 0 : addend,
      };
    }
    if (chosen.via === Via.Section) return { offset, type, target, addend };
    const symbol = this.symbols.globalAtOrBefore(target, relocation.addend);
    if (!symbol || (chosen.via === Via.ExactSymbol && symbol.value !== relocation.addend)) {
      return `'wrt ${wrt?.name}' needs a global symbol at this address; declare the label global`;
    }
    return { offset, type, target: symbol, addend: subtract(addend, symbol.value) };
  }
}
