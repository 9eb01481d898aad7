// The VGA's colours. Each of the palette's 256 entries is three values from 0 to 63. In a mode of up to
// 16 colours, a selector for each colour says which entry it shows.

import type { Machine } from "../environment/machine.ts";
import { colourCount, type VideoMode } from "./video-modes.ts";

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

/** Out of the reach of real mode. */
export const PALETTE = 0x200000;
export const PALETTE_SIZE = 3 * 256;
export const SELECTORS = PALETTE + PALETTE_SIZE;
export const SELECTOR_COUNT = 16;
/** In modes of 200 lines, this bit of a selector brightens the colour. */
export const BRIGHT = 0x10;
const EGA_SELECTORS = [0, 1, 2, 3, 4, 5, 0x14, 7, 0x38, 0x39, 0x3a, 0x3b, 0x3c, 0x3d, 0x3e, 0x3f];

function textColour(index: number): number[] {
  return index === BROWN
    ? [42, 21, 0]
    : [4, 2, 1].map((bit) => (index & bit ? 42 : 0) + (index & 8 ? 21 : 0));
}

/** Red rises, stays, falls and stays off. Green and blue do the same a third of a turn apart. */
function hue(levels: readonly number[], step: number): number[] {
  return [step, (step + 16) % 24, (step + 8) % 24].map((at) => levels[Math.max(0, Math.min(at, 4, 16 - at))]);
}

function vgaEntries(): number[] {
  return [
    ...GREYS.flatMap((_, index) => textColour(index)),
    ...GREYS.flatMap((grey) => [grey, grey, grey]),
    ...RINGS.flatMap((levels) => Array.from({ length: 24 }, (_, step) => hue(levels, step)).flat()),
  ];
}

/** The low three bits give two thirds of red, green and blue, and the next three one third. */
function egaColour(entry: number): number[] {
  return [4, 2, 1].map((bit) => (entry & bit ? 42 : 0) + (entry & (bit << 3) ? 21 : 0));
}

function cgaColour(entry: number): number[] {
  return textColour((entry & 7) | (entry & BRIGHT ? 8 : 0));
}

export function cgaSelector(colour: number): number {
  return (colour & 7) | (colour & 8 ? BRIGHT : 0);
}

export function resetPalette(machine: Machine, { graphics }: VideoMode): void {
  const count = graphics ? colourCount(graphics) : SELECTOR_COUNT;
  const isCga = graphics?.height === 200;
  const entries = new Uint8Array(PALETTE_SIZE);
  const colourOf = isCga ? cgaColour : egaColour;
  entries.set(count === 256 ? vgaEntries() : Array.from({ length: 64 }, (_, at) => colourOf(at)).flat());
  machine.write(PALETTE, entries);
  const colours = { 2: [0, 15], 4: [0, 11, 13, 15] }[count] ?? [...EGA_SELECTORS.keys()];
  const selectors = colours.map((colour) => (isCga ? cgaSelector(colour) : EGA_SELECTORS[colour]));
  machine.writeIntegers(SELECTORS, selectors, 1);
}

/** What each of a mode's colours looks like now, as 0xRRGGBB. */
export function shownColours({ memory }: Machine, count: number): number[] {
  const levels = memory.peek(PALETTE, PALETTE_SIZE).map((level) => Math.round(((level & 63) * 255) / 63));
  const selectors = memory.peek(SELECTORS, SELECTOR_COUNT);
  return Array.from({ length: count }, (_, colour) => {
    const at = 3 * (count > SELECTOR_COUNT ? colour : selectors[colour]);
    return (levels[at] << 16) | (levels[at + 1] << 8) | levels[at + 2];
  });
}
