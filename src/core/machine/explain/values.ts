// Where a bad value came from.

import { bytesToByteString } from "../../source/byte-strings.ts";
import { quote, showAddress } from "../debugger/call-log.ts";
import { generalName } from "../debugger/register-views.ts";
import { LOWEST_MAPPING } from "../linux/address-space.ts";
import { errorName } from "../linux/errors.ts";
import { PAGE_SIZE } from "../memory/pages.ts";
import { General } from "../processor/registers.ts";
import type { Evidence, Moment, Remark } from "./evidence.ts";
import { generalOperand } from "./instructions.ts";

const RECENT_PUSHES = 40;
const MOST_COPIES = 4;
const LAST_ERROR = 4095;
const WRITES_RDX = /^(i?mul|i?div|cdq|cqo)$/;

/** A register that was used as an address or as a length. */
export interface Suspect {
  readonly register: General;
  readonly value: bigint;
}

/** The rule that explains a value which the program did not put in the register itself. */
function overwrittenBy(evidence: Evidence, writer: Moment, suspect: Suspect): Remark | undefined {
  const { machine, system } = evidence;
  const { register, value } = suspect;
  const { address } = writer;
  const name = generalName(register, machine.bits);
  if (system.nameAt(address) !== undefined) return leftByFunction(evidence, writer, suspect);
  const instruction = evidence.instructionAt(address);
  const mnemonic = instruction?.mnemonic ?? "";
  if (register === General.Rdx && WRITES_RDX.test(mnemonic) && (instruction?.operands.length ?? 0) < 2)
    return { address, message: `${mnemonic} also writes ${name}, so what was there was lost here` };
  if (mnemonic !== "syscall" && mnemonic !== "int") return undefined;
  if (register !== General.Rax)
    return { address, message: `syscall overwrites rcx and r11, so ${name} was lost here` };
  const error = -Number(BigInt.asIntN(machine.bits, value));
  const result = value < LOWEST_MAPPING ? "its result" : "an address, which is not mapped now,";
  const what = error > 0 && error <= LAST_ERROR ? `the error ${errorName(error)}` : result;
  return { address, message: `this system call left ${what} in ${name}` };
}

function leftByFunction({ machine, system }: Evidence, writer: Moment, { register, value }: Suspect): Remark {
  const name = generalName(register, machine.bits);
  const called = system.nameAt(writer.address);
  const address = writer.frame?.site;
  if (called === "__libc_start_main") return { message: `nothing has set ${name} since main began` };
  if (register === General.Rax) {
    const result = value === 0n ? "NULL" : showAddress(value);
    return { address, message: `${called} returned ${result} here, and ${name} was used unchecked` };
  }
  const safe = machine.bits === 64 ? "rbx, rbp and r12 to r15" : "ebx, esi, edi and ebp";
  return {
    address,
    message: `${called} overwrote ${name} here, as any C function may; only ${safe} survive a call`,
  };
}

/** Follows copies from register to register, back to where the value was made. */
function originOf(evidence: Evidence, writer: Moment, suspect: Suspect): [Moment, Suspect] {
  let origin: [Moment, Suspect] = [writer, suspect];
  for (let copies = 0; copies < MOST_COPIES; copies++) {
    const instruction = evidence.instructionAt(origin[0].address);
    const source = instruction?.mnemonic === "mov" ? generalOperand(instruction, 1) : undefined;
    const earlier = source && evidence.writerOf(source.number, suspect.value, origin[0]);
    if (!earlier) break;
    origin = [earlier, { ...suspect, register: source.number }];
  }
  return origin;
}

