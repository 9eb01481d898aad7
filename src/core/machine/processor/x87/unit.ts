import { FaultError } from "../../memory/fault.ts";
import type { Core } from "../core.ts";
import type { Emitter, Translation } from "../emitter.ts";
import { Environment, Exception } from "../float/environment.ts";
import { EXTENDED, type Range } from "../float/formats.ts";
import { DEFAULT_NAN, type Float, UNSUPPORTED } from "../float/value.ts";
import { Slot } from "../slots.ts";

export const enum Status {
  StackFault = 1 << 6,
  C0 = 1 << 8,
  C1 = 1 << 9,
  C2 = 1 << 10,
  Top = 7 << 11,
  C3 = 1 << 14,
  Codes = C0 | C1 | C2 | C3,
}

export const INDEFINITE = EXTENDED.encode(DEFAULT_NAN);

/** By the precision field of the control word. */
const RANGES: readonly Range[] = [24, 64, 53, 64].map((precision) => ({ precision, bias: EXTENDED.bias }));

export function readBits({ registers }: Core, slot: number, size: number): bigint {
  const low = registers.quads[slot / 2];
  return size === 10 ? low | (BigInt(registers.words[slot + 2] & 0xffff) << 64n) : low;
}

function writeBits({ registers }: Core, slot: number, bits: bigint): void {
  registers.quads[slot / 2] = bits;
  registers.words[slot + 2] = Number(bits >> 64n) & 0xffff;
}

/** The x87 during one instruction. Its changes are held back until it is sure not to fault. */
export class Fpu {
  readonly environment = new Environment("x87");
  private status = 0;
  private valid = 0;
  private top = 0;
  private changes: [physical: number, bits: bigint][] = [];

  constructor(readonly core: Core) {}

  /** What arithmetic rounds to. */
  get range(): Range {
    return RANGES[(this.core.registers.fpuControl >> 8) & 3];
  }

  perform(work: (fpu: Fpu) => void): void {
    const { environment, core } = this;
    const { words, fpuControl, fpuStatus } = core.registers;
    environment.rounding = (fpuControl >> 10) & 3;
    environment.masked = fpuControl & Exception.All;
    environment.raised = 0;
    environment.roundedUp = false;
    this.status = fpuStatus & ~Status.C1;
    this.valid = words[Slot.FpuValid];
    this.top = (fpuStatus >> 11) & 7;
    this.changes = [];
    work(this);
    this.requireMasked();
    for (const [physical, bits] of this.changes) writeBits(core, Slot.FpuRegisters + 4 * physical, bits);
    const roundedUp = environment.roundedUp ? Status.C1 : 0;
    words[Slot.FpuStatus] = (this.status & ~Status.Top) | (this.top << 11) | environment.raised | roundedUp;
    words[Slot.FpuValid] = this.valid;
  }

  isEmpty(index: number): boolean {
    return (this.valid & (1 << this.physical(index))) === 0;
  }

  /** Whether or not the register is empty. */
  contents(index: number): bigint {
    return readBits(this.core, Slot.FpuRegisters + 4 * this.physical(index), 10);
  }

  bits(index: number): bigint {
    if (!this.isEmpty(index)) return this.contents(index);
    this.faultStack();
    return INDEFINITE;
  }

  get(index: number): Float {
    const bits = this.bits(index);
    return this.isEmpty(index) ? UNSUPPORTED : EXTENDED.decode(bits);
  }

  setBits(index: number, bits: bigint): void {
    this.changes.push([this.physical(index), bits]);
    this.valid |= 1 << this.physical(index);
  }

  set(index: number, value: Float, range: Range = EXTENDED): void {
    this.setBits(index, EXTENDED.encode(this.environment.round(value, range)));
  }

  /** Makes room for `st0`. If there is none, `st0` is the indefinite NaN and the answer is false. */
  grow(): boolean {
    this.rotate(-1);
    if (this.isEmpty(0)) return true;
    const underflowed = this.environment.raised & Exception.Invalid;
    this.faultStack();
    if (!underflowed) this.status |= Status.C1;
    this.setBits(0, INDEFINITE);
    return false;
  }

  pop(count = 1): void {
    for (let popped = 0; popped < count; popped++) {
      this.free(0);
      this.rotate(1);
    }
  }

  free(index: number): void {
    this.valid &= ~(1 << this.physical(index));
  }

  rotate(distance: number): void {
    this.top = this.physical(distance);
  }

  setCodes(codes: number, mask: number = Status.Codes): void {
    this.status = (this.status & ~mask) | codes;
  }

  /** To the address in `Slot.Address`. */
  store(bits: bigint, size: number): void {
    this.requireMasked();
    writeBits(this.core, Slot.Result, bits);
    this.core.bus.store(Slot.Address, Slot.Result, size);
  }

  requireMasked(): void {
    const exceptions = this.environment.raised & ~this.environment.masked;
    if (exceptions) throw new FaultError({ kind: "floatingPoint", unit: "x87", exceptions });
  }

  private physical(index: number): number {
    return (this.top + index) & 7;
  }

  private faultStack(): void {
    this.status |= Status.StackFault;
    this.environment.invalid();
  }
}

export function emitX87(emitter: Emitter, work: (fpu: Fpu) => void): void {
  const fpu = new Fpu(emitter.core);
  emitter.emit(() => fpu.perform(work));
}

/** For an instruction with no operands. */
export function onStack(work: (fpu: Fpu) => void): Translation {
  return (emitter) => emitX87(emitter, work);
}
