// Sorts the terms of an address into a base, a scaled index and a displacement.

import { BaseHint, type Evaluator } from "../../assembler/evaluator.ts";
import type { Linear, Term } from "../../assembler/value.ts";
import { add, low32 } from "../../source/integer.ts";
import { type Expression, Operator } from "../../syntax/expression.ts";
import { OperandFlag } from "../instruction.ts";
import { Kind } from "../kinds.ts";
import type { Register } from "../registers.ts";
import type { Argument, Job } from "./job.ts";

function addRegister(address: Argument, register: Register, factor: number): boolean {
  if (factor === 1 && !address.base && register.kind & Kind.General) {
    address.base = register;
  } else if (!address.index) {
    address.index = register;
    address.scale = factor;
  } else {
    return false;
  }
  return true;
}

/** A register, with or without a scale, that the address does not have yet. */
function addPlainRegister(address: Argument, term: Expression): boolean {
  if (typeof term !== "object") return false;
  const isScaled = term.operator === Operator.Multiply;
  const node = isScaled ? term.left : term;
  const factor = isScaled ? term.right : 1;
  if (typeof node !== "object" || typeof factor !== "number" || factor < 1 || factor > 9) return false;
  const { register } = node;
  if (!register || register === address.base || register === address.index) return false;
  if (!address.hintRegister) {
    address.hintRegister = register;
    address.hint = isScaled ? BaseHint.NotBase : BaseHint.Base;
  }
  return addRegister(address, register, factor);
}

/** Most addresses are one or two registers and a number. Those are read without the evaluator. */
function readPlainAddress(address: Argument, expression: Expression): boolean {
  if (typeof expression !== "object") return false;
  let registers: Expression = expression;
  const { operator, right } = expression;
  if (typeof right === "number" && (operator === Operator.Add || operator === Operator.Subtract)) {
    address.value = operator === Operator.Add ? right : 0 - right;
    registers = expression.left;
  }
  if (typeof registers !== "object" || registers.operator !== Operator.Add) {
    return addPlainRegister(address, registers);
  }
  return addPlainRegister(address, registers.left) && addPlainRegister(address, registers.right);
}

function fail(job: Job, address: Argument, message: string): false {
  job.reporter.error(message, address.operand);
  return false;
}

function addRegisters(job: Job, address: Argument, terms: readonly Term<Register>[]): boolean {
  // With nothing else to go by, NASM makes the first in alphabetical order the base.
  const reverse = terms.length === 2 && terms[1].base.name < terms[0].base.name;
  for (let i = 0; i < terms.length; i++) {
    const { base, factor } = terms[reverse ? 1 - i : i];
    if (addRegister(address, base, low32(factor))) continue;
    if (address.base || terms.length > 2)
      return fail(job, address, "an address can have two registers at most");
    return fail(job, address, "only one register of an address can be scaled, subtracted or a vector");
  }
  return true;
}

function addAnchors(job: Job, address: Argument, { anchors }: Linear): boolean {
  for (const { base, factor } of anchors) {
    if (factor === 1 && !address.target) address.target = base;
    else if (factor === -1 && base === job.section && !address.isRelative) address.isRelative = true;
    else if (factor === 1) return fail(job, address, "an address cannot be the sum of two labels");
    else return fail(job, address, "a label in an address can be added once, but not scaled or subtracted");
  }
  return true;
}

function addExpression(job: Job, evaluator: Evaluator, address: Argument, expression: Expression): boolean {
  const value = evaluator.evaluate(expression);
  if (value === undefined) return false;
  address.hint = evaluator.hint;
  address.hintRegister = evaluator.hintRegister;
  if (typeof value !== "object") {
    address.value = add(address.value, value);
    return true;
  }
  address.value = add(address.value, value.constant);
  address.wrt = value.wrt ?? address.wrt;
  address.isUnknown ||= value.unknown;
  return addRegisters(job, address, value.registers) && addAnchors(job, address, value);
}

/** The second half of `[base, index]`. */
function addSplitIndex(job: Job, evaluator: Evaluator, address: Argument, expression: Expression): boolean {
  const value = evaluator.evaluate(expression);
  if (value === undefined) return false;
  const isIndex =
    typeof value === "object"
      ? value.constant === 0 && value.registers.length <= 1 && value.anchors.length === 0 && !value.wrt
      : value === 0;
  if (address.index || !isIndex) {
    return fail(job, address, "an address with a comma has the shape [base+displacement, index*scale]");
  }
  const term = typeof value === "object" ? value.registers.at(0) : undefined;
  address.index = term?.base;
  address.scale = low32(term?.factor ?? 0);
  address.hintRegister = address.base ?? address.index;
  address.hint = address.base ? BaseHint.Base : BaseHint.NotBase;
  return true;
}

function readWithEvaluator(job: Job, evaluator: Evaluator, address: Argument): boolean {
  const { outer, expression, index } = address.operand;
  address.base = address.index = undefined;
  address.value = 0;
  return (
    (outer === undefined || addExpression(job, evaluator, address, outer)) &&
    addExpression(job, evaluator, address, expression) &&
    (index === undefined || addSplitIndex(job, evaluator, address, index))
  );
}

/** Whether an address with no register counts from the next instruction. */
export function isRipRelative({ mode }: Job, { operand: { flags } }: Argument): boolean {
  if (mode.bits !== 64 || flags & OperandFlag.Absolute) return false;
  return (flags & OperandFlag.Relative) !== 0 || (mode.ripRelative && !(flags & OperandFlag.ThreadLocal));
}

function kindsOf(job: Job, address: Argument): number {
  const { index } = address;
  if (!index) return address.base || isRipRelative(job, address) ? Kind.Memory : Kind.Memory | Kind.Offset;
  if (index.kind & Kind.AnyXmm) return Kind.Memory | Kind.XmmIndexed;
  if (index.kind & Kind.AnyYmm) return Kind.Memory | Kind.YmmIndexed;
  return index.kind & Kind.AnyZmm ? Kind.Memory | Kind.ZmmIndexed : Kind.Memory;
}

export function readAddress(job: Job, evaluator: Evaluator, address: Argument): boolean {
  const { outer, expression, index } = address.operand;
  address.hintRegister = undefined;
  const isPlain = outer === undefined && index === undefined && readPlainAddress(address, expression);
  if (!isPlain && !readWithEvaluator(job, evaluator, address)) return false;
  if (address.scale === 0) address.index = undefined;
  address.kinds = kindsOf(job, address);
  return true;
}
