// Calling a step costs more than most steps do. So the commonest ones also describe themselves as a few
// numbers, a shortcut, which the interpreter carries out in place. Any shortcut can fall back on its step.

import type { Block } from "./block.ts";
import { Slot } from "./slots.ts";

export const enum Code {
  /** There is no shortcut. */
  Call,
  /** The block ends, and goes on at the address in `left`. */
  End,
  /** `target = left`, with the high half masked by `mask`. */
  Copy,
  /** `target = left + (right << shift) + offset`, with the high half masked by `mask`. */
  Sum,
  /** `amount` bytes, to or from the slot `target`, at the address that such a sum gives. */
  Load,
  LoadToModify,
  Store,
  /** `amount` bytes, 4 or 8, from or to the slot `target`. `mask` masks the high half of the stack pointer. */
  Push,
  Pop,
  /**
   * Ends the block: at the constant in `target` if `left` and `right` differ in sign or `amount` holds 0, and
   * else at the constant in `offset`. All five are slots.
   */
  Jump,

  // These set flags. In the narrow ones `amount` is the padding.
  /** `target = left + right`, or the difference if `mask` is all ones. The carry goes to the slot `offset`. */
  AddNarrow,
  AddWide,
  /** `offset` masks the bits that both operands have, and `mask` those that just one has. */
  LogicNarrow,
  LogicWide,
  /** `target` shifted by `amount`, from 1 to 31. `offset` masks the sign that comes in, `mask` the high half. */
  ShiftLeft,
  ShiftRight,
}

export interface Shortcut {
  readonly code: Code;
  readonly target?: number;
  readonly left?: number;
  readonly right?: number;
  readonly shift?: number;
  readonly amount?: number;
  readonly offset?: number;
  readonly mask?: number;
}

/** A piece of an instruction, with its operands bound. */
export type Step = (() => void) & { shortcut?: Shortcut };

export function withShortcut(shortcut: Shortcut | undefined, step: Step): Step {
  step.shortcut = shortcut;
  return step;
}

const enum Needed {
  Nothing = 0,
  Carry = 1,
  Others = 2,
  All = Carry | Others,
}

/** A step as the interpreter sees it. Fields of objects are quicker to read than elements of an array. */
export class Link {
  code: Code;
  readonly target: number;
  readonly left: number;
  readonly right: number;
  readonly shift: number;
  readonly amount: number;
  readonly offset: number;
  readonly mask: number;
  readonly next: Link;
  /** False if later shortcuts set its flags again before anything can see them. */
  setsFlags = true;
  /** The blocks that a direct jump has led to, so that it need not look them up again. */
  taken: Block | undefined = undefined;
  passed: Block | undefined = undefined;

  /** `index` is that of the step in its block. */
  constructor(
    shortcut: Shortcut,
    readonly index: number,
    next?: Link,
  ) {
    this.code = shortcut.code;
    this.target = shortcut.target ?? 0;
    this.left = shortcut.left ?? 0;
    this.right = shortcut.right ?? 0;
    this.shift = shortcut.shift ?? 0;
    this.amount = shortcut.amount ?? 0;
    this.offset = shortcut.offset ?? 0;
    this.mask = shortcut.mask ?? 0;
    this.next = next ?? this;
  }
}

/** After the steps, the slot `next` has the address to go on at. */
export function linkSteps(steps: readonly Step[], next: number): Link {
  let link = new Link({ code: Code.End, left: next }, steps.length);
  let needed: number = Needed.All;
  for (let index = steps.length - 1; index >= 0; index--) {
    link = new Link(steps[index].shortcut ?? { code: Code.Call }, index, link);
    const { code, offset } = link;
    const keepsCarry = (code === Code.AddNarrow || code === Code.AddWide) && offset !== Slot.Carry;
    const sets = keepsCarry ? Needed.Others : Needed.All;
    link.setsFlags = (needed & sets) !== 0;
    // What can fault shows the flags too.
    if (code >= Code.AddNarrow) needed &= ~sets;
    else if (code !== Code.Copy && code !== Code.Sum) needed = Needed.All;
  }
  return link;
}
