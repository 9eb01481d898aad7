// The notes on system calls that fail.

import { showAddress } from "../debugger/call-log.ts";
import { generalName } from "../debugger/register-views.ts";
import { describeTarget, placeCause } from "../explain/access.ts";
import type { Evidence, Explanation, Remark } from "../explain/evidence.ts";
import { argumentCause, isTruncated } from "../explain/values.ts";
import type { MemoryFault } from "../memory/fault.ts";
import { General } from "../processor/registers.ts";
import { callName, findCall } from "./call-table.ts";
import { showError } from "./call-text.ts";
import type { CallError } from "./errors.ts";
import type { Request } from "./kernel.ts";

interface Failure {
  readonly request: Request;
  /** The call with its arguments. */
  readonly text: string;
  readonly error: CallError;
  readonly fault: MemoryFault | undefined;
}

const COMMON_CALLS = ["exit", "write", "read"];

export function explainFailure(evidence: Evidence, failure: Failure): Explanation {
  const { request, text, error, fault } = failure;
  const { cause } = error;
  const detail = fault ? `: it needs to ${fault.access} ${describeTarget(evidence, fault)}` : "";
  const own = (): Remark | undefined => (typeof cause === "string" ? { message: cause } : cause?.(evidence));
  return {
    message: `${text} failed with ${showError(error)}${detail}`,
    cause:
      numberingCause(evidence, request) ??
      (fault ? faultCause(evidence, request, fault) : (orderCause(evidence, failure) ?? own())),
  };
}

/** The two interfaces number their calls differently, and programs are often copied from the other. */
function numberingCause(evidence: Evidence, { number, wordSize, raw, name }: Request): Remark | undefined {
  if (number === undefined) return undefined;
  const before = evidence.trail.at(-1)?.general ?? evidence.machine.registers.quads;
  const writer = evidence.writerOf(General.Rax, before[General.Rax]);
  const mnemonic = writer && evidence.mnemonicAt(writer.address);
  if (mnemonic === "syscall" || mnemonic === "int") {
    const register = generalName(General.Rax, evidence.machine.bits);
    return {
      message: `${register} still holds the result of the last system call; set the call's number again`,
    };
  }
  const meant = callName(number, wordSize === 8 ? 4 : 8) ?? "";
  // A program that means the other interface sets that one's first register, or leaves this one's unset.
  const otherFirst = before[wordSize === 8 ? General.Rbx : General.Rdi];
  const isLikely = !findCall(name) || (raw[0] === 0n && (otherFirst !== 0n || meant === "exit"));
  if (!COMMON_CALLS.includes(meant) || !isLikely) return undefined;
  const [used, other, registers] =
    wordSize === 8
      ? ["syscall", "int 0x80", "rdi, rsi and rdx"]
      : ["int 0x80", "syscall", "ebx, ecx and edx"];
  const right = findCall(meant)?.numbers[wordSize === 8 ? 0 : 1];
  return {
    message: `${number} is ${meant} only with ${other}; with ${used}, ${meant} is ${right} and its arguments go in ${registers}`,
  };
}

function orderCause({ sources }: Evidence, { request, error }: Failure): Remark | undefined {
  const isFirst = error.name === "EBADF" && findCall(request.name)?.signature.startsWith("i");
  const label = isFirst ? sources.nameAt(Number(request.raw[0])) : undefined;
  if (label === undefined) return undefined;
  return {
    message: `the first argument is the address of ${label}, and must be a file descriptor; check the order, and load a saved one with brackets`,
  };
}

function faultCause(
  evidence: Evidence,
  { raw, registers, wordSize, name }: Request,
  fault: MemoryFault,
): Remark | undefined {
  const signature = findCall(name)?.signature ?? "";
  const index = raw.findIndex((value, at) => value === fault.address && "psbo".includes(signature[at]));
  const register = index < 0 ? undefined : registers.at(index);
  if (wordSize < evidence.machine.wordSize && isTruncated(evidence, fault.address)) {
    return {
      message:
        "int 0x80 is the 32-bit interface, and cuts the address to 32 bits; in 64-bit code use syscall, which has other numbers and takes its arguments in rdi, rsi and rdx",
    };
  }
  if (index < 0 || fault.kind === "protected") return placeCause(evidence, fault);
  const origin = argumentCause(evidence, { register, value: fault.address });
  const isByte = signature[index] === "b" && fault.address > 0n && fault.address <= 0xffn;
  if (!isByte || evidence.variableAt(origin?.address ?? evidence.site) !== undefined) return origin;
  return {
    address: origin?.address,
    message: `${name} takes the address of the bytes, not a byte itself; store ${showAddress(fault.address)} in memory, and pass where it is`,
  };
}
