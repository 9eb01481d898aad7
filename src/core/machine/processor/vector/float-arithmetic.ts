import { family } from "../family.ts";
import {
  add,
  type Binary,
  divide,
  multiply,
  multiplyAndAdd,
  squareRoot,
  subtract,
} from "../float/arithmetic.ts";
import { Exception } from "../float/environment.ts";
import { DOUBLE, type Format, SINGLE } from "../float/formats.ts";
import { type Float, zero } from "../float/value.ts";
import { Slot } from "../slots.ts";
import { FloatUnit, PRECISIONS } from "./float-unit.ts";
import { pairsOf } from "./horizontal.ts";
import type { VectorEmitter, VectorTranslation, VectorTranslations } from "./vector-emitter.ts";

/** Ordinary numbers that round to nearest take JavaScript's arithmetic, and all else the exact kind. */
interface Operation {
  readonly exact: Binary;
  readonly quick: (left: number, right: number) => number;
  readonly isExact: (left: number, right: number, result: number) => boolean;
}

function upperBits(value: number): number {
  const spread = value * (2 ** 27 + 1);
  return spread - (spread - value);
}

/** Dekker's method: the halves of two doubles multiply exactly. */
function isExactProduct(left: number, right: number, product: number): boolean {
  const a = upperBits(left);
  const b = upperBits(right);
  return (
    left * right === product &&
    a * b - product + a * (right - b) + (left - a) * b + (left - a) * (right - b) === 0
  );
}

const ADD: Operation = {
  exact: add,
  quick: (a, b) => a + b,
  isExact: (a, b, sum) => sum - a === b && sum - b === a,
};
const SUBTRACT: Operation = {
  exact: subtract,
  quick: (a, b) => a - b,
  isExact: (a, b, rest) => ADD.isExact(a, -b, rest),
};
const OPERATIONS: Readonly<Record<string, Operation>> = {
  add: ADD,
  sub: SUBTRACT,
  mul: { exact: multiply, quick: (a, b) => a * b, isExact: isExactProduct },
  div: { exact: divide, quick: (a, b) => a / b, isExact: (a, b, ratio) => isExactProduct(ratio, b, a) },
  sqrt: {
    exact: (environment, _, value) => squareRoot(environment, value),
    quick: (_, value) => Math.sqrt(value),
    isExact: (_, value, root) => isExactProduct(root, root, value),
  },
};

/** Makes a lane of the result from the lanes that start at the slots `first` and `second`. */
function compute(unit: FloatUnit, operation: Operation, index: number, first: number, second: number): void {
  const left = unit.number(first, 0);
  const right = unit.number(second, 0);
  const result = operation.quick(left, right);
  if (unit.roundsToNearest && unit.isOrdinary(left) && unit.isOrdinary(right) && unit.isOrdinary(result)) {
    if (!operation.isExact(left, right, unit.setNumber(index, result)))
      unit.environment.raised |= Exception.Inexact;
  } else unit.set(index, operation.exact(unit.environment, unit.get(first, 0), unit.get(second, 0)));
}

/** Makes the packed and the scalar instruction of each precision: the pattern has `*` for `ps` and the like. */
export function inEachShape(
  pattern: string,
  translate: (vector: VectorEmitter, unit: FloatUnit, count: number) => void,
): VectorTranslations {
  const shapes = { ps: SINGLE, pd: DOUBLE, ss: SINGLE, sd: DOUBLE };
  return family(pattern, shapes, (format, shape): VectorTranslation => {
    return (vector) =>
      translate(vector, new FloatUnit(vector, format), shape[0] === "s" ? 1 : vector.width / format.size);
  });
}

/** The operations take turns, lane by lane. */
function lanewise(
  vector: VectorEmitter,
  unit: FloatUnit,
  count: number,
  operations: readonly Operation[],
): void {
  const [first, second] = vector.sources();
  const stride = unit.format.size / 4;
  unit.produce(count, first, (index) => {
    compute(
      unit,
      operations[index % operations.length],
      index,
      first + index * stride,
      second + index * stride,
    );
  });
}

function horizontal(format: Format, operation: Operation): VectorTranslation {
  return (vector) => {
    const unit = new FloatUnit(vector, format);
    const stride = format.size / 4;
    const slots = pairsOf(vector, format.size).map(({ slot, lane }) => slot + lane * stride);
    unit.produce(slots.length, Slot.Nothing, (index) =>
      compute(unit, operation, index, slots[index], slots[index] + stride),
    );
  };
}

