// The screen. All its state is in the machine's memory, so that stepping back restores it.

import { hex } from "../../formats/numbers.ts";
import type { Machine } from "../environment/machine.ts";
import { refusal } from "../environment/system.ts";
import { Protection } from "../memory/regions.ts";
import { dotsOf, fontTable } from "./font.ts";
import { PALETTE, resetPalette } from "./palette.ts";
import { Pixels, PLANE_COLOURS } from "./pixels.ts";
import { CELL_WIDTH, TEXT_MEMORY, VIDEO_MODES, type VideoMode, WIDE_TEXT } from "./video-modes.ts";

/** In the BIOS data area. */
export const enum VideoData {
  Mode = 0x449,
  Cursors = 0x450,
  CursorShape = 0x460,
  Page = 0x462,
  DisplayPort = 0x463,
  LastRow = 0x484,
}

export const PAGES = 8;
export const MOST_ROWS = 50;
/** Programs read the BIOS's ASCII glyphs here without asking where they are. */
const FIXED_FONT = 0xffa6e;
const PAGE_UNIT = 0x800;
const GREY_ON_BLACK = 7;
const BELL = "\x07";
const SPACE = 0x20;
const TAB_WIDTH = 8;

export interface Cell {
  readonly row: number;
  readonly column: number;
}

export interface TeletypeStyle {
  /** By the place in the text. */
  readonly attributeAt?: (index: number) => number | undefined;
  /** DOS does, and the BIOS draws a symbol. */
  readonly expandsTabs?: boolean;
}

/** A page of the screen: by default, whichever is shown. Graphics modes have only page 0. */
export class Video {
  constructor(
    private readonly machine: Machine,
    private readonly chosenPage?: number,
  ) {}

  switchOn(): void {
    const { machine } = this;
    const size = PLANE_COLOURS.address + PLANE_COLOURS.size - PALETTE;
    machine.memory.map(PALETTE, size, Protection.Read | Protection.Write, "[colours]");
    machine.writeIntegers(VideoData.DisplayPort, [0x3d4], 2);
    machine.write(FIXED_FONT, fontTable(128, 8));
    this.setMode(3);
  }

  /** Programs often leave any value in the register that names the page. */
  onPage(page: number): Video {
    return page < PAGES ? new Video(this.machine, page) : this;
  }

  get mode(): VideoMode {
    return VIDEO_MODES[this.machine.readNumber(VideoData.Mode, 1)] ?? WIDE_TEXT;
  }

  /** Undefined in a text mode. */
  get pixels(): Pixels | undefined {
    const { graphics } = this.mode;
    return graphics && new Pixels(this.machine, graphics);
  }

  get rows(): number {
    const { graphics, rows } = this.mode;
    return graphics ? rows : Math.min(this.machine.readNumber(VideoData.LastRow, 1) + 1, MOST_ROWS);
  }

  get page(): number {
    return this.mode.graphics ? 0 : (this.chosenPage ?? this.machine.readNumber(VideoData.Page, 1) % PAGES);
  }

  get textAddress(): number {
    return TEXT_MEMORY + this.page * Math.ceil((2 * this.rows * this.mode.columns) / PAGE_UNIT) * PAGE_UNIT;
  }

  get cursor(): Cell {
    const [column, row] = this.machine.read(VideoData.Cursors + 2 * this.page, 2);
    return { row, column };
  }

  set cursor({ row, column }: Cell) {
    this.machine.writeIntegers(VideoData.Cursors + 2 * this.page, [column, row], 1);
  }

  /** With bit 7 set, the screen is not cleared. */
  setMode(request: number): void {
    const { machine } = this;
    const number = request & 0x7f;
    const mode = VIDEO_MODES[number];
    if (!mode) {
      throw refusal(
        `the emulator does not have video mode 0x${hex(number)}`,
        "it has the modes 0 to 6, 0x0d, 0x0e and 0x10 to 0x13",
      );
    }
    machine.writeIntegers(VideoData.Mode, [number, mode.columns, 0], 1);
    machine.writeIntegers(VideoData.LastRow, [mode.rows - 1], 1);
    machine.fill(VideoData.Cursors, 2 * PAGES, 0);
    machine.writeIntegers(VideoData.CursorShape, [7, 6], 1);
    machine.writeIntegers(VideoData.Page, [0], 1);
    resetPalette(machine, mode);
    if (request & 0x80) return;
    if (this.pixels) this.pixels.clear();
    else machine.write(TEXT_MEMORY, blankCells(0x4000, GREY_ON_BLACK));
  }

