import type { Anchor } from "../object/anchor.ts";
import { add, type Integer, multiply } from "../source/integer.ts";
import type { Register } from "../x86/registers.ts";

export interface Term<Base> {
  readonly base: Base;
  /** Never 0. */
  readonly factor: Integer;
}

export const NO_TERMS: readonly Term<never>[] = [];

/** A value that is more than a number: `constant + Σ registers + Σ anchors`. */
export class Linear {
  constructor(
    readonly constant: Integer,
    /** In the order of first mention. */
    readonly registers: readonly Term<Register>[],
    readonly anchors: readonly Term<Anchor>[],
    readonly wrt: Anchor | undefined,
    /** It uses a symbol that is not defined yet. Only its registers mean anything then. */
    readonly unknown: boolean,
  ) {}
}

/** What an expression evaluates to. A value with nothing but a constant is always an `Integer`. */
export type Value = Integer | Linear;

export const UNKNOWN = new Linear(0, NO_TERMS, NO_TERMS, undefined, true);

export function anchored(anchor: Anchor | undefined, offset: Integer): Value {
  if (!anchor) return offset;
  return new Linear(offset, NO_TERMS, [{ base: anchor, factor: 1 }], undefined, false);
}

export function constantOf(value: Value): Integer {
  return typeof value === "object" ? value.constant : value;
}

export function isUnknown(value: Value): boolean {
  return typeof value === "object" && value.unknown;
}

/** Unknown, and with no register in it. */
export function isJustUnknown(value: Value): boolean {
  return typeof value === "object" && value.unknown && value.registers.length === 0;
}

/** The anchor that a relocation against this value refers to. */
export function targetOf(value: Value): Anchor | undefined {
  if (typeof value !== "object") return undefined;
  for (const term of value.anchors) if (term.factor === 1) return term.base;
  return undefined;
}

/** Whether the value has an address in `section` subtracted from it, as in `target - $`. */
export function isRelativeTo(value: Value, section: Anchor | undefined): boolean {
  if (typeof value !== "object") return false;
  for (const term of value.anchors) if (term.factor === -1 && term.base === section) return true;
  return false;
}

/**
 * Whether code in `section` can use the value as an immediate: no register, at most one anchor
 * added, and none subtracted but `section`. As in NASM, an anchor with another factor counts as 0.
 */
export function isRelocatable(value: Value, section: Anchor | undefined): boolean {
  if (typeof value !== "object") return true;
  if (value.unknown || value.registers.length > 0) return false;
  let targets = 0;
  for (const { base, factor } of value.anchors) {
    if (factor === 1) targets++;
    else if (factor === -1 && base !== section) return false;
  }
  return targets <= 1;
}

function makeValue(
  constant: Integer,
  registers: readonly Term<Register>[],
  anchors: readonly Term<Anchor>[],
  wrt: Anchor | undefined,
  unknown: boolean,
): Value {
  if (unknown) return new Linear(0, registers, NO_TERMS, undefined, true);
  if (registers.length === 0 && anchors.length === 0 && !wrt) return constant;
  return new Linear(constant, registers, anchors, wrt, false);
}

function addTerms<Base>(left: readonly Term<Base>[], right: readonly Term<Base>[]): readonly Term<Base>[] {
  if (right.length === 0) return left;
  if (left.length === 0) return right;
  const sum = left.slice();
  for (const term of right) {
    let at = 0;
    while (at < sum.length && sum[at].base !== term.base) at++;
    const factor = at < sum.length ? add(sum[at].factor, term.factor) : term.factor;
    if (factor === 0) sum.splice(at, 1);
    else sum[at] = factor === term.factor ? term : { base: term.base, factor };
  }
  return sum;
}

function scaleTerms<Base>(terms: readonly Term<Base>[], scale: Integer): readonly Term<Base>[] {
  if (terms.length === 0) return terms;
  const scaled: Term<Base>[] = [];
  for (const term of terms) {
    const factor = multiply(term.factor, scale);
    if (factor !== 0) scaled.push({ base: term.base, factor });
  }
  return scaled;
}

export function scaleValue(value: Value, scale: Integer): Value {
  if (typeof value !== "object") return multiply(value, scale);
  const registers = scaleTerms(value.registers, scale);
  const anchors = scaleTerms(value.anchors, scale);
  return makeValue(multiply(value.constant, scale), registers, anchors, value.wrt, value.unknown);
}

export function addValues(left: Value, right: Value): Value {
  if (typeof left !== "object") return typeof right === "object" ? addValues(right, left) : add(left, right);
  if (typeof right !== "object") {
    return makeValue(add(left.constant, right), left.registers, left.anchors, left.wrt, left.unknown);
  }
  return makeValue(
    add(left.constant, right.constant),
    addTerms(left.registers, right.registers),
    addTerms(left.anchors, right.anchors),
    left.wrt ?? right.wrt,
    left.unknown || right.unknown,
  );
}

/** Whether a number was written in it, even 0. A bare register has none. */
function hasConstant(value: Value): boolean {
  return typeof value !== "object" || value.constant !== 0 || value.anchors.length > 0;
}

function shareBase<Base>(left: readonly Term<Base>[], right: readonly Term<Base>[]): boolean {
  for (const a of left)
    for (const b of right) if (a.base === b.base && add(a.factor, b.factor) !== 0) return true;
  return false;
}

/** Whether adding the two merges like terms into one that is not zero. */
export function mergesTerms(left: Value, right: Value): boolean {
  if (hasConstant(left) && hasConstant(right) && add(constantOf(left), constantOf(right)) !== 0) return true;
  if (typeof left !== "object" || typeof right !== "object") return false;
  return (left.unknown && right.unknown) || shareBase(left.registers, right.registers);
}
