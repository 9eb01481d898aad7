import { Kind } from "../../x86/kinds.ts";
import { type Register, Rex } from "../../x86/registers.ts";
import { AT_ADDRESS, accessStep, locateStep, type Place } from "./access-steps.ts";
import { defaultSegment, slotOfBase, type Sum, sumOf, sumStep } from "./addressing.ts";
import { Code, type Step } from "./shortcuts.ts";
import type { Constants } from "./constants.ts";
import { type Core, Refusal } from "./core.ts";
import type { Instruction, Operand } from "./instruction.ts";
import { copyStep } from "./integer/sizes.ts";
import { Segment } from "./registers.ts";
import { Slot } from "./slots.ts";

/** Emits the steps of one instruction. No step may fault once an earlier one has changed a register. */
export type Translation = (emitter: Emitter) => void;
export type Translations = Readonly<Record<string, Translation>>;

/** Where an instruction stands. */
interface Site {
  /** Linear. */
  readonly address: number;
  /** The `rip` of the next instruction. */
  readonly next: number;
  /** How many instructions of its block come before it. */
  readonly position: number;
}

export function slotOfRegister({ kind, number }: Register): number {
  if (kind & Kind.Vector) return Slot.Vectors + 8 * number;
  if (kind & Kind.Mmx) return Slot.FpuRegisters + 4 * number;
  return kind & Kind.Segment ? Slot.Selectors + 2 * number : 2 * number;
}

/** Brings operands into slots and back, so that an operation is written once for all kinds of them. */
export class Emitter {
  readonly steps: Step[] = [];
  readonly words: Int32Array;
  readonly operands: readonly Operand[];
  /** That of the first operand, or else the operand size. In bytes. */
  readonly size: number;
  /** If the instruction ends its block, the slot that then has the address to go on at. */
  exit: number | undefined = undefined;
  private isLocated = false;

  constructor(
    readonly core: Core,
    readonly instruction: Instruction,
    readonly site: Site,
    readonly constants: Constants,
  ) {
    this.words = core.registers.words;
    this.operands = instruction.operands;
    this.size = this.operands[0]?.size || instruction.operandSize;
  }

  emit(step: Step): void {
    this.steps.push(step);
  }

  /** A slot with the `rip` of the next instruction. */
  get next(): number {
    return this.constants.slotOf(this.site.next);
  }

  /** For a step that may jump or stop. When it runs, `rip` is past the instruction. */
  emitLast(step: Step): void {
    this.steps.push(copyStep(this.words, Slot.Rip, this.next, 8), step);
    this.exit = Slot.Rip;
  }

  unsupported(): Refusal {
    const { mnemonic, extension } = this.instruction;
    return new Refusal({ kind: "unsupported", mnemonic, extension });
  }

  /** A slot with the operand's value in its low bytes. The bytes above them can hold anything. */
  read(index: number, size = this.operands[index].size): number {
    const { register, address, value } = this.operands[index];
    if (!register && !address) return this.constants.slotOf(value);
    if (register && register.rex !== Rex.Forbidden) return slotOfRegister(register);
    const slot = Slot.Operands + 8 * index;
    if (!register) this.load(slot, size);
    else this.copyByte(4 * slot, highByteOf(register));
    return slot;
  }

  /** Lets a step change an operand in place. */
  modify(index: number, makeStep: (slot: number) => Step): void {
    const { address, size } = this.operands[index];
    if (!address) {
      this.read(index);
      this.write(index, makeStep);
      return;
    }
    this.modifyAt(this.place(), Slot.Operands + 8 * index, size, makeStep);
  }

  modifyAt(place: Place, slot: number, size: number, makeStep: (slot: number) => Step): void {
    this.emit(accessStep(this.core, Code.LoadToModify, place, slot, size));
    this.emit(makeStep(slot));
    this.emit(accessStep(this.core, Code.Store, AT_ADDRESS, slot, size));
  }