  /** The character and its attribute, as one word. */
  readCell({ row, column }: Cell): number {
    const { graphics, columns } = this.mode;
    return graphics ? 0 : this.machine.readNumber(this.textAddress + 2 * (row * columns + column), 2);
  }

  /** A column past the last goes on in the next rows. With no attribute, a text cell keeps its own. */
  writeCell({ row, column }: Cell, code: number, attribute?: number): void {
    const { machine, pixels, rows } = this;
    const { columns } = this.mode;
    const index = row * columns + column;
    if (index >= rows * columns) return;
    if (!pixels) {
      const bytes = attribute === undefined ? [code] : [code, attribute];
      return machine.writeIntegers(this.textAddress + 2 * index, bytes, 1);
    }
    const height = pixels.layout.height / rows;
    const [x, top] = [CELL_WIDTH * (index % columns), height * Math.floor(index / columns)];
    dotsOf(code, height).forEach((dots, line) => {
      const run = { x, y: top + line, length: CELL_WIDTH };
      pixels.draw(run, attribute ?? GREY_ON_BLACK, (dot) => (dots & (0x80 >> dot)) !== 0);
    });
  }

  /**
   * Writes a byte string at the cursor and moves that, obeying the control characters. It scrolls once and
   * draws only what stays in sight, so a long text costs no more than a screenful.
   */
  teletype(text: string, { attributeAt, expandsTabs }: TeletypeStyle): void {
    const { rows, cursor } = this;
    const { columns, graphics } = this.mode;
    let [row, column] = [Math.min(cursor.row, rows), cursor.column];
    const places = new Map<number, number>();
    for (let at = 0; at < text.length; at++) {
      const character = text[at];
      if (character === "\b") column = Math.max(0, column - 1);
      else if (character === "\n") row++;
      else if (character === "\r") column = 0;
      else if (character !== BELL) {
        do places.set(row * columns + column++, at);
        while (expandsTabs && character === "\t" && column % TAB_WIDTH !== 0);
      }
      if (column >= columns) [row, column] = [row + 1, 0];
    }
    const scrolled = Math.max(0, row - rows + 1);
    const corner = { row: rows, column: columns };
    if (scrolled > 0) this.scroll({ row: 0, column: 0 }, corner, scrolled, graphics ? 0 : GREY_ON_BLACK);
    for (const [place, at] of places) {
      const code = expandsTabs && text[at] === "\t" ? SPACE : text.charCodeAt(at);
      if (place >= scrolled * columns)
        this.writeCell({ row: -scrolled, column: place }, code, attributeAt?.(at));
    }
    this.cursor = { row: row - scrolled, column };
  }

  /** Upwards by `distance` rows, or downwards if it is negative. */
  scroll(first: Cell, last: Cell, distance: number, attribute: number): void {
    const { machine, pixels, rows, textAddress } = this;
    const { columns } = this.mode;
    const width = Math.min(last.column + 1, columns) - first.column;
    const height = Math.min(last.row + 1, rows) - first.row;
    if (width <= 0 || height <= 0) return;
    if (!pixels) {
      const start = textAddress + 2 * (first.row * columns + first.column);
      const starts = Array.from({ length: height }, (_, row) => start + 2 * row * columns);
      const lines = starts.map((at) => machine.read(at, 2 * width));
      const blank = blankCells(width, attribute);
      return starts.forEach((at, row) => machine.write(at, lines[row + distance] ?? blank));
    }
    const linesPerRow = pixels.layout.height / rows;
    const runs = Array.from({ length: height * linesPerRow }, (_, line) => ({
      x: first.column * CELL_WIDTH,
      y: first.row * linesPerRow + line,
      length: width * CELL_WIDTH,
    }));
    const lines = runs.map((run) => pixels.read(run));
    const blank = new Uint8Array(width * CELL_WIDTH).fill(attribute);
    runs.forEach((run, line) => pixels.write(run, lines[line + distance * linesPerRow] ?? blank));
  }
}

function blankCells(count: number, attribute: number): Uint8Array {
  return new Uint8Array(new Uint16Array(count).fill((attribute << 8) | SPACE).buffer);
}
