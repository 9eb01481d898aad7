import { storeInteger } from "../core/source/integer.ts";
import type { Dice } from "./dice.ts";

const EDGES = [
  0x7fff,
  0xff00,
  0xfff1,
  0xfff2,
  2 ** 20,
  2 ** 31 - 1,
  2 ** 31,
  2 ** 32 - 1,
  2 ** 53,
  2 ** 63,
  -8,
];

/** Each changes the bytes from about `at` on. */
const MUTATIONS: readonly ((bytes: Uint8Array, at: number, dice: Dice) => unknown)[] = [
  (bytes, at, dice) => (bytes[at] = dice.pick([0, 0xff, dice.below(20), dice.below(256)])),
  (bytes, at, dice) => (bytes[at] += dice.pick([1, -1, 1 << dice.below(8)])),
  (bytes, at, dice) => bytes.fill(dice.pick([0, 0xff, "9".charCodeAt(0)]), at, at + dice.pick([2, 4, 8])),
  (bytes, at, dice) =>
    storeInteger(bytes, at & ~1, BigInt(dice.pick([...EDGES, bytes.length])), dice.pick([2, 4, 8])),
  (bytes, at, dice) => {
    const from = dice.below(bytes.length) & ~3;
    return bytes.copyWithin(at & ~3, from, from + dice.pick([4, 8, 24, 64]));
  },
];

/** A copy of a binary file with up to `most` small ranges overwritten, and now and then cut short. */
export function mutateBytes(original: Uint8Array, dice: Dice, most = 12): Uint8Array {
  const bytes = Uint8Array.from(
    original.subarray(0, dice.chance(0.1) ? dice.below(original.length) : undefined),
  );
  for (let count = dice.between(1, most); count > 0; count--)
    dice.pick(MUTATIONS)(bytes, dice.below(bytes.length) & dice.pick([~0, ~3]), dice);
  return bytes;
}
