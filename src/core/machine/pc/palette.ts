// The VGA's first colours. Each is three values from 0 to 63.

const GREYS = [0, 5, 8, 11, 14, 17, 20, 24, 28, 32, 36, 40, 45, 50, 56, 63];
/** The five levels of each ring of 24 hues: three saturations at each of three brightnesses. */
const RINGS = [
  [0, 16, 31, 47, 63],
  [31, 39, 47, 55, 63],
  [45, 49, 54, 58, 63],
  [0, 7, 14, 21, 28],
  [14, 17, 21, 24, 28],
  [20, 22, 24, 26, 28],
  [0, 4, 8, 12, 16],
  [8, 10, 12, 14, 16],
  [11, 12, 13, 15, 16],
];
const BROWN = 6;

export const PALETTE_SIZE = 3 * 256;

function textColour(index: number): number[] {
  return index === BROWN
    ? [42, 21, 0]
    : [4, 2, 1].map((bit) => (index & bit ? 42 : 0) + (index & 8 ? 21 : 0));
}

/** Red rises, stays, falls and stays off. Green and blue do the same a third of a turn apart. */
function hue(levels: readonly number[], step: number): number[] {
  return [step, (step + 16) % 24, (step + 8) % 24].map((at) => levels[Math.max(0, Math.min(at, 4, 16 - at))]);
}

export function defaultPalette(): Uint8Array {
  const palette = new Uint8Array(PALETTE_SIZE);
  palette.set([
    ...GREYS.flatMap((_, index) => textColour(index)),
    ...GREYS.flatMap((grey) => [grey, grey, grey]),
    ...RINGS.flatMap((levels) => Array.from({ length: 24 }, (_, step) => hue(levels, step)).flat()),
  ]);
  return palette;
}

export function toEightBits(level: number): number {
  return Math.round(((level & 63) * 255) / 63);
}

/** As 0xRRGGBB. */
export const TEXT_COLOURS = GREYS.map((_, index) =>
  textColour(index).reduce((rgb, level) => (rgb << 8) | toEightBits(level), 0),
);
