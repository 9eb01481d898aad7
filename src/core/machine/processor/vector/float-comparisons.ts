import { family } from "../family.ts";
import { writeStatus } from "../flags.ts";
import { Order } from "../float/arithmetic.ts";
import type { Format } from "../float/formats.ts";
import { Slot } from "../slots.ts";
import { FLAGS_BY_ORDER } from "../x87/comparisons.ts";
import { inEachShape } from "./float-arithmetic.ts";
import { FloatUnit, PRECISIONS } from "./float-unit.ts";
import type { VectorEmitter, VectorTranslation, VectorTranslations } from "./vector-emitter.ts";

/** The orders for which `eq`, `lt`, `le` and `unord` hold, a bit each. */
const BASIC_PREDICATES = [
  1 << Order.Equal,
  1 << Order.Less,
  (1 << Order.Less) | (1 << Order.Equal),
  1 << Order.Unordered,
];

/** Bit 2 of a predicate negates it, bit 3 turns round what NaNs give, and bit 4 whether quiet ones signal. */
function compareLanes(vector: VectorEmitter, unit: FloatUnit, count: number): void {
  const { words } = vector;
  const [first, second] = vector.sources();
  const predicate = (vector.immediate ?? 0) & (vector.emitter.instruction.isVex ? 31 : 7);
  const orders =
    BASIC_PREDICATES[predicate & 3] ^ (predicate & 4 ? 15 : 0) ^ (predicate & 8 ? 1 << Order.Unordered : 0);
  const signals = [1, 2].includes(predicate & 3) !== predicate >= 16;
  const stride = unit.format.size / 4;
  unit.produce(count, first, (index) => {
    const mask = -((orders >> unit.order(first, second, index, signals)) & 1);
    words[Slot.Result + index * stride] = words[Slot.Result + (index + 1) * stride - 1] = mask;
  });
}

/** The second operand wins unless the first is strictly on the wanted side of it. */
function extreme(name: string, wanted: Order): VectorTranslations {
  return inEachShape(`${name}*`, (vector, unit, count) => {
    const [first, second] = vector.sources();
    unit.produce(count, first, (index) => {
      const chosen = unit.order(first, second, index, true) === wanted ? first : second;
      const value = unit.number(chosen, index);
      if (unit.isOrdinary(value)) unit.setNumber(index, value);
      else unit.setBits(index, unit.format.encode(unit.get(chosen, index)));
    });
  });
}

function compareIntoFlags(format: Format, signals: boolean): VectorTranslation {
  return (vector) => {
    const { words } = vector;
    const unit = new FloatUnit(vector, format);
    const [first, second] = vector.sources();
    unit.emit(() => (words[Slot.Result] = unit.order(first, second, 0, signals)));
    vector.emitter.emit(() => writeStatus(words, FLAGS_BY_ORDER[words[Slot.Result]]));
  };
}

export const FLOAT_COMPARISONS: VectorTranslations = {
  ...inEachShape("cmp*", compareLanes),
  ...extreme("min", Order.Less),
  ...extreme("max", Order.Greater),
  ...family("comis*", PRECISIONS, (format) => compareIntoFlags(format, true)),
  ...family("ucomis*", PRECISIONS, (format) => compareIntoFlags(format, false)),
};
