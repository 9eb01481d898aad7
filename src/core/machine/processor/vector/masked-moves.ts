// Moves that touch memory only for the lanes whose mask has its top bit set.

import { FaultError } from "../../memory/fault.ts";
import { inTurn, slotOfRegister } from "../emitter.ts";
import { alike, family } from "../family.ts";
import { Segment } from "../registers.ts";
import { Slot } from "../slots.ts";
import { advance } from "../stack.ts";
import { isLaneNegative } from "./lanes.ts";
import type { VectorEmitter, VectorTranslation, VectorTranslations } from "./vector-emitter.ts";

/** The lanes that a mask turns on. */
function chosenLanes({ registers }: VectorEmitter, mask: number, size: number, count: number): number[] {
  const lanes = Array.from({ length: count }, (_, index) => index);
  return lanes.filter((index) => isLaneNegative(registers.bytes, mask, index, size));
}

/** Names a slot with the address that is `offset` past the one in `Slot.Address`. */
function pointAt({ words, registers }: VectorEmitter, offset: number): number {
  words.copyWithin(Slot.Pointer, Slot.Address, Slot.Address + 2);
  advance(words, Slot.Pointer, offset, Math.max(registers.bits, 32));
  return Slot.Pointer;
}

function loadLanes(
  vector: VectorEmitter,
  lanes: number[],
  size: number,
  locate: (index: number) => number,
): void {
  for (const index of lanes) {
    vector.emitter.core.bus.load(locate(index), Slot.Spare, size);
    vector.words.copyWithin(Slot.Result + (index * size) / 4, Slot.Spare, Slot.Spare + size / 4);
  }
}

function emitStore(vector: VectorEmitter, source: number, mask: number, size: number): void {
  const { bus } = vector.emitter.core;
  vector.emitter.emit(() => {
    const lanes = chosenLanes(vector, mask, size, vector.width / size);
    for (const index of lanes) bus.require(pointAt(vector, index * size), size, "write");
    for (const index of lanes) {
      const from = 4 * source + index * size;
      vector.registers.bytes.copyWithin(4 * Slot.Spare, from, from + size);
      bus.store(pointAt(vector, index * size), Slot.Spare, size);
    }
  });
}

function maskedMove(size: number): VectorTranslation {
  return (vector) => {
    const mask = vector.source(1);
    vector.emitter.locate();
    if (vector.operands[0].address) {
      emitStore(vector, vector.source(), mask, size);
      return;
    }
    vector.produce(() => {
      vector.words.fill(0, Slot.Result, Slot.Result + 8);
      loadLanes(vector, chosenLanes(vector, mask, size, vector.width / size), size, (index) =>
        pointAt(vector, index * size),
      );
    });
  };
}

function storeBytes(vector: VectorEmitter): void {
  vector.emitter.emit(vector.emitter.pointerStep(Slot.Rdi, Segment.Ds));
  emitStore(vector, vector.source(1), vector.source(), 1);
}

function gather([indexSize, size]: readonly number[]): VectorTranslation {
  return (vector) => {
    const { emitter, words, operands } = vector;
    const register = operands[1].address?.index;
    const [target, mask] = [vector.source(2), vector.source()];
    const indices = register ? slotOfRegister(register) : target;
    if (new Set([target, mask, indices]).size < 3) throw new FaultError({ kind: "invalidOpcode" });
    const count = Math.min(vector.size / size, (register?.name.startsWith("y") ? 32 : 16) / indexSize);
    const { sum, segment } = emitter.memoryOperand();
    const findAddress = inTurn(emitter.addressSteps({ ...sum, index: Slot.Pointer }, segment));
    const locate = (index: number): number => {
      const at = indices + (index * indexSize) / 4;
      words[Slot.Pointer] = words[at];
      words[Slot.Pointer + 1] = indexSize === 8 ? words[at + 1] : words[at] >> 31;
      findAddress();
      return Slot.Address;
    };
    vector.produce(() => {
      words
        .fill(0, Slot.Result, Slot.Result + 8)
        .copyWithin(Slot.Result, target, target + (count * size) / 4);
      loadLanes(vector, chosenLanes(vector, mask, size, count), size, locate);
    });
    vector.deliver(Slot.Nothing, operands[2]);
  };
}

export const MASKED_MOVES: VectorTranslations = {
  ...family("*", { maskmovps: 4, maskmovpd: 8, pmaskmovd: 4, pmaskmovq: 8 }, maskedMove),
  ...alike("maskmovq maskmovdqu", storeBytes),
  ...family("pgather*", { dd: [4, 4], dq: [4, 8], qd: [8, 4], qq: [8, 8] }, gather),
  ...family("gather*", { dps: [4, 4], dpd: [4, 8], qps: [8, 4], qpd: [8, 8] }, gather),
};
