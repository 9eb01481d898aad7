import type { Emitter, Translation, Translations } from "../emitter.ts";
import { family } from "../family.ts";
import { holds } from "../flags.ts";
import { quotient } from "../float/arithmetic.ts";
import { binaryLogarithm, LN_2, PI } from "../float/elementary.ts";
import { Rounding } from "../float/environment.ts";
import { finite, type Float, fromInteger, ONE, zero } from "../float/value.ts";
import { floatSource, formatOf, integerSource, memoryBits, type Source, stackIndex } from "./operands.ts";
import { emitX87, type Fpu, INDEFINITE, onStack } from "./unit.ts";

const DECIMAL_DIGITS = 18;
const LARGEST_DECIMAL = 10n ** BigInt(DECIMAL_DIGITS) - 1n;
const SIGN = 1n << 79n;

function push(emitter: Emitter, source: Source): void {
  emitX87(emitter, (fpu) => {
    if (!fpu.grow()) return;
    const value = source(fpu);
    fpu.environment.noteDenormals(value);
    fpu.set(0, fpu.environment.propagate(value) ?? value);
  });
}

function load(emitter: Emitter): void {
  const { address } = emitter.operands[0];
  if (address && emitter.size < 10) {
    push(emitter, floatSource(emitter));
    return;
  }
  const index = stackIndex(emitter);
  const source = address ? memoryBits(emitter) : (fpu: Fpu): bigint => fpu.bits(index);
  emitX87(emitter, (fpu) => {
    const bits = source(fpu);
    if (fpu.grow()) fpu.setBits(0, bits);
  });
}

function loadDecimal(emitter: Emitter): void {
  const source = memoryBits(emitter);
  push(emitter, () => {
    const bits = source();
    let value = 0n;
    for (let digit = DECIMAL_DIGITS - 1; digit >= 0; digit--)
      value = 10n * value + ((bits >> BigInt(4 * digit)) & 15n);
    return finite(bits >= SIGN, value, 0);
  });
}

/** A constant is rounded as the control word says, and raises nothing. */
function loadConstant(value: Float): Translation {
  return onStack((fpu) => {
    if (!fpu.grow()) return;
    fpu.set(0, value);
    fpu.environment.raised = 0;
    fpu.environment.roundedUp = false;
  });
}

function storing(convert: (fpu: Fpu, size: number) => bigint, pops: number): Translation {
  return (emitter) => {
    const { address } = emitter.operands[0];
    const index = stackIndex(emitter);
    if (address) emitter.locate();
    emitX87(emitter, (fpu) => {
      if (address) fpu.store(convert(fpu, emitter.size), emitter.size);
      else fpu.setBits(index, fpu.bits(0));
      fpu.pop(pops);
    });
  };
}

function toFloat(fpu: Fpu, size: number): bigint {
  if (size === 10) return fpu.bits(0);
  const format = formatOf(size);
  const value = fpu.get(0);
  return format.encode(fpu.environment.propagate(value) ?? fpu.environment.round(value, format));
}

function toInteger(fpu: Fpu, size: number): bigint {
  return fpu.environment.toSigned(fpu.get(0), size);
}

function toTruncated(fpu: Fpu, size: number): bigint {
  fpu.environment.rounding = Rounding.TowardZero;
  return toInteger(fpu, size);
}

function toDecimal(fpu: Fpu): bigint {
  const value = fpu.get(0);
  const magnitude = fpu.environment.toInteger(value, -LARGEST_DECIMAL, LARGEST_DECIMAL);
  if (magnitude === undefined) return INDEFINITE;
  return value.isNegative ? SIGN | BigInt(`0x${-magnitude}`) : BigInt(`0x${magnitude}`);
}

function exchange(emitter: Emitter): void {
  const index = stackIndex(emitter);
  emitX87(emitter, (fpu) => {
    const [top, other] = [fpu.bits(0), fpu.bits(index)];
    fpu.setBits(0, other);
    fpu.setBits(index, top);
  });
}

function moveIf(condition: number): Translation {
  return (emitter) => {
    const index = stackIndex(emitter);
    emitX87(emitter, (fpu) => {
      const [top, other] = [fpu.bits(0), fpu.bits(index)];
      if (fpu.environment.raised) fpu.setBits(0, INDEFINITE);
      else fpu.setBits(0, holds(emitter.words, condition) ? other : top);
    });
  };
}

function changeSign(change: (bits: bigint) => bigint): Translation {
  return onStack((fpu) => fpu.setBits(0, fpu.isEmpty(0) ? fpu.bits(0) : change(fpu.bits(0))));
}

const LOG2_10 = binaryLogarithm(fromInteger(10n));
const CONSTANTS = {
  1: ONE,
  z: zero(false),
  pi: PI,
  ln2: LN_2,
  l2e: quotient(ONE, LN_2),
  l2t: LOG2_10,
  lg2: quotient(ONE, LOG2_10),
};

export const TRANSFERS: Translations = {
  fld: load,
  fild: (emitter) => push(emitter, integerSource(emitter)),
  fbld: loadDecimal,
  ...family("fld*", CONSTANTS, loadConstant),
  ...family("fst*", { "": 0, p: 1 }, (pops) => storing(toFloat, pops)),
  ...family("fist*", { "": 0, p: 1 }, (pops) => storing(toInteger, pops)),
  fisttp: storing(toTruncated, 1),
  fbstp: storing(toDecimal, 1),
  fxch: exchange,
  ...family("fcmov*", { b: 2, nb: 3, e: 4, ne: 5, be: 6, nbe: 7, u: 10, nu: 11 }, moveIf),
  fchs: changeSign((bits) => bits ^ SIGN),
  fabs: changeSign((bits) => bits & ~SIGN),
  ...family("ffree*", { "": 0, p: 1 }, (pops) => (emitter: Emitter) => {
    emitX87(emitter, (fpu) => {
      fpu.free(stackIndex(emitter));
      fpu.pop(pops);
    });
  }),
  fincstp: onStack((fpu) => fpu.rotate(1)),
  fdecstp: onStack((fpu) => fpu.rotate(-1)),
};
