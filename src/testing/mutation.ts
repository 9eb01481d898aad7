import type { Dice } from "./dice.ts";

/** A copy of a binary file with up to `most` small ranges overwritten, and now and then cut short. */
export function mutateBytes(original: Uint8Array, dice: Dice, most = 12): Uint8Array {
  const bytes = Uint8Array.from(
    original.subarray(0, dice.chance(0.1) ? dice.below(original.length) : undefined),
  );
  for (let count = dice.between(1, most); count > 0; count--) {
    const at = dice.below(bytes.length) & dice.pick([~0, ~3]);
    bytes.fill(dice.pick([0, 0xff, dice.below(20), dice.below(256)]), at, at + dice.pick([1, 1, 1, 2, 4, 8]));
  }
  return bytes;
}
