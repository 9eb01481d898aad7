import { FaultError } from "../../memory/fault.ts";
import type { Emitter, Translation, Translations } from "../emitter.ts";
import { family } from "../family.ts";
import { Segment } from "../registers.ts";
import { Slot } from "../slots.ts";
import { copyStep } from "./sizes.ts";

const USER_DATA = 0x2b;
/** The descriptors that Linux lets a process load: null, its code and data, and those for threads. */
const USER_DESCRIPTORS = [0, 4, 5, 6, 12, 13, 14];

function isLoadable(segment: Segment, selector: number): boolean {
  return segment === Segment.Ss ? selector === USER_DATA : USER_DESCRIPTORS.includes((selector & ~3) / 8);
}

export function loadSegment(emitter: Emitter, segment: Segment, source: number): void {
  const { registers, bits } = emitter.core;
  if (segment === Segment.Cs || segment > Segment.Gs) throw new FaultError({ kind: "invalidOpcode" });
  emitter.emit(() => {
    const selector = registers.words[source] & 0xffff;
    if (bits !== 16 && !isLoadable(segment, selector)) {
      const reason = `no segment has the selector 0x${selector.toString(16)}`;
      throw new FaultError({ kind: "generalProtection", reason });
    }
    registers.setSelector(segment, selector);
  });
}

/** Loads an offset of `size` bytes and the selector after it, and names their slots. */
export function readFarPointer(emitter: Emitter, size: number): [offset: number, selector: number] {
  const { bytes } = emitter.core.registers;
  const selectorAt = 4 * Slot.Operands + size;
  emitter.load(Slot.Operands, size + 2);
  emitter.emit(() => bytes.copyWithin(4 * Slot.Result, selectorAt, selectorAt + 2));
  return [Slot.Operands, Slot.Result];
}

function loadFarPointer(segment: Segment): Translation {
  return (emitter) => {
    const { words, size } = emitter;
    const [offset, selector] = readFarPointer(emitter, size);
    loadSegment(emitter, segment, selector);
    emitter.write(0, (target) => copyStep(words, target, offset, size));
  };
}

const WITH_BASES = { fs: Segment.Fs, gs: Segment.Gs };

export const SEGMENTS: Translations = {
  ...family("l*", { es: Segment.Es, ss: Segment.Ss, ds: Segment.Ds, ...WITH_BASES }, loadFarPointer),
  ...family("rd*base", WITH_BASES, (segment) => (emitter: Emitter) => {
    emitter.write(0, (target) =>
      copyStep(emitter.words, target, Slot.SegmentBases + 2 * segment, emitter.size),
    );
  }),
  ...family("wr*base", WITH_BASES, (segment) => (emitter: Emitter) => {
    const source = emitter.read(0);
    if (emitter.size === 8) emitter.emit(() => emitter.core.bus.requireCanonical(source, "read"));
    emitter.emit(copyStep(emitter.words, Slot.SegmentBases + 2 * segment, source, emitter.size));
  }),
};