function dotProduct(format: Format): VectorTranslation {
  return (vector) => {
    const unit = new FloatUnit(vector, format);
    const [first, second] = vector.sources();
    const control = vector.immediate ?? 0;
    const perHalf = 16 / format.size;
    const rounded = (operation: Binary, left: Float, right: Float): Float =>
      format.decode(format.encode(unit.environment.round(operation(unit.environment, left, right), format)));
    const sum = (from: number, count: number): Float => {
      if (count > 1)
        return unit.asOperand(rounded(add, sum(from, count / 2), sum(from + count / 2, count / 2)));
      const isChosen = control & (16 << (from % perHalf));
      return isChosen
        ? unit.asOperand(rounded(multiply, unit.get(first, from), unit.get(second, from)))
        : zero(false);
    };
    unit.produce(vector.size / format.size, Slot.Nothing, (index) => {
      const start = index - (index % perHalf);
      const total = rounded(add, sum(start, perHalf / 2), sum(start + perHalf / 2, perHalf / 2));
      unit.setBits(index, control & (1 << (index % perHalf)) ? format.encode(total) : 0n);
    });
  };
}

/** Processors give about 12 bits. These give all 24, and like those raise nothing and know no denormals. */
function estimate(approximate: (value: number) => number, isScalar: boolean): VectorTranslation {
  const flush = (value: number): number => (Math.abs(value) < 2 ** -126 ? value * 0 : value);
  return (vector) => {
    const { words, singles } = vector.registers;
    const [first, second] = vector.sources();
    vector.produce(() => {
      words.copyWithin(Slot.Result, first, first + 4);
      for (let index = 0; index < (isScalar ? 1 : vector.size / 4); index++) {
        const value = singles[second + index];
        // Estimates err on the low side, so the smallest normal result is flushed too.
        const exact = approximate(flush(value));
        const result = Math.abs(exact) > 2 ** -126 ? exact : exact * 0;
        if (!Number.isNaN(result)) singles[Slot.Result + index] = result;
        else words[Slot.Result + index] = Number.isNaN(value) ? words[second + index] | 0x400000 : 0xffc00000;
      }
    });
  };
}

/** Whether the product is negated, and whether the addend is in even and in odd lanes. */
const FUSED_SIGNS = {
  madd: [false, false, false],
  msub: [false, true, true],
  nmadd: [true, false, false],
  nmsub: [true, true, true],
  maddsub: [false, true, false],
  msubadd: [false, false, true],
};

/** `order` numbers the operands: two that are multiplied, and the one that is added. */
function fused(name: string, signs: readonly boolean[], order: string): VectorTranslations {
  const signed = (value: Float, negates: boolean): Float =>
    negates && value.isNumber ? value.negated() : value;
  return inEachShape(`f${name}${order}*`, (vector, unit, count) => {
    const slots = [2, 1, 0].map((back) => vector.source(back));
    const [left, right, addend] = [...order].map((digit) => slots[Number(digit) - 1]);
    unit.produce(count, slots[0], (index) => {
      const factor = signed(unit.get(left, index), signs[0]);
      const term = signed(unit.get(addend, index), signs[1 + (index & 1)]);
      unit.set(index, multiplyAndAdd(unit.environment, factor, unit.get(right, index), term));
    });
  });
}

const ESTIMATES = {
  rcp: (value: number): number => 1 / value,
  rsqrt: (value: number): number => 1 / Math.sqrt(value),
};

export const FLOAT_ARITHMETIC: VectorTranslations = Object.assign(
  {
    ...family("addsubp*", PRECISIONS, (format) => (vector: VectorEmitter) => {
      lanewise(vector, new FloatUnit(vector, format), vector.size / format.size, [SUBTRACT, ADD]);
    }),
    ...family("haddp*", PRECISIONS, (format) => horizontal(format, ADD)),
    ...family("hsubp*", PRECISIONS, (format) => horizontal(format, SUBTRACT)),
    ...family("dpp*", PRECISIONS, dotProduct),
    ...family("*ps", ESTIMATES, (approximate) => estimate(approximate, false)),
    ...family("*ss", ESTIMATES, (approximate) => estimate(approximate, true)),
  },
  ...Object.entries(OPERATIONS).map(([name, operation]) =>
    inEachShape(`${name}*`, (vector, unit, count) => lanewise(vector, unit, count, [operation])),
  ),
  ...Object.entries(FUSED_SIGNS).flatMap(([name, signs]) =>
    ["132", "213", "231"].map((order) => fused(name, signs, order)),
  ),
);
