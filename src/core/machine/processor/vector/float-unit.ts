import { FaultError } from "../../memory/fault.ts";
import { compare, Order } from "../float/arithmetic.ts";
import { Environment, Exception, Rounding } from "../float/environment.ts";
import { DOUBLE, type Format, HALF, SINGLE } from "../float/formats.ts";
import { type Float, zero } from "../float/value.ts";
import type { Registers } from "../registers.ts";
import { Slot } from "../slots.ts";
import { setLane, unsignedLane } from "./lanes.ts";
import type { VectorEmitter } from "./vector-emitter.ts";

export const DENORMALS_ARE_ZERO = 1 << 6;
export const FLUSH_TO_ZERO = 1 << 15;

export const PRECISIONS = { s: SINGLE, d: DOUBLE };

/** The floating-point lanes of one format, under the rules of MXCSR. */
export class FloatUnit {
  readonly environment = new Environment("sse");
  private readonly registers: Registers;
  /** Between this and its inverse, JavaScript's arithmetic can neither overflow nor underflow. */
  private readonly ordinaryLimit: number;

  constructor(
    private readonly vector: VectorEmitter,
    readonly format: Format,
  ) {
    this.registers = vector.registers;
    this.ordinaryLimit = format === SINGLE ? 2 ** 120 : 2 ** 400;
  }

  /** Emits `work`. An unmasked exception faults before anything is delivered. */
  emit(work: () => void): void {
    const { environment } = this;
    const { words } = this.registers;
    this.vector.emitter.emit(() => {
      const mxcsr = words[Slot.Mxcsr];
      environment.rounding = (mxcsr >> 13) & 3;
      environment.masked = (mxcsr >> 7) & Exception.All;
      environment.flushesToZero = (mxcsr & FLUSH_TO_ZERO) !== 0;
      environment.raised = 0;
      work();
      const exceptions = environment.raised & ~environment.masked;
      if (exceptions) throw new FaultError({ kind: "floatingPoint", unit: "sse", exceptions });
      words[Slot.Mxcsr] = mxcsr | environment.raised;
    });
  }

  /** Has `work` make the first `count` lanes of the result. The rest of an `xmm` comes from the slot `rest`. */
  produce(count: number, rest: number, work: (index: number) => void): void {
    const { words } = this.registers;
    this.emit(() => {
      for (let word = 0; word < 4; word++) words[Slot.Result + word] = words[rest + word];
      for (let index = 0; index < count; index++) work(index);
    });
    this.vector.deliver(Slot.Result);
  }

  get(slot: number, index: number): Float {
    const { format } = this;
    const { words, quads } = this.registers;
    const { size } = format;
    const value = format.decode(
      size === 8 ? quads[slot / 2 + index] : BigInt(unsignedLane(words, slot, index, size)),
    );
    return format === HALF ? value : this.asOperand(value);
  }

  asOperand(value: Float): Float {
    return value.isDenormal && this.registers.mxcsr & DENORMALS_ARE_ZERO ? zero(value.isNegative) : value;
  }

  /** Rounds a value into a lane of the result. */
  set(index: number, value: Float, format = this.format): void {
    this.setBits(index, format.encode(this.environment.round(value, format)), format.size);
  }

  setBits(index: number, bits: bigint, size = this.format.size): void {
    const { words, quads } = this.registers;
    if (size === 8) quads[Slot.Result / 2 + index] = bits;
    else setLane(words, Slot.Result, index, size, Number(bits));
  }

  number(slot: number, index: number): number {
    const { singles, doubles } = this.registers;
    return this.format === SINGLE ? singles[slot + index] : doubles[slot / 2 + index];
  }

  /** Gives the number as it was stored. */
  setNumber(index: number, value: number): number {
    if (this.format === SINGLE) this.registers.singles[Slot.Result + index] = value;
    else this.registers.doubles[Slot.Result / 2 + index] = value;
    return this.number(Slot.Result, index);
  }

  isOrdinary(value: number): boolean {
    const magnitude = Math.abs(value);
    return magnitude < this.ordinaryLimit && (magnitude * this.ordinaryLimit > 1 || magnitude === 0);
  }

  get roundsToNearest(): boolean {
    return this.environment.rounding === Rounding.Nearest;
  }

  order(first: number, second: number, index: number, signals: boolean): Order {
    const left = this.number(first, index);
    const right = this.number(second, index);
    if (this.isOrdinary(left) && this.isOrdinary(right)) {
      return left < right ? Order.Less : left > right ? Order.Greater : Order.Equal;
    }
    return compare(this.environment, this.get(first, index), this.get(second, index), signals);
  }
}
