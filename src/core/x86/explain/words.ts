// The phrases that messages about instructions share.

import type { Span } from "../../source/sources.ts";
import type { Argument, Job } from "../encoder/job.ts";
import type { Slot } from "../form.ts";
import { SIZE_NAMES } from "../instruction.ts";
import { Kind } from "../kinds.ts";

export interface Explanation {
  readonly message: string;
  readonly span: Span;
}

export const ORDINALS: readonly string[] = ["first", "second", "third", "fourth", "fifth"];

export function needsLongMode({ mode }: Job, subject: string): string {
  const advice = "choose a 64-bit output (-f elf64), or write 'bits 64'";
  return `${subject} exists only in 64-bit mode, and this is ${mode.bits}-bit code: ${advice}`;
}

/** "a", "a or b", "a, b or c", with no repeats. */
export function either(items: readonly string[]): string {
  const distinct = [...new Set(items)];
  const last = distinct.pop() ?? "";
  return distinct.length === 0 ? last : `${distinct.join(", ")} or ${last}`;
}

export function sizeWords(sizes: readonly number[]): string {
  return either(sizes.toSorted((a, b) => a - b).map((size) => `'${SIZE_NAMES[size]}'`));
}

export function describeArgument({ register, kinds, target }: Argument): string {
  if (register) return register.name;
  if (kinds & Kind.Memory) return "memory";
  return target ? "an address" : "a constant";
}

const KIND_NAMES: readonly (readonly [Kind, string])[] = [
  [Kind.Segment, "a segment register"],
  [Kind.Control, "a control register"],
  [Kind.Debug, "a debug register"],
  [Kind.Test, "a test register"],
  [Kind.Fpu, "an x87 register"],
  [Kind.Mmx, "an mm register"],
  [Kind.Xmm, "an xmm register"],
  [Kind.Ymm, "a ymm register"],
  [Kind.Zmm, "a zmm register"],
  [Kind.Tile, "a tile register"],
  [Kind.Mask, "a mask register"],
  [Kind.Bound, "a bounds register"],
  [Kind.Memory | Kind.Offset, "memory"],
  [Kind.XmmIndexed, "memory with an xmm index"],
  [Kind.YmmIndexed, "memory with a ymm index"],
  [Kind.ZmmIndexed, "memory with a zmm index"],
  [Kind.AnyImmediate, "a constant"],
];

/** All that any of the slots takes: "a register of 16 or 32 bits, memory or a constant". */
export function describeSlots(slots: readonly Slot[]): string {
  const kinds = slots.reduce((all, slot) => (slot.register ? all : all | slot.kinds), 0);
  const widths = [1, 2, 4, 8]
    .filter((size) => kinds & (Kind.Register8 * size))
    .map((size) => String(size * 8));
  return either([
    ...slots.flatMap(({ register }) => (register && !(kinds & register.kind) ? [register.name] : [])),
    ...(widths.length > 0 ? [`a register of ${either(widths)} bits`] : []),
    ...KIND_NAMES.filter(([kind]) => kinds & kind).map(([, name]) => name),
  ]);
}
