// Reads and writes that the memory does not allow.

import { showAddress } from "../debugger/call-log.ts";
import { describeSize } from "../environment/limits.ts";
import type { MemoryFault } from "../memory/fault.ts";
import { PAGE_SIZE } from "../memory/pages.ts";
import { General } from "../processor/registers.ts";
import type { Evidence, Explanation, Remark } from "./evidence.ts";
import { jumpCause, returnCause } from "./stray.ts";
import { pointerCause, type Suspect } from "./values.ts";

export const STACK_NAME = "[stack]";
const NEAR = 16 * PAGE_SIZE;
const DEEP_RECURSION = 1000;

/** Such as `0x10, where nothing is mapped`. */
export function describeTarget({ machine, sources }: Evidence, { kind, address, size }: MemoryFault): string {
  const at = Number(address);
  const shown = sources.describe(at);
  switch (kind) {
    case "nonCanonical":
      return `${showAddress(address)}, which is not a valid address`;
    case "misaligned":
      return `${shown}, which is not a multiple of ${size} as this instruction requires`;
    case "outOfMemory":
      return `${shown}, which would pass the memory limit of ${describeSize(machine.limits.memory)}`;
    case "unmapped":
      return `${shown}, where nothing is mapped`;
    case "protected": {
      const region = machine.memory.regionAt(at);
      return `${shown} in ${sources.sectionAt(at) ?? region?.name}, which is ${region?.protection ? "read-only" : "closed to all access"}`;
    }
  }
}

/** The causes that the address alone tells. */
export function placeCause(evidence: Evidence, fault: MemoryFault): Remark | undefined {
  const { machine, sources } = evidence;
  const at = Number(fault.address);
  if (fault.kind === "outOfMemory") return { message: "a loop may be filling memory without end" };
  if (fault.kind === "misaligned") return alignmentCause(evidence, fault);
  if (fault.kind === "protected") {
    const label = sources.labelAt(at)?.name;
    if (label === undefined || sources.statementAt(at)?.isCode)
      return { message: "this memory cannot be changed unless mprotect allows it" };
    return { message: `to change ${label}, put 'section .data' before it` };
  }
  const stack = machine.memory.regions.find(({ name }) => name === STACK_NAME);
  const isBelowStack =
    stack && at < stack.start && Math.abs(at - machine.stackPointer) < NEAR && stack.start - at < 2 ** 28;
  if (isBelowStack) return overflowCause(evidence, stack.end - stack.start);
  const before = machine.memory.regions.findLast(({ end }) => end <= at && at - end < NEAR);
  if (before?.name === STACK_NAME)
    return {
      message: "this is past the top of the stack: more was popped than pushed, or an index is too large",
    };
  if (!before) return undefined;
  const name =
    sources.sections.findLast(({ address }) => address < at && address >= before.start)?.name ?? before.name;
  return { message: `this is just past the end of ${name}: a loop or an index has gone too far` };
}

function alignmentCause({ machine, sources }: Evidence, { address, size }: MemoryFault): Remark {
  const at = Number(address);
  const label = sources.labelAt(at);
  const otherwise = "or use an instruction that takes any address, such as movups or movdqu";
  if (machine.memory.regionAt(at)?.name === STACK_NAME) {
    return {
      message: `the stack is off by ${at % size} bytes, and each call and push moves it; round the stack pointer down with 'and', ${otherwise}`,
    };
  }
  if (!label || label.address % size === 0)
    return { message: `the offset must be a multiple of ${size}, ${otherwise}` };
  const directive = sources.sectionAt(at) === ".bss" ? "alignb" : "align";
  const message = `${label.name} starts ${label.address % size} bytes past a multiple of ${size}; put '${directive} ${size}' before it, ${otherwise}`;
  return { message, address: label.address };
}

function overflowCause({ machine, sources }: Evidence, size: number): Remark {
  const frames = machine.calls.list(machine.stackPointer, DEEP_RECURSION);
  const full = `the stack's ${describeSize(size)} are used up`;
  if (frames.length < DEEP_RECURSION)
    return { message: `${full}: a loop pushes more than it pops, or a buffer on it is too large` };
  const { target, site } = frames[0];
  return {
    message: `${full}: ${sources.nameAt(target) ?? "a function"} is called again and again without returning; check where the recursion ends`,
    address: site,
  };
}

/** The register that put the address where it is: the larger of those in the brackets, or an implied one. */
function suspectOf(evidence: Evidence, fault: MemoryFault): Suspect | undefined {
  const { registers } = evidence.machine;
  const operand = evidence.memoryOperandAt(evidence.site);
  const suspect = (register: General): Suspect => ({ register, value: registers.get(register) });
  const named = [operand?.isRipRelative ? undefined : operand?.base, operand?.index].flatMap((register) =>
    register && register.size > 0 ? [suspect(register.number)] : [],
  );
  const isValid = ({ value }: Suspect): boolean =>
    evidence.machine.memory.regionAt(Number(value)) !== undefined;
  const implied = [General.Rsi, General.Rdi, General.Rsp, General.Rbp]
    .map(suspect)
    .filter(({ value }) => Math.abs(Number(BigInt.asIntN(64, value - fault.address))) <= fault.size);
  return named.find((each) => !isValid(each)) ?? implied.find((each) => !isValid(each));
}

function registerCause(evidence: Evidence, fault: MemoryFault): Remark | undefined {
  const suspect = suspectOf(evidence, fault);
  const operand = evidence.memoryOperandAt(evidence.site);
  if (!suspect) {
    const isConstant = evidence.variableAt(evidence.site) !== undefined;
    return isConstant
      ? { message: "the brackets use a plain number as an address; drop them if the number itself is meant" }
      : undefined;
  }
  const array = operand && evidence.sources.nameAt(Number(operand.displacement));
  const isIndex =
    array !== undefined || (operand?.base !== undefined && operand.base.number !== suspect.register);
  if (!operand || !isIndex) return pointerCause(evidence, suspect);
  const index = BigInt.asIntN(evidence.machine.bits, suspect.value);
  const address = evidence.writerOf(suspect.register, suspect.value)?.address;
  return { address, message: `the index is ${index}, far outside ${array ?? "the array"}` };
}

/** A jump to an address that cannot exist faults before it leaves. */
function explainWildJump(evidence: Evidence, fault: MemoryFault): Explanation {
  const { machine, site } = evidence;
  const { registers, stackPointer, calls } = machine;
  const moment = { address: site, general: registers.quads, stackPointer, frame: calls.top };
  const isReturn = evidence.instructionAt(site)?.mnemonic.startsWith("ret");
  return {
    message: `the program ${isReturn ? "returned" : "jumped"} to ${describeTarget(evidence, fault)}`,
    cause: isReturn ? returnCause(evidence, moment) : jumpCause(evidence, moment),
  };
}

export function explainAccess(evidence: Evidence, fault: MemoryFault): Explanation {
  if (fault.access === "execute") return explainWildJump(evidence, fault);
  const amount = fault.size === 1 ? "1 byte" : `${fault.size} bytes`;
  const mnemonic = evidence.instructionAt(evidence.site)?.mnemonic ?? "the program";
  const action = fault.access === "read" ? `read ${amount} at` : `write ${amount} to`;
  return {
    message: `${mnemonic} tried to ${action} ${describeTarget(evidence, fault)}`,
    cause: placeCause(evidence, fault) ?? registerCause(evidence, fault),
  };
}
