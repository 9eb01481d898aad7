import type { Register } from "../../x86/registers.ts";
import { Code, type Step, withShortcut } from "./shortcuts.ts";
import { carryOf } from "./flags.ts";
import type { Address } from "./instruction.ts";
import { type Bits, General, Segment } from "./registers.ts";
import { Slot } from "./slots.ts";

/** The slots and the shift of `base + (index << shift) + displacement`. */
export interface Sum {
  readonly base: number;
  readonly index: number;
  readonly shift: number;
  readonly displacement: bigint;
}

function slotOfAddressRegister(register: Register | undefined): number {
  return register ? 2 * register.number : Slot.Nothing;
}

export function sumOf({ base, index, scale, displacement }: Address): Sum {
  return {
    base: slotOfAddressRegister(base),
    index: slotOfAddressRegister(index),
    shift: Math.log2(scale),
    displacement,
  };
}

export function defaultSegment({ base, index }: Address, addressSize: number): Segment {
  const isBp = base?.number === General.Rbp || (addressSize === 2 && index?.number === General.Rbp);
  return isBp || base?.number === General.Rsp ? Segment.Ss : Segment.Ds;
}

/** The slot with a segment's base, which is `Slot.Nothing` where the segments are flat. */
export function slotOfBase(segment: Segment, bits: Bits): number {
  return bits === 16 || segment >= Segment.Fs ? Slot.SegmentBases + 2 * segment : Slot.Nothing;
}

/** Works out a sum in `size` bytes, and zero-extends it. */
export function sumStep(words: Int32Array, target: number, sum: Sum, size: number): Step {
  const { base, index, shift } = sum;
  const offset = Number(BigInt.asIntN(32, sum.displacement));
  const shortcut = {
    code: Code.Sum,
    target,
    left: base,
    right: index,
    shift,
    offset,
    mask: size === 8 ? -1 : 0,
  };
  if (size < 8) {
    const mask = size === 2 ? 0xffff : -1;
    return withShortcut(size === 4 ? shortcut : undefined, () => {
      words[target] = (words[base] + (words[index] << shift) + offset) & mask;
      words[target + 1] = 0;
    });
  }
  const offsetHigh = Number(BigInt.asIntN(32, sum.displacement >> 32n));
  return withShortcut(offsetHigh === offset >> 31 ? shortcut : undefined, () => {
    const start = words[base];
    const scaled = words[index] << shift;
    const scaledHigh = (words[index + 1] << shift) | ((words[index] >>> 1) >>> (31 - shift));
    const partial = (start + scaled) | 0;
    const low = (partial + offset) | 0;
    const carries = (carryOf(start, scaled, partial) >>> 31) + (carryOf(partial, offset, low) >>> 31);
    words[target + 1] = words[base + 1] + scaledHigh + offsetHigh + carries;
    words[target] = low;
  });
}
