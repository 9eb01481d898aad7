import { Flag, readFlags, writeFlags } from "./flags.ts";
import { Slot } from "./slots.ts";

export type Bits = 16 | 32 | 64;

/** The general registers, numbered as they are encoded. */
export const enum General {
  Rax,
  Rcx,
  Rdx,
  Rbx,
  Rsp,
  Rbp,
  Rsi,
  Rdi,
  R8,
  R9,
  R10,
  R11,
  R12,
  R13,
  R14,
  R15,
}

export const enum Segment {
  Es,
  Cs,
  Ss,
  Ds,
  Fs,
  Gs,
}

export const INITIAL_FPU_CONTROL = 0x37f;
const INITIAL_MXCSR = 0x1f80;

/** The selectors that Linux gives a process, in the order of `Segment`. */
const INITIAL_SELECTORS = { 16: [], 32: [0x2b, 0x23, 0x2b, 0x2b], 64: [0, 0x33, 0x2b] };

/** The register file: one buffer, seen as elements of each type. */
export class Registers {
  readonly words = new Int32Array(Slot.End);
  readonly bytes = new Uint8Array(this.words.buffer);
  readonly quads = new BigUint64Array(this.words.buffer);
  readonly singles = new Float32Array(this.words.buffer);
  readonly doubles = new Float64Array(this.words.buffer);

  constructor(readonly bits: Bits) {
    this.flags = Flag.Interrupt;
    this.words[Slot.Mxcsr] = INITIAL_MXCSR;
    this.words[Slot.FpuControl] = INITIAL_FPU_CONTROL;
    INITIAL_SELECTORS[bits].forEach((selector, segment) => this.setSelector(segment, selector));
  }

  /** All 64 bits, unsigned. */
  get(register: General): bigint {
    return this.quads[register];
  }

  /** Sets all 64 bits. A negative value wraps. */
  set(register: General, value: bigint | number): void {
    this.quads[register] = BigInt(value);
  }

  /** The low 32 bits, unsigned. */
  low(register: General): number {
    return this.words[2 * register] >>> 0;
  }

  /** The offset in the code segment. It is exact for every address that can be mapped. */
  get rip(): number {
    return this.numberAt(Slot.Rip);
  }

  set rip(address: number) {
    this.setNumberAt(Slot.Rip, address);
  }

  /** The linear address of the next instruction. */
  get programCounter(): number {
    return this.segmentBase(Segment.Cs) + this.rip;
  }

  /** A set of `Flag`s. */
  get flags(): number {
    return readFlags(this.words);
  }

  set flags(flags: number) {
    writeFlags(this.words, flags);
  }

  selector(segment: Segment): number {
    return this.words[Slot.Selectors + 2 * segment];
  }

  /** In real mode this sets the base too. */
  setSelector(segment: Segment, selector: number): void {
    this.words[Slot.Selectors + 2 * segment] = selector & 0xffff;
    if (this.bits === 16) this.setSegmentBase(segment, (selector & 0xffff) * 16);
  }

  segmentBase(segment: Segment): number {
    return this.numberAt(Slot.SegmentBases + 2 * segment);
  }

  /** Outside real mode only `fs` and `gs` may have a base. */
  setSegmentBase(segment: Segment, base: number): void {
    this.setNumberAt(Slot.SegmentBases + 2 * segment, base);
  }

  /** A live view of the 32 bytes of a `ymm` register. */
  vector(index: number): Uint8Array {
    return this.bytesAt(Slot.Vectors + 8 * index, 32);
  }

  get mxcsr(): number {
    return this.words[Slot.Mxcsr];
  }

  get fpuControl(): number {
    return this.words[Slot.FpuControl];
  }

  get fpuStatus(): number {
    return this.words[Slot.FpuStatus];
  }

  /** A live view of the 10 bytes of `st0` to `st7`, unless that register is empty. */
  fpuRegister(index: number): Uint8Array | undefined {
    const physical = ((this.fpuStatus >> 11) + index) & 7;
    const isValid = this.words[Slot.FpuValid] & (1 << physical);
    return isValid ? this.bytesAt(Slot.FpuRegisters + 4 * physical, 10) : undefined;
  }

  /** A live view of the 8 bytes of an MMX register. */
  mmx(index: number): Uint8Array {
    return this.bytesAt(Slot.FpuRegisters + 4 * index, 8);
  }

  /** A copy of every register, for `restore`. */
  save(): Int32Array {
    return this.words.slice(0, Slot.Nothing);
  }

  restore(saved: Int32Array): void {
    this.words.set(saved);
  }

  bytesAt(slot: number, length: number): Uint8Array {
    return this.bytes.subarray(4 * slot, 4 * slot + length);
  }

  /** Unsigned, and exact up to 2^53. */
  numberAt(slot: number): number {
    return (this.words[slot + 1] >>> 0) * 2 ** 32 + (this.words[slot] >>> 0);
  }

  setNumberAt(slot: number, value: number): void {
    this.words[slot] = value;
    this.words[slot + 1] = Math.floor(value / 2 ** 32);
  }
}
