// Integer operations whose lanes do not mix.

import { alike, family } from "../family.ts";
import { borrowOf, carryOf, Flag, writeStatus } from "../flags.ts";
import { multiplyHigh } from "../integer/multiplication.ts";
import { Slot } from "../slots.ts";
import { clamp, setLane, signedLane, unsignedLane } from "./lanes.ts";
import type { VectorTranslation, VectorTranslations } from "./vector-emitter.ts";

type Combine = (first: number, second: number) => number;

function lanewise(size: number, isSigned: boolean, combine: Combine): VectorTranslation {
  const get = isSigned ? signedLane : unsignedLane;
  return (vector) => {
    const { words } = vector;
    const [first, second] = vector.sources();
    const count = vector.size / size;
    vector.produce(() => {
      for (let index = 0; index < count; index++) {
        setLane(
          words,
          Slot.Result,
          index,
          size,
          combine(get(words, first, index, size), get(words, second, index, size)),
        );
      }
    });
  };
}

/** `combine` gets three slots: those of two qwords, and that of their result. */
function qwordwise(
  combine: (words: Int32Array, first: number, second: number, result: number) => void,
): VectorTranslation {
  return (vector) => {
    const { words, size } = vector;
    const [first, second] = vector.sources();
    vector.produce(() => {
      for (let at = 0; at < size / 4; at += 2) combine(words, first + at, second + at, Slot.Result + at);
    });
  };
}

export function saturating(size: number, isSigned: boolean, combine: Combine): Combine {
  const least = isSigned ? -(2 ** (8 * size - 1)) : 0;
  const most = least + 2 ** (8 * size) - 1;
  return (first, second) => clamp(combine(first, second), least, most);
}

/** Sets zero if the operands share no bit, and carry if the first has all those of the second. */
function test(maskOfEvenWords: number, maskOfOddWords: number): VectorTranslation {
  return (vector) => {
    const { words, size } = vector;
    const [first, second] = vector.sources();
    vector.emitter.emit(() => {
      let shared = 0;
      let missing = 0;
      for (let at = 0; at < size / 4; at++) {
        const bits = words[second + at] & (at & 1 ? maskOfOddWords : maskOfEvenWords);
        shared |= bits & words[first + at];
        missing |= bits & ~words[first + at];
      }
      writeStatus(words, (shared ? 0 : Flag.Zero) | (missing ? 0 : Flag.Carry));
    });
  };
}

export const plus: Combine = (first, second) => first + second;
export const minus: Combine = (first, second) => first - second;

const SMALL = { b: 1, w: 2 };
const NARROW = { ...SMALL, d: 4 };
const SIGN = 1 << 31;

export const INTEGERS: VectorTranslations = {
  ...alike(
    "pand andps andpd",
    lanewise(4, true, (a, b) => a & b),
  ),
  ...alike(
    "pandn andnps andnpd",
    lanewise(4, true, (a, b) => ~a & b),
  ),
  ...alike(
    "por orps orpd",
    lanewise(4, true, (a, b) => a | b),
  ),
  ...alike(
    "pxor xorps xorpd",
    lanewise(4, true, (a, b) => a ^ b),
  ),
  ptest: test(-1, -1),
  testps: test(SIGN, SIGN),
  testpd: test(0, SIGN),

  ...family("padd*", NARROW, (size) => lanewise(size, true, plus)),
  ...family("psub*", NARROW, (size) => lanewise(size, true, minus)),
  ...family("padds*", SMALL, (size) => lanewise(size, true, saturating(size, true, plus))),
  ...family("psubs*", SMALL, (size) => lanewise(size, true, saturating(size, true, minus))),
  ...family("paddus*", SMALL, (size) => lanewise(size, false, saturating(size, false, plus))),
  ...family("psubus*", SMALL, (size) => lanewise(size, false, saturating(size, false, minus))),
  ...family("pavg*", SMALL, (size) => lanewise(size, false, (a, b) => (a + b + 1) >> 1)),
  ...family("pmins*", NARROW, (size) => lanewise(size, true, Math.min)),
  ...family("pmaxs*", NARROW, (size) => lanewise(size, true, Math.max)),
  ...family("pminu*", NARROW, (size) => lanewise(size, false, Math.min)),
  ...family("pmaxu*", NARROW, (size) => lanewise(size, false, Math.max)),
  ...family("pcmpeq*", NARROW, (size) => lanewise(size, true, (a, b) => (a === b ? -1 : 0))),
  ...family("pcmpgt*", NARROW, (size) => lanewise(size, true, (a, b) => (a > b ? -1 : 0))),
  ...family("psign*", NARROW, (size) => lanewise(size, true, (a, b) => a * Math.sign(b))),
  ...family("pabs*", NARROW, (size) => lanewise(size, true, (_, b) => Math.abs(b))),
  ...family("pmull*", { w: 2, d: 4 }, (size) => lanewise(size, true, Math.imul)),
  pmulhw: lanewise(2, true, (a, b) => (a * b) >> 16),
  pmulhuw: lanewise(2, false, (a, b) => Math.imul(a, b) >> 16),
  pmulhrsw: lanewise(2, true, (a, b) => (a * b + 0x4000) >> 15),
  pmaddwd: lanewise(4, true, (a, b) => (a >> 16) * (b >> 16) + ((a << 16) >> 16) * ((b << 16) >> 16)),
  pmaddubsw: lanewise(
    2,
    true,
    saturating(2, true, (a, b) => ((a >> 8) & 0xff) * (b >> 8) + (a & 0xff) * ((b << 24) >> 24)),
  ),

  paddq: qwordwise((words, a, b, sum) => {
    words[sum] = words[a] + words[b];
    words[sum + 1] = words[a + 1] + words[b + 1] + (carryOf(words[a], words[b], words[sum]) >>> 31);
  }),
  psubq: qwordwise((words, a, b, rest) => {
    words[rest] = words[a] - words[b];
    words[rest + 1] = words[a + 1] - words[b + 1] - (borrowOf(words[a], words[b], words[rest]) >>> 31);
  }),
  pcmpeqq: qwordwise((words, a, b, mask) => {
    words[mask] = words[mask + 1] = words[a] === words[b] && words[a + 1] === words[b + 1] ? -1 : 0;
  }),
  pcmpgtq: qwordwise((words, a, b, mask) => {
    const excess = words[a + 1] - words[b + 1] || (words[a] >>> 0) - (words[b] >>> 0);
    words[mask] = words[mask + 1] = excess > 0 ? -1 : 0;
  }),
  ...family("pmul*dq", { u: 0, "": -1 }, (signMask) =>
    qwordwise((words, a, b, product) => {
      const correction = (((words[a] >> 31) & words[b]) + ((words[b] >> 31) & words[a])) & signMask;
      words[product] = Math.imul(words[a], words[b]);
      words[product + 1] = multiplyHigh(words[a], words[b]) - correction;
    }),
  ),
};
