import { Code, type Step } from "../shortcuts.ts";
import { type Emitter, inTurn, type Translation, type Translations } from "../emitter.ts";
import { family } from "../family.ts";
import { Flag } from "../flags.ts";
import { Repeat } from "../instruction.ts";
import { Segment } from "../registers.ts";
import { Slot } from "../slots.ts";
import { advance } from "../stack.ts";
import { accessStep, AT_ADDRESS } from "../access-steps.ts";
import { comparison } from "./arithmetic.ts";
import { isCounterZero } from "./branches.ts";
import { copyStep, SIZES } from "./sizes.ts";

/** After this many elements an instruction starts again, so that the host is never kept waiting. */
const MAX_REPETITIONS = 65_536;

const FIRST = Slot.Operands;
const SECOND = Slot.Operands + 8;

/** The steps of a string instruction, for one element. */
export class Elements {
  constructor(
    readonly emitter: Emitter,
    readonly size: number,
  ) {}

  load(pointer: Slot, slot: number): Step[] {
    return [this.locate(pointer), accessStep(this.emitter.core, Code.Load, AT_ADDRESS, slot, this.size)];
  }

  store(slot: number): Step[] {
    return [this.locate(Slot.Rdi), accessStep(this.emitter.core, Code.Store, AT_ADDRESS, slot, this.size)];
  }

  compare(left: number, right: number): Step {
    return comparison(this.emitter.words, left, right, this.size);
  }

  pass(pointer: Slot): Step {
    const { size } = this;
    const { words, instruction } = this.emitter;
    const bits = 8 * instruction.addressSize;
    return () => advance(words, pointer, words[Slot.OtherFlags] & Flag.Direction ? -size : size, bits);
  }

  locate(pointer: Slot): Step {
    return this.emitter.pointerStep(pointer, pointer === Slot.Rdi ? Segment.Es : Segment.Ds);
  }
}

/** Emits an element once, or as its prefix says. A fault leaves the registers at the element that caused it. */
export function repeat(
  emitter: Emitter,
  steps: readonly Step[],
  compares = false,
  limit = MAX_REPETITIONS,
): void {
  const { core, words } = emitter;
  const { repeat: prefix, addressSize, length } = emitter.instruction;
  if (prefix === Repeat.None) {
    emitter.steps.push(...steps);
    return;
  }
  const element = inTurn(steps);
  emitter.emitLast(() => {
    let done = 0;
    while (!isCounterZero(words, addressSize)) {
      if (done === limit) {
        core.registers.rip -= length;
        break;
      }
      element();
      advance(words, Slot.Rcx, -1, 8 * addressSize);
      done++;
      if (compares && (words[Slot.Zero] === 0) !== (prefix === Repeat.WhileEqual)) break;
    }
    core.repetitions += done;
    if (core.repetitions >= MAX_REPETITIONS) core.stop ??= { kind: "budget" };
  });
}

const STEPS: Readonly<Record<string, (elements: Elements) => Step[]>> = {
  movs: (each) => [
    ...each.load(Slot.Rsi, FIRST),
    ...each.store(FIRST),
    each.pass(Slot.Rsi),
    each.pass(Slot.Rdi),
  ],
  stos: (each) => [...each.store(Slot.Rax), each.pass(Slot.Rdi)],
  lods: (each) => [
    ...each.load(Slot.Rsi, FIRST),
    copyStep(each.emitter.words, Slot.Rax, FIRST, each.size),
    each.pass(Slot.Rsi),
  ],
  scas: (each) => [...each.load(Slot.Rdi, FIRST), each.compare(Slot.Rax, FIRST), each.pass(Slot.Rdi)],
  cmps: (each) => [
    ...each.load(Slot.Rsi, FIRST),
    ...each.load(Slot.Rdi, SECOND),
    each.compare(FIRST, SECOND),
    each.pass(Slot.Rsi),
    each.pass(Slot.Rdi),
  ],
};

function stringFamily(stem: string): Translations {
  return family(`${stem}*`, SIZES, (size): Translation => {
    return (emitter) =>
      repeat(emitter, STEPS[stem](new Elements(emitter, size)), stem === "scas" || stem === "cmps");
  });
}

export const STRINGS: Translations = Object.assign({}, ...Object.keys(STEPS).map(stringFamily));
