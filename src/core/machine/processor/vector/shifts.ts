import { family } from "../family.ts";
import { Slot } from "../slots.ts";
import { setLane, signedLane, unsignedLane } from "./lanes.ts";
import type { VectorEmitter, VectorTranslation, VectorTranslations } from "./vector-emitter.ts";

type Direction = "left" | "right" | "arithmetic";
type LaneShift = (index: number, count: number) => void;

function shiftLane(
  { words, registers }: VectorEmitter,
  direction: Direction,
  size: number,
  source: number,
): LaneShift {
  return (index, count) => {
    if (size === 8) {
      const distance = BigInt(direction === "left" ? Math.min(count, 64) : -Math.min(count, 64));
      registers.quads[Slot.Result / 2 + index] = registers.quads[source / 2 + index] << distance;
    } else if (direction === "arithmetic") {
      setLane(words, Slot.Result, index, size, signedLane(words, source, index, size) >> Math.min(count, 31));
    } else {
      const value = count < 32 ? unsignedLane(words, source, index, size) : 0;
      setLane(words, Slot.Result, index, size, direction === "left" ? value << count : value >>> count);
    }
  };
}

/** All lanes by one count: an immediate, or the low qword of the last operand. */
function uniform(direction: Direction, size: number): VectorTranslation {
  return (vector) => {
    const { immediate, registers } = vector;
    const [source, counts] = immediate === undefined ? vector.sources() : [vector.source(), Slot.Nothing];
    const shift = shiftLane(vector, direction, size, source);
    vector.produce(() => {
      const count = immediate ?? registers.numberAt(counts);
      for (let index = 0; index < vector.size / size; index++) shift(index, count);
    });
  };
}

function varying(direction: Direction, size: number): VectorTranslation {
  return (vector) => {
    const { words, registers } = vector;
    const [source, counts] = vector.sources();
    const shift = shiftLane(vector, direction, size, source);
    vector.produce(() => {
      for (let index = 0; index < vector.size / size; index++) {
        shift(index, size === 8 ? registers.numberAt(counts + 2 * index) : words[counts + index] >>> 0);
      }
    });
  };
}

const WIDE = { d: 4, q: 8 };

export const SHIFTS: VectorTranslations = {
  ...family("psll*", { w: 2, ...WIDE }, (size) => uniform("left", size)),
  ...family("psrl*", { w: 2, ...WIDE }, (size) => uniform("right", size)),
  ...family("psra*", { w: 2, d: 4 }, (size) => uniform("arithmetic", size)),
  ...family("psllv*", WIDE, (size) => varying("left", size)),
  ...family("psrlv*", WIDE, (size) => varying("right", size)),
  psravd: varying("arithmetic", 4),
};
