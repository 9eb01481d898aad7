// The hot loop. It is one function because an engine inlines only so much, and a call costs more than a
// shortcut. Each case does what the step behind it does.

import { translate } from "../memory/translation-cache.ts";
import type { Block } from "./block.ts";
import { recentIndex } from "./block-cache.ts";
import type { Core } from "./core.ts";
import { carryOf } from "./flags.ts";
import { Segment } from "./registers.ts";
import { Code, type Link } from "./shortcuts.ts";
import { Slot } from "./slots.ts";

/** Where the interpreter was when it last called a step, or when it came back. */
export interface Position {
  block: Block;
  step: number;
}

/** Runs whole blocks from `position.block` on, while they fit the budget and each next one is recent. */
export type Interpreter = (position: Position, budget: number) => void;

function putNarrow(words: Int32Array, slot: number, value: number, padding: number): void {
  if (padding === 0) {
    words[slot] = value;
    words[slot + 1] = 0;
  } else words[slot] ^= (words[slot] ^ value) & (-1 >>> padding);
}

/** The block at the address in a slot, if it can be entered with no further check. */
function recentAt({ registers, bits }: Core, recent: readonly Block[], slot: number): Block | undefined {
  const { words } = registers;
  const block = recent[recentIndex(words[slot])];
  const high = words[bits === 16 ? Slot.Selectors + 2 * Segment.Cs : slot + 1];
  return block.low === words[slot] && block.high === high ? block : undefined;
}

export function createInterpreter(core: Core, recent: readonly Block[]): Interpreter {
  const { registers, memory } = core;
  return closeOver(core, recent, registers.words, memory.readable, memory.writable);
}

/**
 * While there is just one of these closures, V8 compiles the arrays in as constants, with their addresses and
 * lengths. It does so only for parameters, and only if they are read before the loop.
 */
