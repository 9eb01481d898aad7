// The System V calling conventions of x86-64 and i386, from the callee's side.

import { alignUp } from "../../formats/numbers.ts";
import { storeInteger } from "../../source/integer.ts";
import { littleEndian, type Machine } from "../environment/machine.ts";
import { Flag } from "../processor/flags.ts";
import { General } from "../processor/registers.ts";
import { Slot } from "../processor/slots.ts";
import { FLOAT_FORMATS, type FloatSize } from "./floats.ts";

const INTEGER_ARGUMENTS = [General.Rdi, General.Rsi, General.Rdx, General.Rcx, General.R8, General.R9];
const FLOAT_ARGUMENTS = 8;
const SCRATCH_REGISTERS: Readonly<Record<number, readonly General[]>> = {
  4: [General.Rax, General.Rcx, General.Rdx],
  8: [General.Rax, ...INTEGER_ARGUMENTS, General.R10, General.R11],
};
/** Easy to spot, and no address. */
const CLOBBERED = 0xdeadbeefdeadbeefn;
const CLOBBERED_BYTE = 0xdb;
const CLOBBERED_STACK = new Uint8Array(64).fill(CLOBBERED_BYTE);

/** Takes arguments in order, from the registers and the stack, or from a `va_list`. */
export class Arguments {
  /** Each integer that was taken, with its register if it had one. */
  readonly taken: { value: bigint; register: General | undefined }[] = [];
  floatsTaken = 0;
  private integersTaken = 0;
  private stack: number;
  private saveArea: number | undefined = undefined;

  constructor(
    private readonly machine: Machine,
    list?: number,
  ) {
    this.stack = list ?? machine.stackPointer + machine.wordSize;
    if (list === undefined || machine.bits !== 64) return;
    this.integersTaken = machine.readNumber(list, 4) >> 3;
    this.floatsTaken = Math.max(0, (machine.readNumber(list + 4, 4) - 8 * INTEGER_ARGUMENTS.length) >> 4);
    this.stack = machine.readNumber(list + 8);
    this.saveArea = machine.readNumber(list + 16);
  }

  /** Unsigned. */
  integer(size = this.machine.wordSize): bigint {
    const { machine, saveArea } = this;
    const index = this.integersTaken++;
    const register = machine.bits === 64 ? INTEGER_ARGUMENTS.at(index) : undefined;
    const value =
      register === undefined
        ? this.fromStack(Math.max(size, machine.wordSize))
        : saveArea === undefined
          ? machine.registers.get(register)
          : machine.readInteger(saveArea + 8 * index);
    this.taken.push({ value, register: saveArea === undefined ? register : undefined });
    return BigInt.asUintN(8 * size, value);
  }

  pointer(): number {
    return Number(this.integer());
  }

  int(): number {
    return Number(this.integer(4)) | 0;
  }

  /** The bits of the value. */
  float(size: FloatSize): bigint {
    const { machine, saveArea } = this;
    if (machine.bits === 64 && size === 10) this.stack = alignUp(this.stack, 16);
    if (machine.bits !== 64 || size === 10 || this.floatsTaken >= FLOAT_ARGUMENTS)
      return this.fromStack(size);
    const index = this.floatsTaken++;
    if (saveArea === undefined) return littleEndian(machine.registers.vector(index).subarray(0, size));
    return machine.readInteger(saveArea + 8 * INTEGER_ARGUMENTS.length + 16 * index, size);
  }

  private fromStack(size: number): bigint {
    const value = this.machine.readInteger(this.stack, size);
    this.stack += alignUp(size, this.machine.wordSize);
    return value;
  }
}

/** Spoils all that a function may spoil, so that a program that relies on any of it fails here too. */
export function clobber(machine: Machine): void {
  const { registers, wordSize, bits, stackPointer } = machine;
  for (const register of SCRATCH_REGISTERS[wordSize])
    registers.set(register, BigInt.asUintN(bits, CLOBBERED));
  registers.bytesAt(Slot.Vectors, 32 * 2 * wordSize).fill(CLOBBERED_BYTE);
  registers.flags = (registers.flags & ~Flag.Status) | Flag.Parity;
  machine.write(stackPointer - CLOBBERED_STACK.length, CLOBBERED_STACK);
}

export function returnInteger({ registers, wordSize }: Machine, value: bigint, size: number): void {
  registers.set(General.Rax, BigInt.asUintN(8 * Math.min(size, wordSize), value));
  if (size > wordSize) registers.set(General.Rdx, BigInt.asUintN(32, value >> 32n));
}

export function returnFloat({ registers, bits }: Machine, value: bigint, size: FloatSize): void {
  if (bits === 64 && size !== 10) return storeInteger(registers.vector(0).fill(0), 0, value, size);
  const extended = size === 10 ? value : FLOAT_FORMATS[10].encode(FLOAT_FORMATS[size].decode(value));
  const top = ((registers.fpuStatus >> 11) - 1) & 7;
  registers.words[Slot.FpuStatus] = (registers.fpuStatus & ~(7 << 11)) | (top << 11);
  registers.words[Slot.FpuValid] |= 1 << top;
  registers.quads.set([extended, extended >> 64n], Slot.FpuRegisters / 2 + 2 * top);
}

/** Calls the program's own function, on an aligned stack below `stackPointer`. */
export function enterFunction(
  machine: Machine,
  call: { target: number; args: readonly number[]; site: number },
  returnAddress: number,
): void {
  const { registers, wordSize, bits } = machine;
  const { target, args, site } = call;
  const frame = Math.floor(machine.stackPointer / 16) * 16 - 32 - wordSize;
  machine.writeIntegers(frame, bits === 64 ? [returnAddress] : [returnAddress, ...args]);
  if (bits === 64) args.forEach((value, index) => registers.set(INTEGER_ARGUMENTS[index], value));
  registers.set(General.Rsp, frame);
  registers.rip = target;
  machine.calls.called(site, target, returnAddress, frame);
}