/** For a value that was read through a pointer, or popped. */
function loadedFromMemory(
  evidence: Evidence,
  writer: Moment,
  { register, value }: Suspect,
): Remark | undefined {
  const { machine, system } = evidence;
  const { address } = writer;
  const from = /^(mov|pop)/.test(evidence.mnemonicAt(address)) ? evidence.addressReadBy(writer) : undefined;
  if (from === undefined) return undefined;
  const name = generalName(register, machine.bits);
  const slot = (from - (system.argumentsAt ?? NaN)) / machine.wordSize;
  if (slot === 0) return { address, message: `this is argc, the count of arguments; argv[0] comes after it` };
  if (slot === (machine.program.args?.length ?? 0) + 2)
    return {
      address,
      message: `argv[${slot - 1}] is NULL, as the program was given no such argument; test argc first`,
    };
  if (value === 0n)
    return { address, message: `${name} was loaded with NULL here; test a pointer before using it` };
  const text = bytesToByteString(new Uint8Array(BigUint64Array.of(value).buffer)).replace(/\0+$/, "");
  if (!/^[ -~\n]+$/.test(text)) return undefined;
  return {
    address,
    message: `${name} was loaded with the text ${quote(text)} here, and not with its address`,
  };
}

/** Brackets read what is stored at a label, where the label alone is its address. */
function loadedFromVariable(evidence: Evidence, address: number, value: bigint): Remark | undefined {
  const variable = evidence.variableAt(address);
  const name = variable === undefined ? undefined : evidence.sources.nameAt(variable);
  const instruction = evidence.instructionAt(address);
  if (name === undefined || !instruction || !/^(mov|push)/.test(instruction.mnemonic)) return undefined;
  const target = generalOperand(instruction);
  const wide = target && (target.size < 4 ? generalName(target.number, evidence.machine.bits) : target.name);
  const fixed = wide ? `mov ${wide}, ${name}` : `push ${name}`;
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
    if (!evidence.seesWholeRun || value !== 0n) return { message: `${name} holds ${showAddress(value)}` };
    const stack = generalName(General.Rsp, evidence.machine.bits);
    const advice =
      register === General.Rbp
        ? `start the function with 'push ${name}' and 'mov ${name}, ${stack}'`
        : "nothing has put an address in it";
    return { message: `${name} is still 0: ${advice}` };
  }
  const { address } = writer;
  if (isTruncated(evidence, value)) {
    return { address, message: `a 64-bit address was cut to 32 bits here; use all of ${name}` };
  }
  const [origin, first] = originOf(evidence, writer, suspect);
  return (
    overwrittenBy(evidence, origin, first) ??
    loadedFromVariable(evidence, origin.address, value) ??
    loadedFromMemory(evidence, origin, first) ?? {
      address,
      message: `${name} got the value ${showAddress(value)} here, which is not the address of anything`,
    }
  );
}

export function indexCause(evidence: Evidence, suspect: Suspect, array: string): Remark {
  const { register, value } = suspect;
  const { bits } = evidence.machine;
  const name = generalName(register, bits);
  const outside = `the index is ${BigInt.asIntN(bits, value)}, far outside ${array}`;
  const writer = evidence.writerOf(register, value);
  if (!writer) return { message: outside };
  const { address } = writer;
  const target = generalOperand(evidence.instructionAt(address));
  if (target?.number === register && target.size < Math.min(4, bits / 8))
    return {
      address,
      message: `${outside}: this sets only ${target.name}, and leaves the rest of ${name}; use movzx`,
    };
  const signed = BigInt.asIntN(32, value);
  if (bits === 64 && value >> 16n === 0xffffn)
    return { address, message: `${outside}: it is ${signed} only in 32 bits; widen it with movsxd` };
  return overwrittenBy(evidence, ...originOf(evidence, writer, suspect)) ?? { address, message: outside };
}

/** For a pointer that was passed in a register, or else on the stack. */
export function argumentCause(
  evidence: Evidence,
  { register, value }: { register: General | undefined; value: bigint },
): Remark | undefined {
  return register === undefined
    ? pushedPointerCause(evidence, value)
    : pointerCause(evidence, { register, value });
}

function pushedPointerCause(evidence: Evidence, value: bigint): Remark | undefined {
  const { machine } = evidence;
  const push = evidence.trail.slice(-RECENT_PUSHES).findLast(({ address, stackPointer }) => {
    const slot = stackPointer - machine.wordSize;
    const isPush = evidence.mnemonicAt(address) === "push" && slot >= machine.stackPointer;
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