  /** Lets a step, which changes nothing else, make an operand's new value. */
  write(index: number, makeStep: (slot: number) => Step): void {
    const { register, size } = this.operands[index];
    if (register && register.rex !== Rex.Forbidden) {
      this.emit(makeStep(slotOfRegister(register)));
      return;
    }
    const slot = Slot.Operands + 8 * index;
    this.emit(makeStep(slot));
    if (register) this.copyByte(highByteOf(register), 4 * slot);
    else this.store(slot, size);
  }

  /** From the memory operand. */
  load(slot: number, size: number): void {
    const { bus } = this.core;
    if (isPlainSize(size)) this.emit(accessStep(this.core, Code.Load, this.place(), slot, size));
    else {
      this.locate();
      this.emit(() => bus.load(Slot.Address, slot, size));
    }
  }

  /** To the memory operand. */
  store(slot: number, size: number): void {
    const { bus } = this.core;
    if (isPlainSize(size)) this.emit(accessStep(this.core, Code.Store, this.place(), slot, size));
    else {
      this.locate();
      this.emit(() => bus.store(Slot.Address, slot, size));
    }
  }

  /** Leaves the linear address of the memory operand in `Slot.Address`. */
  locate(): void {
    const place = this.place();
    if (place !== AT_ADDRESS) this.emit(locateStep(this.core, place));
    this.isLocated = true;
  }

  /** Where the memory operand is. */
  private place(): Place {
    if (this.isLocated) return AT_ADDRESS;
    const { sum, segment } = this.memoryOperand();
    const { base, index, shift, displacement } = sum;
    const isFlat =
      this.segmentBase(segment) === Slot.Nothing && this.instruction.addressSize * 8 === this.core.bits;
    if (isFlat && base === Slot.Nothing)
      return { base: this.constants.slotOf(displacement), index, shift, offset: 0 };
    if (isFlat) return { base, index, shift, offset: Number(BigInt.asIntN(32, displacement)) };
    this.steps.push(...this.addressSteps(sum, segment));
    return AT_ADDRESS;
  }

  /** `segment` is the one that it is in unless a prefix names another. */
  memoryOperand(): { sum: Sum; segment: Segment } {
    const address = this.operands.find((operand) => operand.address)?.address;
    if (!address) throw this.unsupported();
    return { sum: sumOf(address), segment: defaultSegment(address, this.instruction.addressSize) };
  }

  /** Steps that leave a linear address in `Slot.Address`. No prefix overrides `es`. */
  addressSteps(sum: Sum, segment: Segment): Step[] {
    const { words } = this;
    const base = this.segmentBase(segment);
    const offset = sumStep(words, Slot.Address, sum, this.instruction.addressSize);
    if (base === Slot.Nothing) return [offset];
    const linear = { base, index: Slot.Address, shift: 0, displacement: 0n };
    return [offset, sumStep(words, Slot.Address, linear, this.core.bits === 64 ? 8 : 4)];
  }

  /** One step that finds the address that a register holds. */
  pointerStep(base: number, segment: Segment): Step {
    return inTurn(this.addressSteps({ base, index: Slot.Nothing, shift: 0, displacement: 0n }, segment));
  }

  private segmentBase(segment: Segment): number {
    return slotOfBase(
      segment === Segment.Es ? segment : (this.instruction.segment ?? segment),
      this.core.bits,
    );
  }

  private copyByte(to: number, from: number): void {
    const { bytes } = this.core.registers;
    this.emit(() => {
      bytes[to] = bytes[from];
    });
  }
}

export function inTurn(steps: readonly Step[]): Step {
  if (steps.length === 1) return steps[0];
  return () => {
    for (const step of steps) step();
  };
}

/** Where `ah`, `ch`, `dh` or `bh` is among the bytes of the register file. */
function highByteOf(register: Register): number {
  return 8 * (register.number - 4) + 1;
}

function isPlainSize(size: number): boolean {
  return size === 1 || size === 2 || size === 4 || size === 8;
}
