// The hot loop. It is one function because an engine inlines only so much, and a call costs more than a
// shortcut. Each case does what the step behind it does.

import { translate } from "../memory/translation-cache.ts";
import type { Block } from "./block.ts";
import { recentIndex } from "./block-cache.ts";
import { isCanonical } from "./bus.ts";
import type { Core } from "./core.ts";
import { carryOf, holds } from "./flags.ts";
import { Segment } from "./registers.ts";
import { Code, type Link } from "./shortcuts.ts";
import { Slot } from "./slots.ts";

/** Where the interpreter was when it last called a step, or when it came back. */
export interface Position {
  block: Block;
  step: number;
}

function putNarrow(words: Int32Array, slot: number, value: number, padding: number): void {
  if (padding === 0) {
    words[slot] = value;
    words[slot + 1] = 0;
  } else words[slot] ^= (words[slot] ^ value) & (-1 >>> padding);
}

/** Runs whole blocks from `position.block` on, while they fit the budget and each next one is recent. */
export type Interpreter = (position: Position, budget: number) => void;

/** While there is just one of these closures, V8 compiles its arrays in as constants, which is quicker still. */
export function createInterpreter(core: Core, recent: readonly Block[]): Interpreter {
  const { words } = core.registers;
  const { pages, readable, writable } = core.memory;
  const isReal = core.bits === 16;
  return function interpret(position, budget) {
    let { block } = position;
    let remaining = budget | 0;
    let counted = remaining;
    let link = block.first;
    for (;;) {
      const { view } = pages;
      let current: Link;
      inPlace: for (;;) {
        current = link;
        link = current.next;
        let low: number;
        let high: number;
        let carry = 0;
        let overflow = 0;
        let adjust = 0;
        let carrySlot: number = Slot.Carry;
        switch (current.code) {
          case Code.Call:
            break inPlace;
          case Code.JumpIf:
          case Code.End: {
            const slot =
              current.code === Code.End || holds(words, current.amount) ? current.left : current.right;
            const next = words[slot];
            const nextHigh = words[slot + 1];
            remaining = (remaining - block.count) | 0;
            block = recent[recentIndex(next)];
            const place = isReal ? words[Slot.Selectors + 2 * Segment.Cs] : nextHigh;
            if (block.low === next && block.high === place && block.count <= remaining && !core.stop) {
              link = block.first;
              continue;
            }
            words[Slot.Rip] = next;
            words[Slot.Rip + 1] = nextHigh;
            core.instructionCount += counted - remaining;
            return;
          }
          case Code.Copy: {
            const { target, left, mask } = current;
            words[target] = words[left];
            words[target + 1] = words[left + 1] & mask;
            continue;
          }
          case Code.Sum:
          case Code.Load:
          case Code.LoadToModify:
          case Code.Store:
          case Code.Push: {
            const { code, target, left, right, shift, amount, offset } = current;
            const base = words[left];
            low = (base + offset) | 0;
            high = (words[left + 1] + (offset >> 31) + (carryOf(base, offset, low) >>> 31)) | 0;
            if (right !== Slot.Nothing) {
              const index = words[right];
              const sum = (low + (index << shift)) | 0;
              const indexHigh = (words[right + 1] << shift) | ((index >>> 1) >>> (31 - shift));
              high = (high + indexHigh + (carryOf(low, index << shift, sum) >>> 31)) | 0;
              low = sum;
            }
            high &= current.mask;
            if (code === Code.Sum) {
              words[target] = low;
              words[target + 1] = high;
              continue;
            }
            const place = translate(code === Code.Load ? readable : writable, low, high, amount);
            if (place < 0) break inPlace;
            if (code <= Code.LoadToModify) {
              if (amount >= 4) words[target] = view.getInt32(place, true);
              else words[target] = amount === 1 ? view.getUint8(place) : view.getUint16(place, true);
              words[target + 1] = amount === 8 ? view.getInt32(place + 4, true) : 0;
            } else if (amount >= 4) {
              view.setInt32(place, words[target], true);
              if (amount === 8) view.setInt32(place + 4, words[target + 1], true);
            } else if (amount === 1) view.setInt8(place, words[target]);
            else view.setInt16(place, words[target], true);
            const kept = code === Code.Push ? Slot.Rsp : Slot.Address;
            words[kept] = low;
            words[kept + 1] = high;
            continue;
          }
          case Code.CheckCanonical: {
            const { left } = current;
            if (isCanonical(words[left + 1])) continue;
            break inPlace;
          }
          case Code.AddNarrow: {
            const { target, left, right, amount, offset, mask } = current;
            const a = (words[left] << amount) >> amount;
            const b = ((words[right] << amount) >> amount) ^ mask;
            low = high = ((a + b - mask) << amount) >> amount;
            putNarrow(words, target, low, amount);
            carry = carryOf(a, b, low) ^ mask;
            overflow = (a ^ low) & (b ^ low);
            adjust = a ^ b ^ low ^ mask;
            carrySlot = offset;
            break;
          }
          case Code.AddWide: {
            const { target, left, right, offset, mask } = current;
            const a = words[left];
            const b = words[right] ^ mask;
            const aHigh = words[left + 1];
            const bHigh = words[right + 1] ^ mask;
            words[target] = low = (a + b - mask) | 0;
            words[target + 1] = high = (aHigh + bHigh + (carryOf(a, b, low) >>> 31)) | 0;
            carry = carryOf(aHigh, bHigh, high) ^ mask;
            overflow = (aHigh ^ high) & (bHigh ^ high);
            adjust = a ^ b ^ low ^ mask;
            carrySlot = offset;
            break;
          }
          case Code.LogicNarrow: {
            const { target, left, right, amount, offset, mask } = current;
            const a = words[left];
            const b = words[right];
            low = high = (((a & b & offset) | ((a ^ b) & mask)) << amount) >> amount;
            putNarrow(words, target, low, amount);
            break;
          }
          case Code.LogicWide: {
            const { target, left, right, offset, mask } = current;
            const a = words[left];
            const b = words[right];
            const aHigh = words[left + 1];
            const bHigh = words[right + 1];
            words[target] = low = (a & b & offset) | ((a ^ b) & mask);
            words[target + 1] = high = (aHigh & bHigh & offset) | ((aHigh ^ bHigh) & mask);
            break;
          }
          case Code.ShiftLeft: {
            const { target, amount, mask } = current;
            const a = words[target];
            const top = mask ? words[target + 1] : a;
            words[target] = low = a << amount;
            high = (top << amount) | ((a & mask) >>> (32 - amount));
            words[target + 1] = high & mask;
            carry = top << (amount - 1);
            overflow = top ^ high;
            break;
          }
          case Code.ShiftRight: {
            const { target, amount, offset, mask } = current;
            const a = words[target];
            const top = mask ? words[target + 1] : a;
            const sign = (top >> 31) & offset;
            words[target] = low = (a >>> amount) | ((mask ? top : sign) << (32 - amount));
            high = (top >>> amount) | (sign << (32 - amount));
            words[target + 1] = high & mask;
            carry = a << (32 - amount);
            overflow = top ^ high;
          }
        }
        if (!current.setsFlags) continue;
        words[carrySlot] = carry;
        words[Slot.Parity] = low;
        words[Slot.Adjust] = adjust;
        words[Slot.Zero] = low | high;
        words[Slot.Sign] = high;
        words[Slot.Overflow] = overflow;
      }
      core.instructionCount += counted - remaining;
      counted = remaining;
      position.block = block;
      position.step = current.index;
      block.steps[current.index]();
      for (; link.code === Code.Call; link = link.next) {
        position.step = link.index;
        block.steps[link.index]();
      }
    }
  };
}
