// Interrupt 0x33, the mouse driver. The pointer on the screen is the host's own.

import type { Pointer } from "../model.ts";
import { byAl, type Service, type ServiceCall } from "./service.ts";
import type { Video } from "./video.ts";

interface Place {
  readonly cx: number;
  readonly dx: number;
}

/** How often a button went down, or up, since the program last asked, and where it last did. */
interface Clicks {
  count: number;
  place: Place;
}

type Range = readonly [least: number, most: number];

const BUTTONS = [0, 1, 2];
/** In the driver's units, whatever the mode. */
const SCREEN_WIDTH = 640;
const TEXT_CELL = 8;
const CORNER: Place = { cx: 0, dx: 0 };

function noClicks(): Clicks[] {
  return BUTTONS.map(() => ({ count: 0, place: CORNER }));
}

function rangeOf(call: ServiceCall): Range {
  const ends = [call.get("cx"), call.get("dx")].map((word) => (word << 16) >> 16);
  return [Math.min(...ends), Math.max(...ends)];
}

/** A range from 0 is a program's own scale for the screen, and any other fences off a part of it. */
function coordinate(fraction: number, size: number, [least, most]: Range = [0, size - 1]): number {
  return Math.max(least, Math.min(most, Math.floor(fraction * (least === 0 ? most + 1 : size))));
}

export class Mouse {
  private pointer: Pointer = { x: 0.5, y: 0.5, buttons: 0 };
  /** Where the program has put it. That holds until it moves. */
  private placed: Place | undefined = undefined;
  private ranges: { across?: Range; down?: Range } = {};
  private presses = noClicks();
  private releases = noClicks();
  private lastMeasured = this.pointer;

  readonly service: Service = byAl("use the mouse", {
    0x00: (call) => this.reset(call),
    0x01: () => {},
    0x02: () => {},
    0x03: (call) => {
      call.devices.pace();
      call.set({ ...this.place, bx: this.pointer.buttons });
    },
    0x04: (call) => (this.placed = { cx: call.get("cx"), dx: call.get("dx") }),
    0x05: (call) => this.takeClicks(call, this.presses),
    0x06: (call) => this.takeClicks(call, this.releases),
    0x07: (call) => (this.ranges.across = rangeOf(call)),
    0x08: (call) => (this.ranges.down = rangeOf(call)),
    0x0b: (call) => this.takeMotion(call),
    0x21: (call) => this.reset(call),
  });

  constructor(private readonly video: Video) {}

  move(pointer: Pointer): void {
    const before = this.pointer;
    this.pointer = pointer;
    if (pointer.x !== before.x || pointer.y !== before.y) this.placed = undefined;
    for (const button of BUTTONS.filter((each) => (pointer.buttons ^ before.buttons) & (1 << each))) {
      const clicks = (pointer.buttons & (1 << button) ? this.presses : this.releases)[button];
      clicks.count++;
      clicks.place = this.place;
    }
  }

  private get screenHeight(): number {
    return this.video.mode.graphics?.height ?? TEXT_CELL * this.video.rows;
  }

  private get place(): Place {
    const { pointer, ranges } = this;
    const grid = this.video.mode.graphics ? -1 : -TEXT_CELL;
    const cx = coordinate(pointer.x, SCREEN_WIDTH, ranges.across) & grid;
    return this.placed ?? { cx, dx: coordinate(pointer.y, this.screenHeight, ranges.down) & grid };
  }

  private reset(call: ServiceCall): void {
    this.placed = undefined;
    this.ranges = {};
    [this.presses, this.releases] = [noClicks(), noClicks()];
    call.set({ ax: 0xffff, bx: BUTTONS.length });
  }

  private takeClicks(call: ServiceCall, byButton: readonly Clicks[]): void {
    call.devices.pace();
    const clicks = byButton[call.get("bx") % BUTTONS.length];
    call.set({ ...clicks.place, ax: this.pointer.buttons, bx: clicks.count });
    clicks.count = 0;
  }

  private takeMotion(call: ServiceCall): void {
    call.devices.pace();
    const { pointer, lastMeasured } = this;
    const distance = (axis: "x" | "y", size: number): number =>
      Math.round(pointer[axis] * size) - Math.round(lastMeasured[axis] * size);
    // A step of the mouse is one unit across, and half of one down.
    call.set({ cx: distance("x", SCREEN_WIDTH), dx: distance("y", 2 * this.screenHeight) });
    this.lastMeasured = pointer;
  }
}
