// The functions of interrupt 0x10 that choose colours.

import { Segment } from "../processor/registers.ts";
import { BRIGHT, cgaSelector, PALETTE, PALETTE_SIZE, SELECTOR_COUNT, SELECTORS } from "./palette.ts";
import { byAl, service, type ServiceCall, type Services } from "./service.ts";

function selectorAddress(call: ServiceCall): number {
  return SELECTORS + (call.get("bl") % SELECTOR_COUNT);
}

function entryAddress(call: ServiceCall): number {
  return PALETTE + 3 * call.get("bl");
}

function tableAddress(call: ServiceCall): number {
  return call.address(Segment.Es, "dx");
}

function copyEntries(call: ServiceCall, from: number, to: number): void {
  const length = Math.min(3 * call.get("cx"), PALETTE_SIZE - 3 * call.get("bl"));
  call.machine.write(to, call.machine.read(from, length));
}

/** Chooses the background, or one of the CGA's two sets of three colours. Text has no border to colour. */
function chooseCgaColours(call: ServiceCall): void {
  const { machine } = call;
  const { graphics } = call.devices.video.mode;
  if (!graphics) return;
  const choice = call.get("bl");
  const isBackground = call.get("bh") === 0;
  if (isBackground) machine.writeIntegers(SELECTORS, [cgaSelector(choice)], 1);
  if (graphics.bitsPerPixel !== 2) return;
  const bit = isBackground ? BRIGHT : 1;
  const selectors = machine.read(SELECTORS + 1, 3).map((old) => (old & ~bit) | (choice & bit));
  machine.write(SELECTORS + 1, selectors);
}

export const PALETTE_SERVICES: Services = {
  0x0b: service("choose the CGA's colours", chooseCgaColours),
  0x10: byAl("use the palette", {
    0x00: (call) => call.machine.writeIntegers(selectorAddress(call), [call.get("bh")], 1),
    // There is no border, and backgrounds are always bright and never blink.
    0x01: () => {},
    0x03: () => {},
    0x02: (call) => call.machine.write(SELECTORS, call.machine.read(tableAddress(call), SELECTOR_COUNT)),
    0x07: (call) => call.set({ bh: call.machine.readNumber(selectorAddress(call), 1) }),
    0x10: (call) =>
      call.machine.writeIntegers(entryAddress(call), [call.get("dh"), call.get("ch"), call.get("cl")], 1),
    0x12: (call) => copyEntries(call, tableAddress(call), entryAddress(call)),
    0x15: (call) => {
      const [dh, ch, cl] = call.machine.read(entryAddress(call), 3);
      call.set({ dh, ch, cl });
    },
    0x17: (call) => copyEntries(call, entryAddress(call), tableAddress(call)),
  }),
};