function closeOver(
  core: Core,
  recent: readonly Block[],
  allWords: Int32Array,
  readablePages: Int32Array,
  writablePages: Int32Array,
): Interpreter {
  return function interpret(position, budget) {
    const words = allWords;
    const readable = readablePages;
    const writable = writablePages;
    const { pages } = core.memory;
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
        // Numbers from the start, or the engine would box them.
        let low = 0;
        let high = 0;
        let carry = 0;
        let overflow = 0;
        let adjust = 0;
        let carrySlot: number = Slot.Carry;
        setFlags: {
          switch (current.code) {
            case Code.Call:
              break inPlace;
            case Code.Jump:
              link = current;
              break setFlags;
            case Code.End: {
              const { left } = current;
              const successor = recentAt(core, recent, left);
              remaining = (remaining - block.count) | 0;
              if (successor === undefined || successor.cost > remaining || core.stop !== undefined) {
                words.copyWithin(Slot.Rip, left, left + 2);
                core.instructionCount += counted - remaining;
                return;
              }
              block = successor;
              link = block.first;
              continue;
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
            case Code.Store: {
              const { left, right, offset } = current;
              const base = words[left];
              low = (base + offset) | 0;
              high = (words[left + 1] + (offset >> 31) + (carryOf(base, offset, low) >>> 31)) | 0;
              if (right !== Slot.Nothing) {
                const { shift } = current;
                const index = words[right];
                const sum = (low + (index << shift)) | 0;
                const indexHigh = (words[right + 1] << shift) | ((index >>> 1) >>> (31 - shift));
                high = (high + indexHigh + (carryOf(low, index << shift, sum) >>> 31)) | 0;
                low = sum;
              }
              high &= current.mask;
              const { code, target, amount } = current;
              if (code === Code.Sum) {
                words[target] = low;
                words[target + 1] = high;
                continue;
              }
              const place =
                code === Code.Load
                  ? translate(readable, low, high, amount)
                  : translate(writable, low, high, amount);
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
              words[Slot.Address] = low;
              words[Slot.Address + 1] = high;
              continue;
            }
            case Code.Push: {
              const { target, amount } = current;
              const top = words[Slot.Rsp];
              low = (top - amount) | 0;
              high = (words[Slot.Rsp + 1] - (top >= 0 && low < 0 ? 1 : 0)) & current.mask;
              const place = translate(writable, low, high, amount);
              if (place < 0) break inPlace;
              view.setInt32(place, words[target], true);
              if (amount === 8) view.setInt32(place + 4, words[target + 1], true);
              words[Slot.Rsp] = low;
              words[Slot.Rsp + 1] = high;
              continue;
            }
            case Code.Pop: {
              const { target, amount } = current;
              const top = words[Slot.Rsp];
              const place = translate(readable, top, words[Slot.Rsp + 1] & current.mask, amount);
              low = (top + amount) | 0;
              if (place < 0 || low === 0) break inPlace;
              high = amount === 8 ? view.getInt32(place + 4, true) : 0;
              // The step checks a return address outside the lower half.
              if (target === Slot.Rip && high >>> 15 !== 0) break inPlace;
              words[Slot.Rsp] = low;
              words[target] = view.getInt32(place, true);
              words[target + 1] = high;
              continue;
            }
            case Code.AddNarrow: {
              const { target, left, right, amount, mask } = current;
              const a = (words[left] << amount) >> amount;
              const b = ((words[right] << amount) >> amount) ^ mask;
              low = high = ((a + b - mask) << amount) >> amount;
              putNarrow(words, target, low, amount);
              if (current.setsFlags === false) continue;
              carry = carryOf(a, b, low) ^ mask;
              overflow = (a ^ low) & (b ^ low);
              adjust = a ^ b ^ low ^ mask;
              carrySlot = current.offset;
              break;
            }
            case Code.AddWide: {
              const { target, left, right, mask } = current;
              const a = words[left];
              const b = words[right] ^ mask;
              const aHigh = words[left + 1];
              const bHigh = words[right + 1] ^ mask;
              words[target] = low = (a + b - mask) | 0;
              words[target + 1] = high = (aHigh + bHigh + (carryOf(a, b, low) >>> 31)) | 0;
              if (current.setsFlags === false) continue;
              carry = carryOf(aHigh, bHigh, high) ^ mask;
              overflow = (aHigh ^ high) & (bHigh ^ high);
              adjust = a ^ b ^ low ^ mask;
              carrySlot = current.offset;
              break;
            }
            case Code.LogicNarrow: {
              const { target, left, right, amount, offset, mask } = current;
              const a = words[left];
              const b = words[right];
              low = (a & b & offset) | ((a ^ b) & mask);
              putNarrow(words, target, low, amount);
              if (current.setsFlags === false) continue;
              low = high = (low << amount) >> amount;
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
              if (current.setsFlags === false) continue;
              break;
            }
            case Code.ShiftLeft: {
              const { target, amount, mask } = current;
              const a = words[target];
              const top = mask ? words[target + 1] : a;
              words[target] = low = a << amount;
              high = (top << amount) | ((a & mask) >>> (32 - amount));
              words[target + 1] = high & mask;
              if (current.setsFlags === false) continue;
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
              if (current.setsFlags === false) continue;
              carry = a << (32 - amount);
              overflow = top ^ high;
            }
          }
          words[carrySlot] = carry;
          words[Slot.Parity] = low;
          words[Slot.Adjust] = adjust;
          words[Slot.Zero] = low | high;
          words[Slot.Sign] = high;
          words[Slot.Overflow] = overflow;
        }
        // Most jumps follow what set their flags, and so need no turn of their own.
        if (link.code !== Code.Jump) continue;
        const isTaken = (words[link.left] ^ words[link.right]) < 0 || words[link.amount] === 0;
        const successor = isTaken ? link.taken : link.passed;
        const rest = (remaining - block.count) | 0;
        if (successor === undefined || successor.cost > rest) {
          current = link;
          link = link.next;
          break;
        }
        remaining = rest;
        block = successor;
        link = block.first;
      }
      if (current.code === Code.Jump) {
        current.taken = recentAt(core, recent, current.target);
        current.passed = recentAt(core, recent, current.offset);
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
