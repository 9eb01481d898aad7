import type { Anchor } from "../object/anchor.ts";
import type { Relocation } from "../object/module.ts";
import type { Site } from "../source/diagnostic-log.ts";
import { type Integer, subtract } from "../source/integer.ts";
import { Timing } from "../source/reporter.ts";
import { fits, type Fixup, FixupKind, Signedness } from "../x86/encoding.ts";
import type { AssemblyState } from "./state.ts";

interface FieldPlace {
  readonly offset: number;
  /** Where the field's instruction ends. */
  readonly end: number;
  readonly bits: number;
  readonly site: Site;
}

/** The number that a field holds, or the relocation that will fill it in. */
export function resolveField(state: AssemblyState, fixup: Fixup, place: FieldPlace): Integer | Relocation {
  const { kind, size, target, wrt, span } = fixup;
  const { home } = state.position;
  const isRelative = kind === FixupKind.FromInstructionEnd || kind === FixupKind.FromSectionStart;
  const relativeTo = kind === FixupKind.FromInstructionEnd ? place.end : isRelative ? 0 : undefined;
  if (kind === FixupKind.Segment || wrt || target !== (isRelative ? home : undefined)) {
    return relocate(state, fixup, place, relativeTo);
  }
  const value = subtract(fixup.value, relativeTo ?? 0);
  // A field as wide as an address wraps around with it.
  const signedness = 8 * size >= place.bits ? Signedness.Either : fixup.signedness;
  if (!fits(value, size, signedness)) {
    const message = `${value} does not fit in ${size === 1 ? "a byte" : `${size} bytes`}, and is cut short`;
    state.log.warn("number-overflow", message, span, Timing.FinalPass);
  }
  return value;
}

function relocate(
  state: AssemblyState,
  fixup: Fixup,
  place: FieldPlace,
  relativeTo: number | undefined,
): Relocation {
  const { wrt, span } = fixup;
  const { name, addressSize } = state.options.format;
  const target = fixup.kind === FixupKind.Segment ? segmentOf(state, fixup.target) : fixup.target;
  const signed = fixup.signedness === Signedness.Signed;
  const size = Math.min(fixup.size, target?.kind === "segment" ? 2 : addressSize);
  if (size < fixup.size) {
    const problem = `this address has ${size} bytes in ${name}, not ${fixup.size}`;
    if (signed || relativeTo !== undefined)
      state.log.error(`${problem}, and its sign cannot be extended`, span);
    else state.log.warn("zext-reloc", `${problem}, so zeros fill the rest`, span);
  }
  const { offset, site } = place;
  return { offset, size, signed, target, addend: fixup.value, wrt, relativeTo, site, span };
}

function segmentOf(state: AssemblyState, target: Anchor | undefined): Anchor {
  return (target && state.writer.segmentOf?.(target)) ?? { kind: "segment", name: target?.name ?? "" };
}
