// Instructions that only move lanes about. Each says where a lane of its result comes from.

import { family } from "../family.ts";
import { Slot } from "../slots.ts";
import { isLaneNegative } from "./lanes.ts";
import type { VectorEmitter, VectorTranslation, VectorTranslations } from "./vector-emitter.ts";

/** Gives the place of a lane among the bytes of the register file. */
type Lanes = (index: number) => number;

export const ZEROS = 4 * Slot.Nothing;
const RESULT = 4 * Slot.Result;

export function lanesOf(slot: number, size: number): Lanes {
  return (index) => 4 * slot + index * size;
}

/** For a choice that is known when the instruction is decoded. */
export function rearrange(vector: VectorEmitter, size: number, choose: Lanes): void {
  const { words, bytes } = vector.registers;
  const unit = size < 4 ? 1 : 4;
  const places = Int32Array.from({ length: vector.size / unit }, (_, index) => {
    return (choose(Math.floor((index * unit) / size)) + ((index * unit) % size)) / unit;
  });
  vector.produce(() => {
    if (unit === 1) for (let at = 0; at < places.length; at++) bytes[RESULT + at] = bytes[places[at]];
    else for (let at = 0; at < places.length; at++) words[Slot.Result + at] = words[places[at]];
  });
}

/** For a choice that depends on a register. */
function select(vector: VectorEmitter, size: number, choose: Lanes): void {
  const { bytes } = vector.registers;
  const count = vector.size / size;
  vector.produce(() => {
    for (let index = 0; index < count; index++) {
      const from = choose(index);
      for (let byte = 0; byte < size; byte++) bytes[RESULT + index * size + byte] = bytes[from + byte];
    }
  });
}

/** The lanes of the operands, counted from the start of the same half. */
interface Half {
  readonly first: Lanes;
  readonly second: Lanes;
  readonly count: number;
  readonly immediate: number;
  /** The number of the half's first lane in the whole vector. */
  readonly start: number;
}

function inHalves(size: number, choose: (index: number, half: Half) => number): VectorTranslation {
  return (vector) => {
    const [first, second] = vector.sources().map((slot) => lanesOf(slot, size));
    const count = vector.half / size;
    rearrange(vector, size, (index) => {
      const start = index - (index % count);
      const within =
        (lanes: Lanes): Lanes =>
        (lane) =>
          lanes(start + lane);
      const immediate = vector.immediate ?? 0;
      return choose(index - start, { first: within(first), second: within(second), count, immediate, start });
    });
  };
}

function interleave(size: number, isHigh: boolean): VectorTranslation {
  return inHalves(size, (index, { first, second, count }) =>
    (index & 1 ? second : first)((index >> 1) + (isHigh ? count / 2 : 0)),
  );
}

function twoBits(immediate: number, index: number): number {
  return (immediate >> (2 * index)) & 3;
}

function shuffleFour(size: number, from: number): VectorTranslation {
  return inHalves(size, (index, { second, immediate }) =>
    second((index & 4) === from ? from + twoBits(immediate, index & 3) : index),
  );
}

function shiftBytes(direction: number): VectorTranslation {
  return (vector) => {
    const source = lanesOf(vector.source(), 1);
    const distance = direction * (vector.immediate ?? 0);
    rearrange(vector, 1, (index) =>
      ((index & 15) + distance) >> 4 === 0 ? source(index + distance) : ZEROS,
    );
  };
}

function blend(size: number): VectorTranslation {
  return inHalves(size, (index, { first, second, immediate, start }) =>
    ((immediate >> ((start + index) & 7)) & 1 ? second : first)(index),
  );
}

function blendByMask(size: number): VectorTranslation {
  return (vector) => {
    const [first, second, mask] = [2, 1, 0].map((back) => vector.source(back));
    const { bytes } = vector.registers;
    select(
      vector,
      size,
      (index) => 4 * (isLaneNegative(bytes, mask, index, size) ? second : first) + index * size,
    );
  };
}

