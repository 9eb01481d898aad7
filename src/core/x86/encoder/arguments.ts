import type { Evaluator } from "../../assembler/evaluator.ts";
import { isJustUnknown, isRelativeTo, isRelocatable, type Linear, targetOf } from "../../assembler/value.ts";
import { type Integer, low32 } from "../../source/integer.ts";
import { Timing } from "../../source/reporter.ts";
import { type Operand, OperandFlag, SIZE_NAMES } from "../instruction.ts";
import { Kind, Mark } from "../kinds.ts";
import { Optimization } from "../mode.ts";
import type { Register } from "../registers.ts";
import { readAddress } from "./address-terms.ts";
import type { Argument, Job } from "./job.ts";

function mayNarrow(job: Job, operand: Operand): boolean {
  return job.mode.optimization !== Optimization.None && !(operand.flags & OperandFlag.Strict);
}

function narrowKinds(value: Integer): number {
  const low = low32(value);
  let kinds = 0;
  if (((low + 128) & 0xff00) === 0) kinds |= Kind.ByteInWord;
  if (low >= -128 && low <= 127) kinds |= Kind.ByteInDword;
  if (value === low) kinds |= Kind.SignedDword;
  if (value === low >>> 0) kinds |= Kind.UnsignedDword;
  return kinds;
}

function setRegister(job: Job, argument: Argument, register: Register): void {
  argument.register = register;
  argument.kinds = register.kind;
  if (register.size === 0 || (argument.size | argument.marks) === 0) return;
  if (argument.marks & Mark.Distance || (argument.size !== 0 && argument.size !== register.size)) {
    const message = `the keyword is ignored, because ${register.name} is always a ${SIZE_NAMES[register.size]}`;
    job.reporter.warn("regsize", message, argument.operand);
  }
  argument.marks &= ~Mark.Distance;
  argument.size = 0;
}

/** `zmm0+3` names a run of four registers. */
function runMark(job: Job, argument: Argument, extra: Integer): number {
  const length = Number(extra) + 1;
  if (length === 0 || length === 1) return 0;
  if (length === 2) return Mark.RegisterPair;
  if (length === 4) return Mark.RegisterQuad;
  if (length === 8 || length === 16) return Mark.RegisterRun;
  const message = "a number cannot be added to a register here; an address goes in brackets";
  job.reporter.error(message, argument.operand, Timing.FinalPass);
  job.hasFaultyOperand = true;
  return 0;
}

function readLinear(job: Job, argument: Argument, value: Linear): boolean {
  const { operand } = argument;
  if (isJustUnknown(value)) {
    argument.isUnknown = true;
    argument.kinds = mayNarrow(job, operand) ? Kind.AnyImmediate : Kind.Immediate;
    return true;
  }
  if (isRelocatable(value, job.section)) {
    argument.kinds = Kind.Immediate;
    argument.value = value.constant;
    argument.target = targetOf(value);
    argument.wrt = value.wrt;
    argument.isRelative = isRelativeTo(value, job.section);
    return true;
  }
  const { registers, anchors } = value;
  if (
    registers.length === 1 &&
    registers[0].factor === 1 &&
    !anchors.length &&
    !value.wrt &&
    !value.unknown
  ) {
    argument.marks |= runMark(job, argument, value.constant);
    setRegister(job, argument, registers[0].base);
    return true;
  }
  const message =
    registers.length > 0
      ? "registers can be added or scaled only in an address, in brackets; 'lea' gives the value of one"
      : "this combines addresses in different sections, which no relocation can express";
  job.reporter.error(message, operand);
  return false;
}

function readArgument(job: Job, evaluator: Evaluator, argument: Argument, operand: Operand): boolean {
  argument.operand = operand;
  argument.marks = operand.marks;
  argument.size = operand.size;
  if (operand.register) {
    setRegister(job, argument, operand.register);
    return true;
  }
  argument.register = argument.base = argument.index = undefined;
  argument.target = argument.wrt = undefined;
  argument.isRelative = argument.isUnknown = false;
  argument.value = 0;
  if (operand.flags & OperandFlag.Memory) return readAddress(job, evaluator, argument);
  const { expression } = operand;
  const value = typeof expression === "object" ? evaluator.evaluate(expression) : expression;
  if (value === undefined) return false;
  if (typeof value === "object") return readLinear(job, argument, value);
  argument.value = value;
  argument.kinds =
    Kind.Immediate | (value === 1 ? Kind.One : 0) | (mayNarrow(job, operand) ? narrowKinds(value) : 0);
  return true;
}

/** Evaluates the operands into the job. Gives false after an error. */
export function readArguments(job: Job, evaluator: Evaluator): boolean {
  const { operands } = job.instruction;
  job.count = operands.length;
  for (let i = 0; i < operands.length; i++) {
    if (!readArgument(job, evaluator, job.arguments[i], operands[i])) return false;
  }
  return true;
}
