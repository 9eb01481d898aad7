import { Kind } from "../../../x86/kinds.ts";
import { family } from "../family.ts";
import { Exception, Rounding } from "../float/environment.ts";
import { DOUBLE, type Format, HALF, SINGLE } from "../float/formats.ts";
import { fromInteger } from "../float/value.ts";
import { Slot } from "../slots.ts";
import { inEachShape } from "./float-arithmetic.ts";
import { FloatUnit, PRECISIONS } from "./float-unit.ts";
import type { VectorEmitter, VectorTranslation, VectorTranslations } from "./vector-emitter.ts";

const enum RoundingControl {
  UsesMxcsr = 4,
  HidesInexact = 8,
}

function roundAsImmediateSays({ immediate }: VectorEmitter, { environment }: FloatUnit): void {
  if (immediate !== undefined && !(immediate & RoundingControl.UsesMxcsr))
    environment.rounding = immediate & 3;
}

/** As many lanes as both the source and the target have room for. */
function countOf(vector: VectorEmitter, from: number, to: number): number {
  return Math.min(vector.sourceSize / from, vector.size / to);
}

/** A store that faults must leave MXCSR as it was. */
function requireWritable({ emitter, size }: VectorEmitter): void {
  emitter.locate();
  emitter.emit(() => emitter.core.bus.require(Slot.Address, size, "write"));
}

function betweenFloats(from: Format, to: Format, isScalar = false): VectorTranslation {
  return (vector) => {
    const unit = new FloatUnit(vector, from);
    const { environment } = unit;
    const [rest, source] = isScalar ? vector.sources() : [Slot.Nothing, vector.source()];
    if (vector.operands[0].address) requireWritable(vector);
    unit.produce(isScalar ? 1 : countOf(vector, from.size, to.size), rest, (index) => {
      const value = unit.get(source, index);
      roundAsImmediateSays(vector, unit);
      if (to === HALF) environment.flushesToZero = false;
      if (from !== HALF) environment.noteDenormals(value);
      unit.set(index, environment.propagate(value) ?? value, to);
    });
  };
}

/** With `merges`, the lanes that are not converted come from the operand before. */
function fromIntegers(format: Format, merges: boolean, isScalar = false): VectorTranslation {
  return (vector) => {
    const { words, quads } = vector.registers;
    const unit = new FloatUnit(vector, format);
    const [rest, source] = merges ? vector.sources() : [Slot.Nothing, vector.source()];
    const size = isScalar ? vector.sourceSize : 4;
    unit.produce(countOf(vector, size, format.size), rest, (index) => {
      const low = words[source + index];
      if ((size === 4 || words[source + 1] === low >> 31) && unit.setNumber(index, low) === low) return;
      unit.set(index, fromInteger(size === 8 ? BigInt.asIntN(64, quads[source / 2]) : BigInt(low)));
    });
  };
}

function toIntegers(format: Format, truncates: boolean): VectorTranslation {
  return (vector) => {
    const unit = new FloatUnit(vector, format);
    const source = vector.source();
    const size = vector.operands[0].register?.kind === Kind.Register64 ? 8 : 4;
    unit.produce(countOf(vector, format.size, size), Slot.Nothing, (index) => {
      if (truncates) unit.environment.rounding = Rounding.TowardZero;
      unit.setBits(index, unit.environment.toSigned(unit.get(source, index), size), size);
    });
  };
}

function roundLanes(vector: VectorEmitter, unit: FloatUnit, count: number): void {
  const { environment } = unit;
  const [rest, source] = vector.sources();
  unit.produce(count, rest, (index) => {
    const value = unit.get(source, index);
    roundAsImmediateSays(vector, unit);
    unit.set(index, environment.propagate(value) ?? environment.roundAt(value, 0));
    if ((vector.immediate ?? 0) & RoundingControl.HidesInexact) environment.raised &= ~Exception.Inexact;
  });
}

const TO_INTEGERS = {
  ps2dq: SINGLE,
  pd2dq: DOUBLE,
  ps2pi: SINGLE,
  pd2pi: DOUBLE,
  ss2si: SINGLE,
  sd2si: DOUBLE,
};

export const CONVERSIONS: VectorTranslations = {
  cvtps2pd: betweenFloats(SINGLE, DOUBLE),
  cvtpd2ps: betweenFloats(DOUBLE, SINGLE),
  cvtss2sd: betweenFloats(SINGLE, DOUBLE, true),
  cvtsd2ss: betweenFloats(DOUBLE, SINGLE, true),
  cvtph2ps: betweenFloats(HALF, SINGLE),
  cvtps2ph: betweenFloats(SINGLE, HALF),
  ...family("cvtdq2p*", PRECISIONS, (format) => fromIntegers(format, false)),
  ...family("cvtpi2p*", PRECISIONS, (format) => fromIntegers(format, true)),
  ...family("cvtsi2s*", PRECISIONS, (format) => fromIntegers(format, true, true)),
  ...family("cvt*", TO_INTEGERS, (format) => toIntegers(format, false)),
  ...family("cvtt*", TO_INTEGERS, (format) => toIntegers(format, true)),
  ...inEachShape("round*", roundLanes),
};
