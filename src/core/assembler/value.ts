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
    /** How many symbols that are not defined yet it adds, less those that it subtracts. */
    readonly unknowns: Integer,
    /** A number was written in it, even 0, and has not been cancelled. NASM's choice of base sees that. */
    readonly hasConstant: boolean,
  ) {}

  /** Only its registers mean anything then. */
  get unknown(): boolean {
    return this.unknowns !== 0;
  }
}

/** What an expression evaluates to. A value with nothing but a constant is always an `Integer`. */
export type Value = Integer | Linear;

export const UNKNOWN = new Linear(0, NO_TERMS, NO_TERMS, undefined, 1, false);

export function anchored(anchor: Anchor | undefined, offset: Integer): Value {
  if (!anchor) return offset;
  return new Linear(offset, NO_TERMS, [{ base: anchor, factor: 1 }], undefined, 0, true);
}

export function constantOf(value: Value): Integer {
  return typeof value === "object" ? value.constant : value;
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

/** A value with nothing but a constant is a plain number. */
function simplify(value: Linear): Value {
  const { constant, registers, anchors, wrt, unknowns } = value;
  return registers.length === 0 && anchors.length === 0 && !wrt && unknowns === 0 ? constant : value;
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
  const { constant, wrt, unknowns, hasConstant } = value;
  const registers = scaleTerms(value.registers, scale);
  const anchors = scaleTerms(value.anchors, scale);
  return simplify(
    new Linear(multiply(constant, scale), registers, anchors, wrt, multiply(unknowns, scale), hasConstant),
  );
}

function addNumber(value: Linear, number: Integer): Value {
  if (value.unknown) return value;
  const constant = add(value.constant, number);
  return new Linear(
    constant,
    value.registers,
    value.anchors,
    value.wrt,
    0,
    !value.hasConstant || constant !== 0,
  );
}

export function addValues(left: Value, right: Value): Value {
  if (typeof left !== "object") return typeof right === "object" ? addNumber(right, left) : add(left, right);
  if (typeof right !== "object") return addNumber(left, right);
  const registers = addTerms(left.registers, right.registers);
  // As in NASM, the difference of two undefined symbols is a known 0, whatever was added to them.
  if (left.unknown || right.unknown) {
    return simplify(new Linear(0, registers, NO_TERMS, undefined, add(left.unknowns, right.unknowns), false));
  }
  const constant = add(left.constant, right.constant);
  const hasConstant =
    left.hasConstant && right.hasConstant ? constant !== 0 : left.hasConstant || right.hasConstant;
  return simplify(
    new Linear(
      constant,
      registers,
      addTerms(left.anchors, right.anchors),
      left.wrt ?? right.wrt,
      0,
      hasConstant,
    ),
  );
}

/** To all but `seg`, a label in a segment at a fixed number is just its offset. */
export function withoutFixedSegment(value: Value): Value {
  if (
    typeof value !== "object" ||
    value.anchors.length === 0 ||
    value.anchors[0].base.fixedSegment === undefined
  )
    return value;
  return simplify(new Linear(value.constant, value.registers, value.anchors.slice(1), value.wrt, 0, true));
}

function hasConstant(value: Value): boolean {
  return typeof value !== "object" || value.hasConstant;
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
  return (
    (left.unknown && right.unknown && add(left.unknowns, right.unknowns) !== 0) ||
    shareBase(left.registers, right.registers)
  );
}
