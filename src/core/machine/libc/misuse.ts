// Calls that break the calling convention, or pass a bad pointer.

import type { Machine } from "../environment/machine.ts";
import { Crash } from "../environment/system.ts";
import { describeTarget, placeCause } from "../explain/access.ts";
import type { Evidence, Explanation, Remark } from "../explain/evidence.ts";
import { argumentCause } from "../explain/values.ts";
import type { MemoryFault } from "../memory/fault.ts";
import { Flag } from "../processor/flags.ts";
import { General } from "../processor/registers.ts";
import type { Arguments } from "./calling.ts";

export function checkCall(machine: Machine, name: string, signature: string): void {
  const { registers, stackPointer, bits } = machine;
  if (registers.flags & Flag.Direction) {
    machine.warn(
      "direction",
      `${name} was called with the direction flag set, which makes real C functions copy backwards; use cld first`,
    );
  }
  const excess = (stackPointer + 8) % 16;
  if (bits !== 64 || excess === 0) return;
  const problem = `${name} was called with rsp ${excess} bytes past a multiple of 16`;
  const cause = {
    message:
      excess === 8
        ? "a function starts 8 bytes off, and each push moves it by 8; add one push or 'sub rsp, 8' before the call, and undo it after"
        : "change rsp only by multiples of 8, and make it a multiple of 16 at each call",
  };
  // A variadic function saves the vector registers with movaps, unless `al` is 0.
  if (/^(?!v).*(printf|scanf)$/.test(name) && signature.endsWith(".") && registers.low(General.Rax) & 0xff) {
    throw new Crash(
      () => ({ message: `${problem}, and crashed on saving the vector registers`, cause }),
      "SIGSEGV",
    );
  }
  machine.warn("alignment", () => ({ message: `${problem}; the real C library may crash on that`, cause }));
}

export function explainLibraryFault(
  evidence: Evidence,
  name: string,
  fault: MemoryFault,
  { taken }: Arguments,
): Explanation {
  const index = taken.findLastIndex(({ value }) => value === fault.address);
  const source = index < 0 ? "" : `; the address is its argument ${index + 1}`;
  const message = `${name} tried to ${fault.access === "write" ? "write to" : "read"} ${describeTarget(evidence, fault)}${source}`;
  if (index < 0 || fault.kind === "protected") {
    return {
      message,
      cause: placeCause(evidence, fault) ?? {
        message: "check the sizes, and that each string ends with a 0 byte",
      },
    };
  }
  const convention = index === 0 ? conventionCause(evidence, name) : undefined;
  return { message, cause: convention ?? argumentCause(evidence, taken[index]) };
}

/** For a bad first argument, when the pointer that was meant is on the stack. */
function conventionCause(evidence: Evidence, name: string): Remark | undefined {
  const { machine, sources, trail, site } = evidence;
  const pushed = (slot: number): string | undefined => {
    const value = machine.peekWord(machine.stackPointer + slot * machine.wordSize);
    return sources.statementAt(value)?.isCode === false ? sources.nameAt(value) : undefined;
  };
  if (machine.bits === 32) {
    const label = name.endsWith("printf") && !pushed(1) ? pushed(2) : undefined;
    return label === undefined
      ? undefined
      : { message: `arguments are pushed from right to left, so ${label} must be pushed last` };
  }
  const last = trail[trail.findLastIndex(({ address }) => address === site) - 1];
  if (!last || evidence.mnemonicAt(last.address) !== "push" || !pushed(1)) return undefined;
  return {
    address: last.address,
    message: "64-bit code passes arguments in rdi, rsi, rdx, rcx, r8 and r9, not on the stack",
  };
}