function shuffleBytes(vector: VectorEmitter): void {
  const [source, control] = vector.sources();
  const { bytes } = vector.registers;
  const within = vector.half - 1;
  select(vector, 1, (index) => {
    const choice = bytes[4 * control + index];
    return choice & 0x80 ? ZEROS : 4 * source + (index & ~within) + (choice & within);
  });
}

function permuteInHalves(size: number, byImmediate: VectorTranslation): VectorTranslation {
  return (vector) => {
    if (vector.immediate !== undefined) {
      byImmediate(vector);
      return;
    }
    const [source, control] = vector.sources();
    // The choice is in bits 0 and 1 of a dword, and in bit 1 of a qword.
    const offsetOf = (index: number): number =>
      (4 * vector.words[control + (index * size) / 4]) & (16 - size);
    select(vector, size, (index) => 4 * source + ((index * size) & 16) + offsetOf(index));
  };
}

function permuteDwords(vector: VectorEmitter): void {
  const [control, source] = vector.sources();
  select(vector, 4, (index) => 4 * (source + (vector.words[control + index] & 7)));
}

function permuteQwords(vector: VectorEmitter): void {
  const source = lanesOf(vector.source(), 8);
  rearrange(vector, 8, (index) => source(twoBits(vector.immediate ?? 0, index)));
}

function permuteHalves(vector: VectorEmitter): void {
  const sources = vector.sources();
  rearrange(vector, 16, (index) => {
    const choice = (vector.immediate ?? 0) >> (4 * index);
    return choice & 8 ? ZEROS : lanesOf(sources[(choice >> 1) & 1], 16)(choice & 1);
  });
}

const INTERLEAVED = { bw: 1, wd: 2, dq: 4, qdq: 8 };
const FLOATS = { ps: 4, pd: 8 };

export const SHUFFLES: VectorTranslations = {
  ...family("punpckl*", INTERLEAVED, (size) => interleave(size, false)),
  ...family("punpckh*", INTERLEAVED, (size) => interleave(size, true)),
  ...family("unpckl*", FLOATS, (size) => interleave(size, false)),
  ...family("unpckh*", FLOATS, (size) => interleave(size, true)),
  pshufb: shuffleBytes,
  pshufd: shuffleFour(4, 0),
  ...family("pshuf*", { w: 0, lw: 0, hw: 4 }, (from) => shuffleFour(2, from)),
  shufps: inHalves(4, (index, { first, second, immediate }) =>
    (index < 2 ? first : second)(twoBits(immediate, index)),
  ),
  shufpd: inHalves(8, (index, { first, second, immediate, start }) =>
    (index === 0 ? first : second)((immediate >> (start + index)) & 1),
  ),
  palignr: inHalves(1, (index, { first, second, count, immediate }) => {
    const from = index + immediate;
    return from < count ? second(from) : from < 2 * count ? first(from - count) : ZEROS;
  }),
  psrldq: shiftBytes(1),
  pslldq: shiftBytes(-1),
  ...family("*", { pblendw: 2, pblendd: 4, blendps: 4, blendpd: 8 }, blend),
  ...family("*", { pblendvb: 1, blendvps: 4, blendvpd: 8 }, blendByMask),
  movsldup: inHalves(4, (index, { second }) => second(index & ~1)),
  movshdup: inHalves(4, (index, { second }) => second(index | 1)),
  movddup: inHalves(8, (_, { second }) => second(0)),
  movhlps: inHalves(8, (index, { first, second }) => (index === 0 ? second : first)(1)),
  movlhps: interleave(8, false),
  permilps: permuteInHalves(4, shuffleFour(4, 0)),
  permilpd: permuteInHalves(
    8,
    inHalves(8, (index, { second, immediate, start }) => second((immediate >> (start + index)) & 1)),
  ),
  ...family(
    "perm*",
    { d: permuteDwords, ps: permuteDwords, q: permuteQwords, pd: permuteQwords },
    (each) => each,
  ),
  perm2f128: permuteHalves,
  perm2i128: permuteHalves,
};
