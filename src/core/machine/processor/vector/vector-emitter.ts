import { Kind } from "../../../x86/kinds.ts";
import type { Step } from "../shortcuts.ts";
import { type Emitter, slotOfRegister, type Translation } from "../emitter.ts";
import type { Operand } from "../instruction.ts";
import type { Registers } from "../registers.ts";
import { Slot } from "../slots.ts";
import { Status } from "../x87/unit.ts";

/** By the name without its `v`. One entry serves MMX, SSE and AVX. */
export type VectorTranslation = (vector: VectorEmitter) => void;
export type VectorTranslations = Readonly<Record<string, VectorTranslation>>;

const ALWAYS_ALIGNED = /^v?mov(ap|dqa|nt)/;
const NEVER_ALIGNED = /^(movup|movdqu|lddqu|pcmp.str)/;

/** A vector instruction reads its sources, fills `Slot.Result`, and then has that put in its target. */
export class VectorEmitter {
  readonly registers: Registers;
  readonly words: Int32Array;
  /** Without the immediate. */
  readonly operands: readonly Operand[];
  readonly immediate: number | undefined;
  /** The bytes of the target. */
  readonly size: number;
  /** The bytes of the widest operand. */
  readonly width: number;
  /** What most shuffles and horizontal operations stay within: 16 bytes, or 8 for MMX. */
  readonly half: number;

  constructor(readonly emitter: Emitter) {
    this.registers = emitter.core.registers;
    this.words = emitter.words;
    this.operands = emitter.operands.filter(({ register, address }) => register ?? address);
    const immediate = emitter.operands.at(this.operands.length);
    this.immediate = immediate && Number(immediate.value) & 0xff;
    this.size = emitter.size;
    this.width = Math.max(...this.operands.map(({ size }) => size));
    this.half = Math.min(this.width, 16);
  }

  /** The slot of the operand that is `back` places before the last. */
  source(back = 0): number {
    const index = this.operands.length - 1 - back;
    this.checkAlignment(this.operands[index], "read");
    return this.emitter.read(index);
  }

  /** The last two operands. Without VEX, the first of them is the target too. */
  sources(): [first: number, second: number] {
    return [this.source(1), this.source()];
  }

  get sourceSize(): number {
    return this.operands[this.operands.length - 1].size;
  }

  /** `step` fills `Slot.Result`. */
  produce(step: Step): void {
    this.emitter.emit(step);
    this.deliver(Slot.Result);
  }

  /** Copies a slot to the target. A general register takes just `size` bytes, and the rest are cleared. */
  deliver(source: number, target = this.operands[0]): void {
    const { words, emitter } = this;
    const { register, size } = target;
    if (!register) {
      this.checkAlignment(target, "write");
      emitter.store(source, size);
      return;
    }
    const slot = slotOfRegister(register);
    const copied = size / 4;
    const cleared = register.kind & Kind.General ? 2 : emitter.instruction.isVex ? 8 : 0;
    emitter.emit(() => {
      for (let word = 0; word < copied; word++) words[slot + word] = words[source + word];
      for (let word = copied; word < cleared; word++) words[slot + word] = 0;
    });
    // An MMX register is the significand of an x87 one, and a write sets the rest to ones.
    if (register.kind === Kind.Mmx) emitter.emit(() => (words[slot + 2] = 0xffff));
  }

  private checkAlignment({ address, size }: Operand, access: "read" | "write"): void {
    const { emitter } = this;
    const { mnemonic, isVex } = emitter.instruction;
    if (!address || size < 16 || (isVex ? !ALWAYS_ALIGNED.test(mnemonic) : NEVER_ALIGNED.test(mnemonic)))
      return;
    const { bus } = emitter.core;
    emitter.locate();
    emitter.emit(() => bus.requireAlignment(Slot.Address, size, access));
  }
}

export function setMmxMode(words: Int32Array, isOn: boolean): void {
  words[Slot.FpuStatus] &= ~Status.Top;
  words[Slot.FpuValid] = isOn ? 0xff : 0;
}

export function asTranslation(translation: VectorTranslation): Translation {
  return (emitter) => {
    translation(new VectorEmitter(emitter));
    if (emitter.operands.some(({ register }) => register?.kind === Kind.Mmx)) {
      emitter.emit(() => setMmxMode(emitter.words, true));
    }
  };
}
