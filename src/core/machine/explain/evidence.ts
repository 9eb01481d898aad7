import type { Decoded, MemoryOperand } from "../../x86/decoder/decoded.ts";
import type { CallFrame } from "../debugger/call-stack.ts";
import type { SourceMap } from "../debugger/source-map.ts";
import type { Machine } from "../environment/machine.ts";
import type { System } from "../environment/system.ts";
import type { Execution } from "../execution.ts";
import type { General } from "../processor/registers.ts";
import { decodeAt, generalOperand } from "./instructions.ts";

export interface Remark {
  readonly message: string;
  /** Of the line that it is about. By default, the instruction that went wrong. */
  readonly address?: number;
}

/** What happened and why that is not allowed, and then the likely cause. */
export interface Explanation extends Remark {
  readonly cause?: Remark;
}

export type Explain = (evidence: Evidence) => Explanation;

/** The state just before an instruction ran. */
export interface Moment {
  readonly address: number;
  readonly general: BigUint64Array;
  readonly stackPointer: number;
  readonly frame: CallFrame | undefined;
}

/** Enough to cross a page of zeros, which are instructions of two bytes. */
const TRAIL_LENGTH = 2500;
const ZEROS_AT_ONCE = 256;

/** What an explanation can look at: the present, and the instructions that led to it. */
export class Evidence {
  readonly machine: Machine;
  readonly sources: SourceMap;
  readonly system: System;
  readonly site: number;
  private moments: Moment[] | undefined = undefined;

  constructor(private readonly execution: Execution) {
    ({ machine: this.machine, sources: this.sources, system: this.system } = execution);
    this.site = this.machine.site;
  }

  /** The last instructions that were completed, the oldest first. Of a run of zeros it has only a few. */
  get trail(): readonly Moment[] {
    const { machine } = this;
    const { registers, memory } = machine;
    const look = (): Moment => ({
      address: registers.programCounter,
      general: registers.quads.slice(0, 16),
      stackPointer: machine.stackPointer,
      frame: machine.calls.top,
    });
    const stride = (): number => {
      if (this.system.nameAt(registers.programCounter) !== undefined) return 1;
      const zeros = memory.peek(registers.programCounter, ZEROS_AT_ONCE).findIndex((byte) => byte !== 0);
      return Math.max(1, (zeros < 0 ? ZEROS_AT_ONCE : zeros) >> 1);
    };
    return (this.moments ??= this.execution.history.review(TRAIL_LENGTH, look, stride));
  }

  get seesWholeRun(): boolean {
    return this.machine.processor.instructionCount <= TRAIL_LENGTH;
  }

  instructionAt(address: number): Decoded | undefined {
    return decodeAt(this.machine, address);
  }

  /** Empty if there is no instruction. */
  mnemonicAt(address: number): string {
    return this.instructionAt(address)?.mnemonic ?? "";
  }

  memoryOperandAt(address: number): MemoryOperand | undefined {
    return this.instructionAt(address)?.operands.find((operand) => operand.type === "memory");
  }

  /** The address in the instruction's brackets, if no register is in them. */
  variableAt(address: number): number | undefined {
    const operand = this.memoryOperandAt(address);
    if (!operand || operand.index || (operand.base && !operand.isRipRelative)) return undefined;
    const end = address + (this.instructionAt(address)?.length ?? 0);
    return Number(operand.displacement) + (operand.isRipRelative ? end : 0);
  }

  /** What a `pop`, or the brackets of another instruction, pointed at. */
  addressReadBy({ address, general, stackPointer }: Moment): number | undefined {
    const operand = this.memoryOperandAt(address);
    if (!operand) return this.mnemonicAt(address) === "pop" ? stackPointer : undefined;
    const { base, index, scale, displacement } = operand;
    const [first, second] = [base, index].map((register) => general[register?.number ?? -1] ?? 0n);
    const sum = first + second * BigInt(scale) + BigInt(displacement);
    return this.variableAt(address) ?? Number(BigInt.asUintN(this.machine.bits, sum));
  }

  /** The last instruction that gave the register this value, or the last that did so `before` another. */
  writerOf(register: General, value: bigint, before?: Moment): Moment | undefined {
    const { trail, machine } = this;
    return trail.slice(0, before && trail.indexOf(before)).findLast(({ general, address }, index) => {
      const after = trail.at(index + 1)?.general ?? machine.registers.quads;
      return after[register] === value && (general[register] !== value || this.loads(address, register));
    });
  }

  private loads(address: number, register: General): boolean {
    const instruction = this.instructionAt(address);
    const target = generalOperand(instruction);
    const isTarget = target?.number === register && target.size > 1;
    return isTarget && /^(mov|movzx|lea|pop|xor)$/.test(instruction?.mnemonic ?? "");
  }
}
