import type { Relocation } from "../../object/module.ts";
import type { DiagnosticLog } from "../../source/diagnostic-log.ts";
import { add, storeInteger } from "../../source/integer.ts";
import type { Flavor } from "./constants.ts";
import { type CoffSection, type CoffSections, UNWIND_KINDS } from "./sections.ts";
import type { CoffSymbol, CoffSymbols } from "./symbols.ts";

export interface CoffRelocation {
  readonly offset: number;
  readonly type: number;
  /** Undefined for an absolute address. */
  readonly target: CoffSection | CoffSymbol | undefined;
}

const enum Type {
  Absolute64 = 1,
  Absolute32,
  FromImageBase32,
  Relative32,
  I386Absolute32 = 6,
  I386Relative32 = 20,
}

export const IMAGE_BASE = "..imagebase";

/** Chooses the relocations of a section, and stores their addends in its bytes. */
export class RelocationTranslator {
  constructor(
    private readonly flavor: Flavor,
    private readonly sections: CoffSections,
    private readonly symbols: CoffSymbols,
    private readonly log: DiagnosticLog,
  ) {}

  translate({ contents }: CoffSection): CoffRelocation[] {
    return contents.relocations.flatMap((relocation) => {
      const { offset, size, target: anchor, relativeTo, site, span } = relocation;
      const type = this.typeOf(relocation, contents.name);
      this.log.moveTo(site);
      if (typeof type === "string") {
        this.log.error(type, span);
        return [];
      }
      if (size < 4) this.log.hint("the linker writes 32 bits here, over the bytes after this field", span);
      const external = anchor && !this.sections.of(anchor) ? this.symbols.externals.get(anchor) : undefined;
      // Windows measures from the end of the field. Plain COFF measures from the start of the
      // section, and has the size of a common symbol added in.
      const isPlain = this.flavor === "coff";
      const bias = relativeTo === undefined ? 0 : (isPlain ? 0 : offset + size) - relativeTo;
      const addend = add(relocation.addend, add(bias, isPlain ? (external?.value ?? 0) : 0));
      storeInteger(contents.bytes, offset, addend, size);
      return { offset, type, target: external ?? this.sections.of(anchor) };
    });
  }

  /** Gives the type, or why there is none. */
  private typeOf({ size, target, wrt, relativeTo }: Relocation, sectionName: string): Type | string {
    const { flavor } = this;
    const isWide = flavor === "win64";
    if (target?.kind === "segment" || target?.kind === "special") return "COFF has no segments to refer to";
    if (wrt && !isWide) return `${flavor} has no use for 'wrt'`;
    if (size !== 4 && (!isWide || relativeTo !== undefined))
      return `${flavor} has no relocation for ${relativeTo === undefined ? "an absolute" : "a relative"} address of ${8 * size} bits`;
    if (relativeTo !== undefined) {
      if (!target && flavor === "win32")
        return "win32 cannot jump to a plain number; jump through a register";
      return isWide ? Type.Relative32 : Type.I386Relative32;
    }
    if (!isWide) return Type.I386Absolute32;
    const fromImageBase = wrt ? wrt.name === IMAGE_BASE : UNWIND_KINDS.has(sectionName);
    if (size < 8) return fromImageBase ? Type.FromImageBase32 : Type.Absolute32;
    if (!fromImageBase) return Type.Absolute64;
    return `an address ${wrt ? `with 'wrt ${IMAGE_BASE}'` : `in ${sectionName}`} has 32 bits, not 64; use dd`;
  }
}
