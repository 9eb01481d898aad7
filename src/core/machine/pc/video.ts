// The screen. All its state is in the machine's memory, so that stepping back restores it.

import type { Machine } from "../environment/machine.ts";
import { refusal } from "../environment/system.ts";
import { READ_WRITE } from "../linux/address-space.ts";
import type { Screen } from "../model.ts";
import { glyphOf } from "./code-page.ts";
import { hasDot } from "./font.ts";
import { defaultPalette, PALETTE_SIZE, TEXT_COLOURS, toEightBits } from "./palette.ts";

/** In the BIOS data area. */
export const enum VideoData {
  Mode = 0x449,
  Columns = 0x44a,
  Cursor = 0x450,
  CursorShape = 0x460,
  LastRow = 0x484,
}

/** Out of the reach of real mode. */
export const PALETTE = 0x200000;
export const ROWS = 25;
export const PIXELS = 0xa0000;
export const WIDTH = 320;
export const HEIGHT = 200;
const TEXT = 0xb8000;
const GRAPHICS_MODE = 0x13;
const CELL = 8;
const GREY_ON_BLACK = 7;
const HIDDEN_CURSOR = 0x2000;

export interface Cell {
  readonly row: number;
  readonly column: number;
}

export class Video {
  constructor(private readonly machine: Machine) {
    machine.memory.map(PALETTE, PALETTE_SIZE, READ_WRITE, "[palette]");
    machine.writeIntegers(VideoData.LastRow, [ROWS - 1], 1);
    this.setMode(3);
  }

  get isGraphics(): boolean {
    return this.machine.readNumber(VideoData.Mode, 1) === GRAPHICS_MODE;
  }

  get columns(): number {
    return this.machine.readNumber(VideoData.Columns, 1) === 40 ? 40 : 80;
  }

  get cursor(): Cell {
    const [column, row] = this.machine.read(VideoData.Cursor, 2);
    return { row, column };
  }

  set cursor({ row, column }: Cell) {
    this.machine.writeIntegers(VideoData.Cursor, [column, row], 1);
  }

  /** With bit 7 set, the screen is not cleared. */
  setMode(request: number): void {
    const { machine } = this;
    const mode = request & 0x7f;
    if (mode > 3 && mode !== GRAPHICS_MODE) {
      throw refusal(
        `the emulator does not have video mode 0x${mode.toString(16)}`,
        "it has the text modes 0 to 3, and mode 0x13",
      );
    }
    machine.writeIntegers(VideoData.Mode, [mode, mode === 2 || mode === 3 ? 80 : 40, 0], 1);
    machine.writeIntegers(VideoData.CursorShape, [0x0607], 2);
    machine.write(PALETTE, defaultPalette());
    this.cursor = { row: 0, column: 0 };
    if (request & 0x80) return;
    if (mode === GRAPHICS_MODE) machine.fill(PIXELS, 0x10000, 0);
    else
      machine.write(TEXT, new Uint8Array(new Uint16Array(0x4000).fill((GREY_ON_BLACK << 8) | 0x20).buffer));
  }

  /** The character and its attribute, as one word. */
  readCell({ row, column }: Cell): number {
    return this.isGraphics ? 0 : this.machine.readNumber(TEXT + 2 * (row * this.columns + column), 2);
  }

  /** A column past the last goes on in the next rows. With no attribute, a text cell keeps its own. */
  writeCell({ row, column }: Cell, code: number, attribute?: number): void {
    const { machine, columns } = this;
    const index = row * columns + column;
    if (index >= ROWS * columns) return;
    if (!this.isGraphics)
      return machine.writeIntegers(TEXT + 2 * index, attribute === undefined ? [code] : [code, attribute], 1);
    const corner = PIXELS + CELL * (Math.floor(index / columns) * WIDTH + (index % columns));
    for (let y = 0; y < CELL; y++) {
      machine.write(
        corner + y * WIDTH,
        Uint8Array.from({ length: CELL }, (_, x) => (hasDot(code, x, y) ? (attribute ?? GREY_ON_BLACK) : 0)),
      );
    }
  }

  /** Writes at the cursor and moves it, obeying the control characters and scrolling. */
  teletype(code: number, attribute?: number): void {
    let { row, column } = this.cursor;
    if (code === 8) column = Math.max(0, column - 1);
    else if (code === 10) row++;
    else if (code === 13) column = 0;
    else if (code !== 7) this.writeCell({ row, column: column++ }, code, attribute);
    if (column >= this.columns) [row, column] = [row + 1, 0];
    if (row >= ROWS)
      this.scroll(
        { row: 0, column: 0 },
        { row: ROWS, column: this.columns },
        1,
        this.isGraphics ? 0 : GREY_ON_BLACK,
      );
    this.cursor = { row: Math.min(row, ROWS - 1), column };
  }

  /** Upwards by `distance` rows, or downwards if it is negative. */
  scroll(first: Cell, last: Cell, distance: number, attribute: number): void {
    const { machine, columns, isGraphics } = this;
    const [base, cellBytes, linesPerRow] = isGraphics ? [PIXELS, CELL, CELL] : [TEXT, 2, 1];
    const width = Math.max(0, Math.min(last.column + 1, columns) - first.column) * cellBytes;
    const length = Math.max(0, Math.min(last.row + 1, ROWS) - first.row) * linesPerRow;
    const starts = Array.from(
      { length },
      (_, line) => base + ((first.row * linesPerRow + line) * columns + first.column) * cellBytes,
    );
    const lines = starts.map((start) => machine.read(start, width));
    const blank = Uint8Array.from({ length: width }, (_, index) =>
      isGraphics || index & 1 ? attribute : 0x20,
    );
    starts.forEach((start, line) => machine.write(start, lines[line + distance * linesPerRow] ?? blank));
  }

  screen(): Screen {
    return this.isGraphics ? this.pixels() : this.text();
  }

  private text(): Screen {
    const { machine, columns, cursor } = this;
    const cells = machine.memory.peek(TEXT, 2 * ROWS * columns);
    const glyphs = Array.from({ length: ROWS * columns }, (_, index) => glyphOf(cells[2 * index]));
    const isShown =
      !(machine.readNumber(VideoData.CursorShape, 2) & HIDDEN_CURSOR) &&
      cursor.row < ROWS &&
      cursor.column < columns;
    return {
      kind: "text",
      columns,
      rows: Array.from({ length: ROWS }, (_, row) =>
        glyphs.slice(row * columns, (row + 1) * columns).join(""),
      ),
      attributes: cells.filter((_, index) => index & 1),
      palette: TEXT_COLOURS,
      cursor: isShown ? cursor : undefined,
    };
  }

  private pixels(): Screen {
    const { memory } = this.machine;
    const palette = memory.peek(PALETTE, PALETTE_SIZE).map(toEightBits);
    const rgba = new Uint8ClampedArray(4 * WIDTH * HEIGHT).fill(255);
    memory.peek(PIXELS, WIDTH * HEIGHT).forEach((colour, index) => {
      for (let part = 0; part < 3; part++) rgba[4 * index + part] = palette[3 * colour + part];
    });
    return { kind: "pixels", width: WIDTH, height: HEIGHT, rgba };
  }
}
