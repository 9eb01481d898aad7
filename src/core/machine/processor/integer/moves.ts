import { Kind } from "../../../x86/kinds.ts";
import { CONDITIONS } from "../../../x86/table/general.ts";
import { sumStep } from "../addressing.ts";
import type { Step } from "../shortcuts.ts";
import type { Emitter, Translation, Translations } from "../emitter.ts";
import { alike, family } from "../family.ts";
import { holds } from "../flags.ts";
import { Segment } from "../registers.ts";
import { Slot } from "../slots.ts";
import { loadSegment } from "./segments.ts";
import { copyStep, keptBy, paddingOf, put, putSized, signExtend } from "./sizes.ts";
import { moveSystemRegister } from "./system.ts";

function move(emitter: Emitter): void {
  const { words, size } = emitter;
  const [target, source] = emitter.operands;
  const kinds = (target.register?.kind ?? 0) | (source.register?.kind ?? 0);
  if (kinds & (Kind.Control | Kind.Debug | Kind.Test)) moveSystemRegister(emitter);
  else if (target.register?.kind === Kind.Segment)
    loadSegment(emitter, target.register.number, emitter.read(1));
  else if (target.address) emitter.store(emitter.read(1), size);
  else if (source.address && size >= 4) emitter.load(emitter.read(0), size);
  else {
    const from = emitter.read(1);
    emitter.write(0, (slot) => copyStep(words, slot, from, size));
  }
}

interface Extension {
  readonly target: number;
  readonly size: number;
  readonly source: number;
  readonly sourceSize: number;
}

function extensionStep(words: Int32Array, extension: Extension, isSigned: boolean): Step {
  const { target, size, source, sourceSize } = extension;
  const padding = paddingOf(sourceSize);
  const mask = isSigned ? -1 : ~keptBy(sourceSize);
  const kept = keptBy(size);
  if (size === 2) return () => put(words, target, signExtend(words[source], padding) & mask, kept);
  const highMask = isSigned && size === 8 ? -1 : 0;
  return () => {
    const value = signExtend(words[source], padding) & mask;
    words[target] = value;
    words[target + 1] = (value >> 31) & highMask;
  };
}

function extend(isSigned: boolean): Translation {
  return (emitter) => {
    const { words, size } = emitter;
    const { address, size: sourceSize } = emitter.operands[1];
    const target = emitter.read(0);
    if (address && !isSigned && size >= 4) emitter.load(target, sourceSize);
    else emitter.emit(extensionStep(words, { target, size, source: emitter.read(1), sourceSize }, isSigned));
  };
}

function widenAccumulator(size: number): Translation {
  const extension = { target: Slot.Rax, size, source: Slot.Rax, sourceSize: size / 2 };
  return (emitter) => emitter.emit(extensionStep(emitter.words, extension, true));
}

function spreadSign(size: number): Translation {
  return (emitter) => {
    const { words } = emitter;
    emitter.emit(() => {
      const sign = (words[size === 8 ? Slot.Rax + 1 : Slot.Rax] << paddingOf(size)) >> 31;
      putSized(words, Slot.Rdx, sign, sign, size);
    });
  };
}

function loadAddress(emitter: Emitter): void {
  const { words, size } = emitter;
  const { sum } = emitter.memoryOperand();
  const target = emitter.read(0);
  emitter.emit(
    sumStep(words, size === 2 ? Slot.Spare : target, sum, Math.min(size, emitter.instruction.addressSize)),
  );
  if (size === 2) emitter.emit(copyStep(words, target, Slot.Spare, size));
}

function reverseBytes(word: number): number {
  return (word << 24) | ((word & 0xff00) << 8) | ((word >>> 8) & 0xff00) | (word >>> 24);
}

function moveReversed(emitter: Emitter): void {
  const { words, size } = emitter;
  const source = emitter.read(emitter.operands.length - 1);
  emitter.write(0, (target) => () => {
    const low = reverseBytes(words[size === 8 ? source + 1 : source]) >> paddingOf(size);
    putSized(words, target, low, reverseBytes(words[source]), size);
  });
}

function translateByte(emitter: Emitter): void {
  const { words, core } = emitter;
  const entry = { base: Slot.Rbx, index: Slot.Spare, shift: 0, displacement: 0n };
  emitter.emit(() => putSized(words, Slot.Spare, words[Slot.Rax] & 0xff, 0, 4));
  emitter.steps.push(...emitter.addressSteps(entry, Segment.Ds));
  emitter.emit(() => core.bus.load(Slot.Address, Slot.Spare, 1));
  emitter.emit(copyStep(words, Slot.Rax, Slot.Spare, 1));
}

function moveIf(condition: number): Translation {
  return (emitter) => {
    const { words, size } = emitter;
    const source = emitter.read(1);
    // A 32-bit target loses its high half either way.
    emitter.modify(0, (target) => () => {
      const chosen = holds(words, condition) ? source : target;
      putSized(words, target, words[chosen], words[chosen + 1], size);
    });
  };
}

function setIf(condition: number): Translation {
  return (emitter) => {
    const { words } = emitter;
    emitter.write(0, (target) => () => put(words, target, holds(words, condition) ? 1 : 0, ~0xff));
  };
}

export const MOVES: Translations = {
  ...alike("mov movnti", move),
  movzx: extend(false),
  ...alike("movsx movsxd", extend(true)),
  ...family("*", { cbw: 2, cwde: 4, cdqe: 8 }, widenAccumulator),
  ...family("*", { cwd: 2, cdq: 4, cqo: 8 }, spreadSign),
  lea: loadAddress,
  ...alike("bswap movbe", moveReversed),
  ...alike("xlat xlatb", translateByte),
  ...family("cmov*", CONDITIONS, moveIf),
  ...family("set*", CONDITIONS, setIf),
};
