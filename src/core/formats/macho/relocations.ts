import type { Relocation } from "../../object/module.ts";
import type { DiagnosticLog } from "../../source/diagnostic-log.ts";
import { add, type Integer, storeInteger, subtract } from "../../source/integer.ts";
import type { WordSize } from "../fields.ts";
import { type MachoSection, sectionOf } from "./sections.ts";
import type { MachoSymbol, MachoSymbols } from "./symbols.ts";

export interface MachoRelocation {
  readonly offset: number;
  readonly size: number;
  readonly type: number;
  readonly isRelative: boolean;
  /** Undefined for an absolute address. */
  readonly target: MachoSection | MachoSymbol | undefined;
}

const enum Type {
  Plain,
  Signed,
  Branch,
  GotLoad,
  Got,
  I386ThreadLocal,
  ThreadLocal = 9,
}

export const THREAD_LOCAL = "..tlvp";
export const GOT_ENTRY = "..gotpcrel";

/** Chooses the relocations of a section that has its address, and stores their addends in its bytes. */
export class RelocationTranslator {
  constructor(
    private readonly wordSize: WordSize,
    private readonly symbols: MachoSymbols,
    private readonly log: DiagnosticLog,
  ) {}

  translate(section: MachoSection): MachoRelocation[] {
    return section.relocations.flatMap((relocation) => {
      const result = this.place(relocation, section);
      if (typeof result !== "string") return result;
      this.log.moveTo(relocation.site);
      this.log.error(result, relocation.span);
      return [];
    });
  }

  /** Gives the relocation, if one is needed, or why there can be none. */
  private place(relocation: Relocation, section: MachoSection): MachoRelocation[] | string {
    const { offset, size, relativeTo, addend } = relocation;
    const isRelative = relativeTo !== undefined;
    if (!relocation.target && !isRelative) {
      storeInteger(section.bytes, offset, addend, size);
      return [];
    }
    const type = this.typeOf(relocation, section);
    if (typeof type === "string") return type;
    const found = this.targetOf(relocation);
    if (typeof found === "string") return found;
    // i386 fields hold what they would if the file were loaded at 0. x86-64 fields hold only an addend.
    const from = this.wordSize === 4 ? section.address : -offset - size;
    const value = isRelative ? subtract(found.addend, from + relativeTo) : found.addend;
    // NASM fills only the low half of a relative field of 64 bits.
    storeInteger(section.bytes, offset, value, isRelative ? Math.min(size, 4) : size);
    return [{ offset, size, type, isRelative, target: found.target }];
  }

  private targetOf({
    target: anchor,
    addend,
    wrt,
  }: Relocation): (Pick<MachoRelocation, "target"> & { addend: Integer }) | string {
    const section = sectionOf(anchor);
    if (anchor && !section) return { target: this.symbols.externals.get(anchor), addend };
    if (!wrt && this.wordSize === 4) return { target: section, addend: add(addend, section?.address ?? 0) };
    const symbol = this.symbols.atOrBefore(section, addend);
    if (wrt && (!section || symbol?.value !== addend))
      return `'wrt ${wrt.name}' needs a label at this very address`;
    if (symbol) return { target: symbol, addend: subtract(addend, symbol.value) };
    return `macho64 refers to an address by a symbol at or before it, and there is none; ${section ? `put a label at the start of ${section.name}` : "name the address with equ"}`;
  }

  private typeOf(
    { offset, size, target, wrt, relativeTo }: Relocation,
    section: MachoSection,
  ): Type | string {
    const isWide = this.wordSize === 8;
    if (target?.kind === "segment" || target?.kind === "special")
      return "Mach-O has no segment bases to refer to";
    if (isWide && relativeTo === undefined && size < 8 && !wrt)
      return `macho64 has no absolute addresses of ${8 * size} bits; write [rel label] or 'default rel', or use lea`;
    if (isWide && relativeTo !== undefined && size < 4)
      return `macho64 has no relocation for a relative address of ${8 * size} bits`;
    // The linker may rewrite a branch or a load, so the bytes before the field decide the type.
    const [third, second, last] = [3, 2, 1].map(
      (back) => (section.isCode && section.bytes[offset - back]) || 0,
    );
    if (!wrt) {
      const isBranch = second === 0x0f ? last >> 4 === 8 : last === 0xe8 || last === 0xe9;
      return !isWide || relativeTo === undefined
        ? Type.Plain
        : isBranch && target
          ? Type.Branch
          : Type.Signed;
    }
    if (wrt.name === THREAD_LOCAL && size >= 4 && isWide === (relativeTo !== undefined))
      return isWide ? Type.ThreadLocal : Type.I386ThreadLocal;
    if (wrt.name === GOT_ENTRY && relativeTo !== undefined)
      return third >> 3 === 0x48 >> 3 && second === 0x8b && (last & 0xc7) === 5 ? Type.GotLoad : Type.Got;
    return `Mach-O has no relocation for this use of 'wrt ${wrt.name}'`;
  }
}
