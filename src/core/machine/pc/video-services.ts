// Interrupt 0x10.

import { bytesToByteString } from "../../source/byte-strings.ts";
import { Segment } from "../processor/registers.ts";
import { fontTable } from "./font.ts";
import { PALETTE_SERVICES } from "./palette-services.ts";
import type { Pixels, Run } from "./pixels.ts";
import { byAl, service, type ServiceCall, type Services } from "./service.ts";
import { type Cell, MOST_ROWS, PAGES, type Video, VideoData } from "./video.ts";

const FONT_SEGMENT = 0xc000;
/** By the value of `bh` that asks for it: a font's height, and its first character. */
const FONTS = [
  [8, 128],
  [8, 0],
  [14, 0],
  [8, 0],
  [8, 128],
  [14, 0],
  [16, 0],
  [16, 0],
];

function cellOf(word: number): Cell {
  return { row: word >> 8, column: word & 0xff };
}

function namedPage(call: ServiceCall): Video {
  return call.devices.video.onPage(call.get("bh"));
}

function scroll(call: ServiceCall, direction: number): void {
  const { video } = call.devices;
  const distance = direction * (call.get("al") || video.rows);
  video.scroll(cellOf(call.get("cx")), cellOf(call.get("dx")), distance, call.get("bh"));
}

/** In text mode, some functions leave the attribute as it is. */
function graphicsColour(call: ServiceCall): number | undefined {
  return call.devices.video.mode.graphics && call.get("bl");
}

function repeat(call: ServiceCall, attribute: number | undefined): void {
  const video = namedPage(call);
  const { row, column } = video.cursor;
  const count = Math.min(call.get("cx"), video.rows * video.mode.columns);
  for (let index = 0; index < count; index++)
    video.writeCell({ row, column: column + index }, call.get("al"), attribute);
}

function writeString(call: ServiceCall): void {
  const video = namedPage(call);
  const { cursor } = video;
  const stride = call.get("al") & 2 ? 2 : 1;
  const bytes = call.machine.memory.peek(call.address(Segment.Es, "bp"), stride * call.get("cx"));
  video.cursor = cellOf(call.get("dx"));
  const text = bytesToByteString(bytes.filter((_, at) => at % stride === 0));
  const attributeAt = (index: number): number => (stride === 2 ? bytes[2 * index + 1] : call.get("bl"));
  call.devices.print(text, { attributeAt }, video);
  if (!(call.get("al") & 1)) video.cursor = cursor;
}

/** A column past the last goes on in the next lines. */
function atPixel(call: ServiceCall, work: (pixels: Pixels, run: Run) => void): void {
  const { pixels } = call.devices.video;
  if (!pixels) return;
  const { width, height } = pixels.layout;
  const y = call.get("dx") + Math.floor(call.get("cx") / width);
  if (y < height) work(pixels, { x: call.get("cx") % width, y, length: 1 });
}

function findFont(call: ServiceCall): void {
  const { machine, devices } = call;
  const [height, first] = FONTS[call.get("bh") % FONTS.length];
  const segment = FONT_SEGMENT + 0x100 * (height - 8);
  const { rows, mode } = devices.video;
  machine.write(16 * segment, fontTable(256, height));
  machine.registers.setSelector(Segment.Es, segment);
  call.set({ bp: first * height, cx: Math.floor((mode.graphics?.height ?? 400) / rows), dl: rows - 1 });
}

function useRows({ machine }: ServiceCall, rows: number): void {
  machine.writeIntegers(VideoData.LastRow, [rows - 1], 1);
}

export const VIDEO_SERVICES: Services = {
  ...PALETTE_SERVICES,
  0x00: service("set the video mode", (call) => call.devices.video.setMode(call.get("al"))),
  0x01: service("set the cursor's shape", (call) =>
    call.machine.writeIntegers(VideoData.CursorShape, [call.get("cx")], 2),
  ),
  0x02: service("move the cursor", (call) => (namedPage(call).cursor = cellOf(call.get("dx")))),
  0x03: service("get the cursor", (call) => {
    const { row, column } = namedPage(call).cursor;
    call.set({ dh: row, dl: column, cx: call.machine.readNumber(VideoData.CursorShape, 2) });
  }),
  0x05: service("show a page", (call) => {
    if (call.devices.video.mode.graphics && call.get("al") !== 0)
      call.machine.warn("page", "in graphics modes the emulator has only page 0");
    else if (call.get("al") < PAGES) call.machine.writeIntegers(VideoData.Page, [call.get("al")], 1);
  }),
  0x06: service("scroll up", (call) => scroll(call, 1)),
  0x07: service("scroll down", (call) => scroll(call, -1)),
  0x08: service("read a character", (call) => {
    const video = namedPage(call);
    call.set({ ax: video.readCell(video.cursor) });
  }),
  0x09: service("write characters with a colour", (call) => repeat(call, call.get("bl"))),
  0x0a: service("write characters", (call) => repeat(call, graphicsColour(call))),
  0x0c: service("write a pixel", (call) =>
    atPixel(call, (pixels, run) => pixels.draw(run, call.get("al"), () => true)),
  ),
  0x0d: service("read a pixel", (call) => {
    call.set({ al: 0 });
    atPixel(call, (pixels, run) => call.set({ al: pixels.read(run)[0] }));
  }),
  0x0e: service("print a character", (call) =>
    call.devices.print(call.character("al"), { attributeAt: () => graphicsColour(call) }),
  ),
  0x0f: service("get the video mode", (call) =>
    call.set({ ax: call.machine.readNumber(VideoData.Mode, 2), bh: call.devices.video.page }),
  ),
  0x11: byAl("use a font", {
    0x11: (call) => useRows(call, 28),
    0x12: (call) => useRows(call, MOST_ROWS),
    0x14: (call) => useRows(call, 25),
    0x30: findFont,
  }),
  0x13: service("print a string", writeString),
  0x1a: service("get the display's kind", (call) => call.set({ al: 0x1a, bx: 8 })),
};
