// Crashes that happen because the processor is somewhere that it was never meant to be.

import { showAddress } from "../debugger/call-log.ts";
import { Protection } from "../memory/regions.ts";
import type { SystemName } from "../model.ts";
import type { Evidence, Explanation, Moment, Remark } from "./evidence.ts";
import { pointerCause } from "./values.ts";

const ENDINGS: Readonly<Record<SystemName, string>> = {
  linux64: "finish with the exit call: mov eax, 60, then xor edi, edi, then syscall",
  linux32: "finish with the exit call: mov eax, 1, then xor ebx, ebx, then int 0x80",
  dos: "finish with mov ax, 0x4c00 and int 0x21",
  boot: "finish with an endless loop, such as jmp $",
};

function isCode({ sources, system, machine }: Evidence, address: number): boolean {
  if (system.nameAt(address) !== undefined) return true;
  const statement = sources.statementAt(address);
  if (statement) return statement.isCode;
  if (system.mayHoldCode?.(address) === false) return false;
  return machine.memory.peek(address, 2).some((byte) => byte !== 0);
}

/** If the processor has left the program's code, says how. */
export function explainStray(evidence: Evidence): Explanation | undefined {
  const { trail, site, machine, sources } = evidence;
  const region = machine.memory.regionAt(site);
  const canRun = ((region?.protection ?? 0) & Protection.Execute) !== 0;
  if (canRun && isCode(evidence, site)) return undefined;
  if (sources.statementAt(site)?.isCode || trail.length === 0) return startsOutsideCode(evidence, canRun);
  const index = trail.findLastIndex(({ address }) => isCode(evidence, address));
  if (index < 0) return evidence.seesWholeRun ? startsOutsideCode(evidence, canRun) : undefined;
  const moment = trail[index];
  const target = trail.at(index + 1)?.address ?? site;
  const instruction = evidence.instructionAt(moment.address);
  if (target === moment.address + (instruction?.length ?? 0)) return ranPastEnd(evidence, moment);
  const isReturn =
    evidence.system.nameAt(moment.address) !== undefined || /^i?ret/.test(instruction?.mnemonic ?? "");
  const why = machine.memory.regionAt(target) ? "which holds no code" : "where nothing is mapped";
  return {
    address: moment.address,
    message: `the program ${isReturn ? "returned" : "jumped"} to ${sources.describe(target)}, ${why}`,
    cause: isReturn ? returnCause(evidence, moment) : jumpCause(evidence, moment),
  };
}

function startsOutsideCode({ sources, site, machine }: Evidence, canRun: boolean): Explanation {
  if (canRun) {
    const message = "the program starts with data, which the processor ran as instructions";
    return { message, cause: { message: "put the data after the code, or jump over it" } };
  }
  if (!machine.memory.regionAt(site))
    return { message: `the entry point ${showAddress(site)} is not in any segment` };
  return {
    message: `the code at ${sources.describe(site)} is in ${sources.sectionAt(site) ?? "a segment"}, which is not executable`,
    cause: { message: "put 'section .text' before the code" },
  };
}

function ranPastEnd(evidence: Evidence, moment: Moment): Explanation {
  const { address, frame, stackPointer } = moment;
  const { sources, system, machine } = evidence;
  const next = address + (evidence.instructionAt(address)?.length ?? 0);
  const data = sources.statementAt(next) && (sources.nameAt(next) ?? "the next line");

  const isInFunction = frame !== undefined && frame.stackPointer >= stackPointer;
  const cause = isInFunction
    ? `${sources.nameAt(frame.target) ?? "the function"} does not end with ret`
    : `nothing ends the program; ${ENDINGS[system.name]}`;
  const into = data ? `the data at ${data}` : "bytes that are not code";
  const wrongExit = machine.bits !== 16 && exitMixUp(evidence, moment);
  return {
    address,
    message: `the program ran past this instruction into ${into}`,
    cause: { message: wrongExit || cause },
  };
}

function exitMixUp(evidence: Evidence, { address, general }: Moment): string | undefined {
  const mnemonic = evidence.mnemonicAt(address);
  if (mnemonic === "int" && general[0] === 60n)
    return "with int 0x80, exit is call 1; it is 60 only with syscall";
  const isExitMeant = mnemonic === "syscall" && general[0] === 1n && general[6] === 0n;
  return isExitMeant ? "with syscall, exit is call 60; it is 1 only with int 0x80" : undefined;
}

/** Finds how a function was entered without a call: by falling into it, or by a jump that was meant to come back. */
function entryWithoutCall(evidence: Evidence, { frame }: Moment): Remark | undefined {
  const { trail, sources } = evidence;
  const called = new Set(trail.map((moment) => moment.frame?.target));
  for (let index = trail.length - 2; index >= 0 && trail[index].frame === frame; index--) {
    const { address } = trail[index];
    const target = trail[index + 1].address;
    const label = sources.labelAt(target);
    if (label?.address !== target || label.name.includes(".") || target === frame?.target) continue;
    const { mnemonic, length = 0 } = evidence.instructionAt(address) ?? {};
    const next = address + length;
    if (next === target && called.has(target))
      return {
        address,
        message: `the program runs on from here into the function ${label.name}; end it, or return, first`,
      };
    const isStranded = sources.statementAt(next)?.isCode && sources.labelAt(next)?.address !== next;
    if (mnemonic === "jmp" && isStranded)
      return {
        address,
        message: `jmp leaves no return address, so ${label.name} cannot come back here; use call`,
      };
  }
  return undefined;
}

export function returnCause(evidence: Evidence, moment: Moment): Remark {
  const { sources, system, machine } = evidence;
  const { frame, stackPointer } = moment;
  const entry = entryWithoutCall(evidence, moment);
  if (entry) return entry;
  if (!frame) {
    return {
      message: `nothing called this code, so there is no return address on the stack; ${ENDINGS[system.name]}`,
    };
  }
  const name = sources.nameAt(frame.target) ?? "the function";
  const surplus = frame.stackPointer - stackPointer;
  if (surplus === 0) {
    return {
      message: `the return address of ${name} was overwritten, as by a write past the end of a buffer on the stack`,
    };
  }
  const words =
    Math.abs(surplus) === machine.wordSize
      ? "one push or pop"
      : "a push, a pop or a change of the stack pointer";
  const what =
    surplus > 0 ? `left ${surplus} bytes on the stack` : `took ${-surplus} bytes too many off the stack`;
  return { message: `${name} ${what}, so ret did not find its return address; ${words} is unmatched` };
}

export function jumpCause(evidence: Evidence, { address, general }: Moment): Remark | undefined {
  const operand = evidence.instructionAt(address)?.operands.at(0);
  if (operand?.type === "register") {
    const register = operand.register.number;
    return pointerCause(evidence, { register, value: general[register] });
  }
  if (operand?.type !== "memory")
    return { message: "the target is data, or a label with no instructions after it" };
  const variable = evidence.variableAt(address);
  if (variable !== undefined && evidence.sources.statementAt(variable)?.isCode) {
    return {
      message: `the brackets use the bytes of ${evidence.sources.describe(variable)} as the address; drop them`,
    };
  }
  return {
    message: "the memory in the brackets does not hold the address of code; check the index and the table",
  };
}
