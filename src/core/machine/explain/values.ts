// Where a bad value came from.

import { showAddress } from "../debugger/call-log.ts";
import { generalName } from "../debugger/register-views.ts";
import { errorName } from "../linux/errors.ts";
import { PAGE_SIZE } from "../memory/pages.ts";
import { General } from "../processor/registers.ts";
import type { Evidence, Moment, Remark } from "./evidence.ts";

const RECENT_PUSHES = 40;

/** A register that was used as an address or as a length. */
export interface Suspect {
  readonly register: General;
  readonly value: bigint;
}

function overwrittenBy(evidence: Evidence, writer: Moment, { register, value }: Suspect): Remark | undefined {
  const { machine, system } = evidence;
  const name = generalName(register, machine.bits);
  const called = system.nameAt(writer.address);
  if (called !== undefined) {
    const address = writer.frame?.site;
    if (register === General.Rax) {
      return {
        address,
        message: `${called} returned ${value === 0n ? "NULL" : showAddress(value)} here, and ${name} was used unchecked`,
      };
    }
    const safe = machine.bits === 64 ? "rbx, rbp and r12 to r15" : "ebx, esi, edi and ebp";
    return {
      address,
      message: `${called} overwrote ${name} here, as any C function may; only ${safe} survive a call`,
    };
  }
  const mnemonic = evidence.instructionAt(writer.address)?.mnemonic;
  if (mnemonic !== "syscall" && mnemonic !== "int") return undefined;
  const { address } = writer;
  if (register !== General.Rax)
    return { address, message: `syscall overwrites rcx and r11, so ${name} was lost here` };
  const result = BigInt.asIntN(machine.bits, value);
  const what = result < 0 && result > -4096 ? `the error ${errorName(-Number(result))}` : "its result";
  return { address, message: `this system call left ${what} in ${name}` };
}

/** Brackets read what is stored at a label, where the label alone is its address. */
function loadedFromVariable(evidence: Evidence, address: number, value: bigint): Remark | undefined {
  const variable = evidence.variableAt(address);
  const name = variable === undefined ? undefined : evidence.sources.nameAt(variable);
  const instruction = evidence.instructionAt(address);
  if (name === undefined || !instruction || !/^(mov|push)/.test(instruction.mnemonic)) return undefined;
  const [first] = instruction.operands;
  const fixed = first.type === "register" ? `mov ${first.register.name}, ${name}` : `push ${name}`;
  const advice = value === 0n ? "if it is a pointer, it was never set; for its address" : "for its address";
  return { address, message: `the brackets load what is stored at ${name}; ${advice}, write '${fixed}'` };
}

export function isTruncated({ machine }: Evidence, value: bigint): boolean {
  const low = Number(value);
  return machine.memory.regions.some(({ start, end }) => {
    const whole = Math.floor(start / 2 ** 32) * 2 ** 32 + low;
    return start >= 2 ** 32 && low < 2 ** 32 && whole >= start && whole < end + PAGE_SIZE;
  });
}

export function pointerCause(evidence: Evidence, suspect: Suspect): Remark | undefined {
  const { register, value } = suspect;
  const name = generalName(register, evidence.machine.bits);
  const writer = evidence.writerOf(register, value);
  if (!writer) {
    const wasNeverSet = evidence.seesWholeRun && value === 0n;
    return {
      message: wasNeverSet
        ? `${name} is still 0: nothing has put an address in it`
        : `${name} holds ${showAddress(value)}`,
    };
  }
  const { address } = writer;
  if (isTruncated(evidence, value)) {
    return { address, message: `a 64-bit address was cut to 32 bits here; use all of ${name}` };
  }
  return (
    overwrittenBy(evidence, writer, suspect) ??
    loadedFromVariable(evidence, address, value) ?? {
      address,
      message: `${name} got the value ${showAddress(value)} here, which is not the address of anything`,
    }
  );
}

/** For an argument on the stack. */
export function pushedPointerCause(evidence: Evidence, value: bigint): Remark | undefined {
  const { machine } = evidence;
  const push = evidence.trail.slice(-RECENT_PUSHES).findLast(({ address, stackPointer }) => {
    const slot = stackPointer - machine.wordSize;
    const isPush = evidence.instructionAt(address)?.mnemonic === "push" && slot >= machine.stackPointer;
    return isPush && machine.peekWord(slot) === Number(value);
  });
  if (!push) return undefined;
  const message = `${showAddress(value)} was pushed here, which is not the address of anything`;
  return loadedFromVariable(evidence, push.address, value) ?? { address: push.address, message };
}

export function lengthCause(evidence: Evidence, suspect: Suspect): Remark | undefined {
  const { register, value } = suspect;
  const writer = evidence.writerOf(register, value);
  if (!writer) return undefined;
  const { address } = writer;
  const label = evidence.sources.nameAt(Number(value));
  const name = generalName(register, evidence.machine.bits);
  if (label !== undefined) {
    return {
      address,
      message: `${name} gets the address of ${label} here, not a length; load a variable with brackets, or define the length with equ`,
    };
  }
  const isLoad = evidence.memoryOperandAt(address) !== undefined;
  const advice = isLoad ? "; is the variable as wide as the register?" : "";
  return (
    overwrittenBy(evidence, writer, suspect) ?? {
      address,
      message: `${name} got the value ${value} here${advice}`,
    }
  );
}
