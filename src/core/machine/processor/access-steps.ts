// The steps that touch memory on the hot path. Each leaves the linear address in `Slot.Address`.

import { MISS, translate } from "../memory/translation-cache.ts";
import type { Step } from "./block.ts";
import type { Core } from "./core.ts";
import { carryOf } from "./flags.ts";
import { Slot } from "./slots.ts";

/** A linear address: the value in a slot plus a signed 32-bit number. */
export interface Place {
  readonly base: number;
  readonly offset: number;
}

export const AT_ADDRESS: Place = { base: Slot.Address, offset: 0 };

function highMaskOf({ bits }: Core): number {
  return bits === 64 ? -1 : 0;
}

function locate(words: Int32Array, base: number, offset: number, highMask: number): void {
  const start = words[base];
  const low = (start + offset) | 0;
  words[Slot.Address + 1] =
    (words[base + 1] + (offset >> 31) + (carryOf(start, offset, low) >>> 31)) & highMask;
  words[Slot.Address] = low;
}

function find(words: Int32Array, cache: Int32Array, size: number): number {
  return translate(cache, words[Slot.Address], words[Slot.Address + 1], size);
}

function get(view: DataView, at: number, size: number): number {
  if (size >= 4) return view.getInt32(at, true);
  return size === 1 ? view.getUint8(at) : view.getUint16(at, true);
}

export function locateStep(core: Core, { base, offset }: Place): Step {
  const { words } = core.registers;
  const highMask = highMaskOf(core);
  return () => locate(words, base, offset, highMask);
}

/** Loads 1, 2, 4 or 8 bytes, zero-extended. With `modifies`, the store that follows cannot fault. */
export function loadStep(
  core: Core,
  { base, offset }: Place,
  slot: number,
  size: number,
  modifies = false,
): Step {
  const { bus, memory, registers } = core;
  const { words } = registers;
  const { pages } = memory;
  const cache = modifies ? memory.writable : memory.readable;
  const highMask = highMaskOf(core);
  return () => {
    locate(words, base, offset, highMask);
    const at = find(words, cache, size);
    if (at === MISS) {
      if (modifies) bus.require(Slot.Address, size, "write");
      bus.load(Slot.Address, slot, size);
      return;
    }
    words[slot] = get(pages.view, at, size);
    words[slot + 1] = size === 8 ? pages.view.getInt32(at + 4, true) : 0;
  };
}

/** Stores 1, 2, 4 or 8 bytes. With `pushes`, the address then becomes the stack pointer. */
export function storeStep(
  core: Core,
  { base, offset }: Place,
  slot: number,
  size: number,
  pushes = false,
): Step {
  const { bus, memory, registers } = core;
  const { words } = registers;
  const { pages, writable } = memory;
  const highMask = highMaskOf(core);
  return () => {
    locate(words, base, offset, highMask);
    const at = find(words, writable, size);
    const { view } = pages;
    if (at === MISS) bus.store(Slot.Address, slot, size);
    else if (size === 1) view.setInt8(at, words[slot]);
    else if (size === 2) view.setInt16(at, words[slot], true);
    else {
      view.setInt32(at, words[slot], true);
      if (size === 8) view.setInt32(at + 4, words[slot + 1], true);
    }
    if (pushes) {
      words[Slot.Rsp] = words[Slot.Address];
      words[Slot.Rsp + 1] = words[Slot.Address + 1];
    }
  };
}
