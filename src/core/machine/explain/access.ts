// Reads and writes that the memory does not allow.

import { showAddress } from "../debugger/call-log.ts";
import { generalName } from "../debugger/register-views.ts";
import { describeSize } from "../environment/limits.ts";
import type { MemoryFault } from "../memory/fault.ts";
import { ADDRESS_LIMIT } from "../memory/memory.ts";
import { PAGE_SIZE } from "../memory/pages.ts";
import { Flag } from "../processor/flags.ts";
import { General } from "../processor/registers.ts";
import type { Evidence, Explanation, Remark } from "./evidence.ts";
import { jumpCause, returnCause } from "./stray.ts";
import { indexCause, pointerCause, type Suspect } from "./values.ts";

export const STACK_NAME = "[stack]";
const NEAR = 16 * PAGE_SIZE;
const DEEP_RECURSION = 1000;
const VIDEO_MEMORY = { start: 0xa0000, end: 0xc0000 };
/** A count this large has wrapped below 0. */
const WRAPPED_COUNT = 2n ** 31n;
const LONGEST_STRIDE = 32;
const LOOP_LENGTH = 50;
const STRING_INSTRUCTION = /^(movs|stos|lods|scas|cmps)[bwdq]$/;

/** Such as `0x10, where nothing is mapped`. */
export function describeTarget({ machine, sources }: Evidence, { kind, address, size }: MemoryFault): string {
  const at = Number(address);
  const shown = at < ADDRESS_LIMIT ? sources.describe(at) : showAddress(address);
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
  if (at >= VIDEO_MEMORY.start && at < VIDEO_MEMORY.end)
    return {
      message:
        "this is a PC's screen, which Linux keeps from programs; build a flat binary (-f bin) for real mode",
    };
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

/** The registers that an instruction without brackets takes its address from. */
function impliedPointers(mnemonic: string): General[] {
  if (STRING_INSTRUCTION.test(mnemonic)) return [General.Rsi, General.Rdi];
  return mnemonic === "leave" ? [General.Rbp] : [General.Rsp];
}

function registerCause(evidence: Evidence, fault: MemoryFault): Remark | undefined {
  const { machine, sources, site } = evidence;
  const operand = evidence.memoryOperandAt(site);
  const suspectOf = (register: General): Suspect => ({ register, value: machine.registers.get(register) });
  const isWild = ({ value }: Suspect): boolean => !machine.memory.regionAt(Number(value));
  const named = [operand?.isRipRelative ? undefined : operand?.base, operand?.index].flatMap((register) =>
    register && register.size > 0 ? [suspectOf(register.number)] : [],
  );
  // Beside a label a register is an index, whatever it points at, and the larger of two is to blame.
  const array = operand && sources.labelAt(Number(operand.displacement))?.name;
  const [largest] = named.toSorted((left, right) => Number(right.value - left.value));
  if (array !== undefined && largest) return indexCause(evidence, largest, array);
  const wild = named.find(isWild);
  if (wild) return wild === named[0] ? pointerCause(evidence, wild) : indexCause(evidence, wild, "the array");
  const implied = impliedPointers(evidence.mnemonicAt(site))
    .map(suspectOf)
    .filter(({ value }) => Math.abs(Number(BigInt.asIntN(64, value - fault.address))) <= fault.size)
    .find(isWild);
  if (implied) return pointerCause(evidence, implied);
  if (evidence.variableAt(site) === undefined) return undefined;
  return {
    message: "the brackets use a plain number as an address; drop them if the number itself is meant",
  };
}

/** For a loop that has walked out of its memory. */
function runawayCause(evidence: Evidence, fault: MemoryFault): Remark | undefined {
  const { machine, site } = evidence;
  const at = Number(fault.address);
  const isAtEdge = machine.memory.regions.some(({ start, end }) =>
    [start, end].some((edge) => Math.abs(edge - at) <= LONGEST_STRIDE),
  );
  if (!isAtEdge || fault.kind === "misaligned") return undefined;
  const isString = STRING_INSTRUCTION.test(evidence.mnemonicAt(site));
  if (isString && machine.registers.flags & Flag.Direction)
    return { message: "the direction flag is set, so this goes down through memory; cld makes it go up" };
  const count = machine.registers.get(General.Rcx);
  if (count < WRAPPED_COUNT) return undefined;
  const name = generalName(General.Rcx, machine.bits);
  const loop = evidence.trail
    .slice(-LOOP_LENGTH)
    .findLast(({ address }) => evidence.mnemonicAt(address) === "loop");
  if (!loop) return undefined;
  return {
    address: loop.address,
    message: `loop takes 1 from ${name} before it tests it, and ${name} is now ${BigInt.asIntN(machine.bits, count)}; it was 0 at the start, or the loop changes it`,
  };
}

/** A jump to an address that cannot exist faults before it leaves. */
function explainWildJump(evidence: Evidence, fault: MemoryFault): Explanation {
  const { machine, site } = evidence;
  const { registers, stackPointer, calls } = machine;
  const moment = { address: site, general: registers.quads, stackPointer, frame: calls.top };
  const isReturn = evidence.mnemonicAt(site).startsWith("ret");
  return {
    message: `the program ${isReturn ? "returned" : "jumped"} to ${describeTarget(evidence, fault)}`,
    cause: isReturn ? returnCause(evidence, moment) : jumpCause(evidence, moment),
  };
}

export function explainAccess(evidence: Evidence, fault: MemoryFault): Explanation {
  if (fault.access === "execute") return explainWildJump(evidence, fault);
  const amount = fault.size === 1 ? "1 byte" : `${fault.size} bytes`;
  const mnemonic = evidence.mnemonicAt(evidence.site) || "the program";
  const action = fault.access === "read" ? `read ${amount} at` : `write ${amount} to`;
  return {
    message: `${mnemonic} tried to ${action} ${describeTarget(evidence, fault)}`,
    cause: runawayCause(evidence, fault) ?? placeCause(evidence, fault) ?? registerCause(evidence, fault),
  };
}
