// Interrupt 0x10.

import { Segment } from "../processor/registers.ts";
import { PALETTE_SIZE } from "./palette.ts";
import { service, type ServiceCall, type Services } from "./service.ts";
import { type Cell, HEIGHT, PALETTE, PIXELS, ROWS, VideoData, WIDTH } from "./video.ts";

function cellOf(word: number): Cell {
  return { row: word >> 8, column: word & 0xff };
}

function scroll(call: ServiceCall, direction: number): void {
  call.devices.video.scroll(
    cellOf(call.get("cx")),
    cellOf(call.get("dx")),
    direction * (call.get("al") || ROWS),
    call.get("bh"),
  );
}

/** In text mode, some functions leave the attribute as it is. */
function graphicsColour(call: ServiceCall): number | undefined {
  return call.devices.video.isGraphics ? call.get("bl") : undefined;
}

function repeat(call: ServiceCall, attribute: number | undefined): void {
  const { video } = call.devices;
  const { row, column } = video.cursor;
  const count = Math.min(call.get("cx"), ROWS * video.columns);
  for (let index = 0; index < count; index++)
    video.writeCell({ row, column: column + index }, call.get("al"), attribute);
}

function writeString(call: ServiceCall): void {
  const { video } = call.devices;
  const { cursor } = video;
  const stride = call.get("al") & 2 ? 2 : 1;
  const bytes = call.machine.memory.peek(call.address(Segment.Es, "bp"), stride * call.get("cx"));
  video.cursor = cellOf(call.get("dx"));
  for (let at = 0; at < bytes.length; at += stride)
    call.devices.print(bytes[at], stride === 2 ? bytes[at + 1] : call.get("bl"));
  if (!(call.get("al") & 1)) video.cursor = cursor;
}

function pixelAddress(call: ServiceCall): number | undefined {
  const offset = call.get("dx") * WIDTH + call.get("cx");
  return call.devices.video.isGraphics && offset < WIDTH * HEIGHT ? PIXELS + offset : undefined;
}

function changePalette(call: ServiceCall): void {
  const { machine } = call;
  const entry = PALETTE + 3 * call.get("bl");
  const length = Math.min(3 * call.get("cx"), PALETTE + PALETTE_SIZE - entry);
  const table = call.address(Segment.Es, "dx");
  const [red, green, blue] = machine.read(entry, 3);
  const request = call.get("al");
  if (request === 0x10) machine.writeIntegers(entry, [call.get("dh"), call.get("ch"), call.get("cl")], 1);
  else if (request === 0x12) machine.write(entry, machine.read(table, length));
  else if (request === 0x15) call.set({ dh: red, ch: green, cl: blue });
  else if (request === 0x17) machine.write(table, machine.read(entry, length));
  // 3 chooses between blinking and bright backgrounds, and they are always bright.
  else if (request !== 3)
    machine.warn(
      "palette",
      `the emulator does not have int 0x10 with ax=0x10${request.toString(16).padStart(2, "0")}`,
    );
}

export const VIDEO_SERVICES: Services = {
  0x00: service("set the video mode", (call) => call.devices.video.setMode(call.get("al"))),
  0x01: service("set the cursor's shape", (call) =>
    call.machine.writeIntegers(VideoData.CursorShape, [call.get("cx")], 2),
  ),
  0x02: service("move the cursor", (call) => (call.devices.video.cursor = cellOf(call.get("dx")))),
  0x03: service("get the cursor", (call) =>
    call.set({
      dx: call.machine.readNumber(VideoData.Cursor, 2),
      cx: call.machine.readNumber(VideoData.CursorShape, 2),
    }),
  ),
  0x05: service("show a page", (call) => {
    if (call.get("al") !== 0) call.machine.warn("page", "the emulator shows only page 0");
  }),
  0x06: service("scroll up", (call) => scroll(call, 1)),
  0x07: service("scroll down", (call) => scroll(call, -1)),
  0x08: service("read a character", (call) =>
    call.set({ ax: call.devices.video.readCell(call.devices.video.cursor) }),
  ),
  0x09: service("write characters with a colour", (call) => repeat(call, call.get("bl"))),
  0x0a: service("write characters", (call) => repeat(call, graphicsColour(call))),
  0x0c: service("write a pixel", (call) => {
    const address = pixelAddress(call);
    if (address) call.machine.writeIntegers(address, [call.get("al")], 1);
  }),
  0x0d: service("read a pixel", (call) => {
    const address = pixelAddress(call);
    call.set({ al: address ? call.machine.readNumber(address, 1) : 0 });
  }),
  0x0e: service("print a character", (call) => call.devices.print(call.get("al"), graphicsColour(call))),
  0x0f: service("get the video mode", (call) =>
    call.set({ ax: call.machine.readNumber(VideoData.Mode, 2), bh: 0 }),
  ),
  0x10: service("use the palette", changePalette),
  0x13: service("print a string", writeString),
  0x1a: service("get the display's kind", (call) => call.set({ al: 0x1a, bx: 8 })),
};
