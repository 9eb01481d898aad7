// AES and carry-less multiplication. A block is 16 bytes, column after column.

import { Slot } from "../slots.ts";
import type { VectorEmitter, VectorTranslation, VectorTranslations } from "./vector-emitter.ts";

/** In the field of AES. */
function times(left: number, right: number): number {
  let product = 0;
  for (let a = left, b = right; b > 0; b >>= 1, a = (a << 1) ^ (a & 0x80 ? 0x11b : 0))
    if (b & 1) product ^= a;
  return product;
}

/** A byte's inverse in the field, put through an affine map. The powers of 3 are all the bytes but 0. */
function makeSubstitution(): Uint8Array {
  const powers = [1];
  while (powers.length < 255) powers.push(times(powers[powers.length - 1], 3));
  return Uint8Array.from({ length: 256 }, (_, byte) => {
    const inverse = byte === 0 ? 0 : powers[(255 - powers.indexOf(byte)) % 255];
    const smeared = inverse ^ (inverse << 1) ^ (inverse << 2) ^ (inverse << 3) ^ (inverse << 4);
    return smeared ^ (smeared >> 8) ^ 0x63;
  });
}

const SUBSTITUTION = makeSubstitution();
const INVERSE_SUBSTITUTION = SUBSTITUTION.map((_, byte) => SUBSTITUTION.indexOf(byte));
const MIX = [2, 3, 1, 1];
const INVERSE_MIX = [14, 11, 13, 9];

function mixColumns(block: Uint8Array, factors: readonly number[]): Uint8Array {
  return block.map((_, at) =>
    factors.reduce((sum, factor, step) => sum ^ times(block[(at & 12) | ((at + step) & 3)], factor), 0),
  );
}

/** `direction` is the way that the rows are shifted. A last round mixes no columns. */
function round(table: Uint8Array, direction: number, factors?: readonly number[]): VectorTranslation {
  return (vector) => {
    const { registers } = vector;
    const [state, key] = vector.sources().map((slot) => registers.bytesAt(slot, 16));
    vector.produce(() => {
      const shifted = state.map((_, at) => table[state[(at + direction * 4 * (at & 3)) & 15]]);
      const mixed = factors ? mixColumns(shifted, factors) : shifted;
      registers.bytes.set(
        mixed.map((byte, at) => byte ^ key[at]),
        4 * Slot.Result,
      );
    });
  };
}

function assistKeyExpansion(vector: VectorEmitter): void {
  const { words, bytes } = vector.registers;
  const source = vector.registers.bytesAt(vector.source(), 16);
  vector.produce(() => {
    bytes.set(
      source.map((byte) => SUBSTITUTION[byte]),
      4 * Slot.Result,
    );
    for (const at of [Slot.Result, Slot.Result + 2]) {
      words[at] = words[at + 1];
      words[at + 1] = ((words[at] >>> 8) | (words[at] << 24)) ^ (vector.immediate ?? 0);
    }
  });
}

function multiplyCarryless(vector: VectorEmitter): void {
  const { quads } = vector.registers;
  const [first, second] = vector.sources();
  const control = vector.immediate ?? 0;
  vector.produce(() => {
    const factor = quads[first / 2 + (control & 1)];
    let product = 0n;
    for (let rest = quads[second / 2 + ((control >> 4) & 1)]; rest !== 0n; rest &= rest - 1n) {
      product ^= factor * (rest & -rest);
    }
    quads.set([product, product >> 64n], Slot.Result / 2);
  });
}

export const CRYPTOGRAPHY: VectorTranslations = {
  aesenc: round(SUBSTITUTION, 1, MIX),
  aesenclast: round(SUBSTITUTION, 1),
  aesdec: round(INVERSE_SUBSTITUTION, -1, INVERSE_MIX),
  aesdeclast: round(INVERSE_SUBSTITUTION, -1),
  aesimc: (vector) => {
    const source = vector.registers.bytesAt(vector.source(), 16);
    vector.produce(() => vector.registers.bytes.set(mixColumns(source, INVERSE_MIX), 4 * Slot.Result));
  },
  aeskeygenassist: assistKeyExpansion,
  pclmulqdq: multiplyCarryless,
};
