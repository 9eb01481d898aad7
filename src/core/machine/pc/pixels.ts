// The pixels of a graphics mode.
//
// Memory is plain memory, so it cannot be four planes at once. In the modes that have them, a bit there
// says whether a pixel is lit, and the colours that the BIOS gave are kept apart. A pixel that only the
// program has lit is white, as when it writes to all four planes.

import type { Machine } from "../environment/machine.ts";
import { colourCount, type Graphics } from "./video-modes.ts";

/** Out of the reach of real mode, with a byte for each pixel. */
export const PLANE_COLOURS = { address: 0x210000, size: 640 * 480 };
const ODD_LINES = 0x2000;
const WHITE = 15;

/** Some pixels side by side. */
export interface Run {
  readonly x: number;
  readonly y: number;
  readonly length: number;
}

export class Pixels {
  constructor(
    private readonly machine: Machine,
    readonly layout: Graphics,
  ) {}

  clear(): void {
    const { address, isInterleaved, hasPlanes } = this.layout;
    this.machine.fill(address, isInterleaved ? 2 * ODD_LINES : 0x10000, 0);
    if (hasPlanes) this.machine.fill(PLANE_COLOURS.address, PLANE_COLOURS.size, 0);
  }

  read(run: Run): Uint8Array {
    const { bitsPerPixel, hasPlanes } = this.layout;
    const { bytes, firstBit } = this.bytesOf(run);
    if (bitsPerPixel === 8) return bytes;
    const colours = hasPlanes
      ? this.machine.memory.peek(this.colourAddress(run), run.length)
      : new Uint8Array(run.length);
    for (let index = 0, bit = firstBit; index < run.length; index++, bit += bitsPerPixel) {
      const value = ((bytes[bit >> 3] << (bit & 7)) & 0xff) >> (8 - bitsPerPixel);
      colours[index] = hasPlanes && value ? colours[index] || WHITE : value;
    }
    return colours;
  }

  /** Drops the bits of each colour that the mode does not have. */
  write(run: Run, colours: Uint8Array): void {
    const { machine, layout } = this;
    const { bitsPerPixel, hasPlanes } = layout;
    const { address, bytes, firstBit } = this.bytesOf(run);
    const lastColour = colourCount(layout) - 1;
    const kept = colours.map((colour) => colour & lastColour);
    for (let index = 0, bit = firstBit; index < run.length; index++, bit += bitsPerPixel) {
      const shift = 8 - bitsPerPixel - (bit & 7);
      const others = bytes[bit >> 3] & ~(((1 << bitsPerPixel) - 1) << shift);
      bytes[bit >> 3] = others | ((hasPlanes ? Math.sign(kept[index]) : kept[index]) << shift);
    }
    machine.write(address, bytes);
    if (hasPlanes) machine.write(this.colourAddress(run), kept);
  }

  /** As the BIOS draws: in a mode of up to 16 colours, bit 7 of `colour` asks for an exclusive or. */
  draw(run: Run, colour: number, isLit: (index: number) => boolean): void {
    const toggles = colour & 0x80 && this.layout.bitsPerPixel < 8;
    const ground = toggles ? this.read(run) : new Uint8Array(run.length);
    const colours = ground.map((old, index) => (isLit(index) ? old ^ colour : old));
    this.write(run, colours);
  }

  private colourAddress({ x, y }: Run): number {
    return PLANE_COLOURS.address + y * this.layout.width + x;
  }

  private bytesOf({ x, y, length }: Run): { address: number; bytes: Uint8Array; firstBit: number } {
    const { width, bitsPerPixel, isInterleaved } = this.layout;
    const [bank, line] = isInterleaved ? [y & 1, y >> 1] : [0, y];
    const bit = (line * width + x) * bitsPerPixel;
    const address = this.layout.address + bank * ODD_LINES + (bit >> 3);
    const firstBit = bit & 7;
    const size = Math.ceil((firstBit + length * bitsPerPixel) / 8);
    return { address, bytes: this.machine.memory.peek(address, size), firstBit };
  }
}
