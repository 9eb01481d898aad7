// What the monitor shows.

import type { Machine } from "../environment/machine.ts";
import type { Screen } from "../model.ts";
import { glyphOf } from "./code-page.ts";
import { SELECTOR_COUNT, shownColours } from "./palette.ts";
import type { Pixels } from "./pixels.ts";
import { type Video, VideoData } from "./video.ts";
import { colourCount } from "./video-modes.ts";

const HIDDEN_CURSOR = 0x2000;

export function screenOf(machine: Machine, video: Video): Screen {
  const { pixels } = video;
  return pixels ? pixelScreen(machine, pixels) : textScreen(machine, video);
}

function textScreen(machine: Machine, { mode: { columns }, rows, cursor, textAddress }: Video): Screen {
  const cells = machine.memory.peek(textAddress, 2 * rows * columns);
  const glyphs = Array.from({ length: rows * columns }, (_, index) => glyphOf(cells[2 * index]));
  const isHidden = machine.readNumber(VideoData.CursorShape, 2) & HIDDEN_CURSOR;
  return {
    kind: "text",
    columns,
    rows: Array.from({ length: rows }, (_, row) => glyphs.slice(row * columns, (row + 1) * columns).join("")),
    attributes: cells.filter((_, index) => index & 1),
    palette: shownColours(machine, SELECTOR_COUNT),
    cursor: !isHidden && cursor.row < rows && cursor.column < columns ? cursor : undefined,
  };
}

function pixelScreen(machine: Machine, pixels: Pixels): Screen {
  const { width, height } = pixels.layout;
  const palette = shownColours(machine, colourCount(pixels.layout));
  const rgba = new Uint8ClampedArray(4 * width * height);
  const view = new DataView(rgba.buffer);
  for (let y = 0; y < height; y++) {
    const colours = pixels.read({ x: 0, y, length: width });
    for (let x = 0; x < width; x++) view.setInt32(4 * (y * width + x), (palette[colours[x]] << 8) | 0xff);
  }
  return { kind: "pixels", width, height, rgba };
}
