/** How a graphics mode lays out its pixels. The leftmost one of a byte is in its highest bits. */
export interface Graphics {
  readonly width: number;
  readonly height: number;
  readonly address: number;
  readonly bitsPerPixel: number;
  /** The odd lines are in a second bank, as on the CGA. */
  readonly isInterleaved?: boolean;
  /** Its 16 colours are in four planes, of which a program sees one at a time. */
  readonly hasPlanes?: boolean;
}

export interface VideoMode {
  readonly columns: number;
  readonly rows: number;
  readonly graphics?: Graphics;
}

export const TEXT_MEMORY = 0xb8000;
export const CELL_WIDTH = 8;
const GRAPHICS_MEMORY = 0xa0000;
const CGA = { address: TEXT_MEMORY, height: 200, isInterleaved: true };
const MONOCHROME = { address: GRAPHICS_MEMORY, bitsPerPixel: 1 };
const PLANAR = { ...MONOCHROME, hasPlanes: true };
const NARROW_TEXT = { columns: 40, rows: 25 };
export const WIDE_TEXT: VideoMode = { columns: 80, rows: 25 };

function graphicsMode(graphics: Graphics, rows = 25): VideoMode {
  return { columns: graphics.width / CELL_WIDTH, rows, graphics };
}

export const VIDEO_MODES: Readonly<Partial<Record<number, VideoMode>>> = {
  0x00: NARROW_TEXT,
  0x01: NARROW_TEXT,
  0x02: WIDE_TEXT,
  0x03: WIDE_TEXT,
  0x04: graphicsMode({ ...CGA, width: 320, bitsPerPixel: 2 }),
  0x05: graphicsMode({ ...CGA, width: 320, bitsPerPixel: 2 }),
  0x06: graphicsMode({ ...CGA, width: 640, bitsPerPixel: 1 }),
  0x0d: graphicsMode({ ...PLANAR, width: 320, height: 200 }),
  0x0e: graphicsMode({ ...PLANAR, width: 640, height: 200 }),
  0x10: graphicsMode({ ...PLANAR, width: 640, height: 350 }),
  0x11: graphicsMode({ ...MONOCHROME, width: 640, height: 480 }, 30),
  0x12: graphicsMode({ ...PLANAR, width: 640, height: 480 }, 30),
  0x13: graphicsMode({ address: GRAPHICS_MEMORY, width: 320, height: 200, bitsPerPixel: 8 }),
};

export function colourCount({ hasPlanes, bitsPerPixel }: Graphics): number {
  return hasPlanes ? 16 : 2 ** bitsPerPixel;
}
