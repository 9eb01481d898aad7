import { hexBytes } from "../../formats/numbers.ts";
import { Crash } from "../environment/system.ts";
import type { Fault } from "../memory/fault.ts";
import { exceptionNames } from "../processor/float/environment.ts";
import { General } from "../processor/registers.ts";
import type { Stop } from "../processor/stop.ts";
import { explainAccess } from "./access.ts";
import type { Evidence, Explain, Explanation } from "./evidence.ts";
import { generalOperand } from "./instructions.ts";
import { explainStray } from "./stray.ts";

const SIGNALS: Readonly<Partial<Record<Fault["kind"], string>>> = {
  divideByZero: "SIGFPE",
  divideOverflow: "SIGFPE",
  floatingPoint: "SIGFPE",
  invalidOpcode: "SIGILL",
  outOfMemory: "SIGKILL",
};
/** By the divisor's size: the dividend, and how to widen into it without and with a sign. */
const DIVIDENDS: Readonly<Record<number, readonly [string, string, string]>> = {
  1: ["ax", "movzx ax, al", "cbw"],
  2: ["dx:ax", "xor dx, dx", "cwd"],
  4: ["edx:eax", "xor edx, edx", "cdq"],
  8: ["rdx:rax", "xor edx, edx", "cqo"],
};

/** Whatever goes wrong outside the program's code, the real mistake is that it got there. */
export function crashInCode(explain: Explain, signal?: string): Crash {
  return new Crash((evidence) => explainStray(evidence) ?? explain(evidence), signal);
}

export function crashOf(fault: Fault): Crash {
  return crashInCode((evidence) => explainFault(evidence, fault), SIGNALS[fault.kind] ?? "SIGSEGV");
}

export function unsupportedCrash({ mnemonic, extension }: Extract<Stop, { kind: "unsupported" }>): Crash {
  return crashInCode(() => ({
    message: `the emulator does not have the instruction '${mnemonic}'${extension ? ` (${extension})` : ""}`,
    cause: { message: "the program may still run on a processor that has it" },
  }));
}

export function explainFault(evidence: Evidence, fault: Fault): Explanation {
  switch (fault.kind) {
    case "divideByZero":
      return explainZeroDivisor(evidence);
    case "divideOverflow":
      return explainOverflow(evidence);
    case "boundRange":
      return { message: "bound found the index outside its limits" };
    case "invalidOpcode":
      return explainInvalid(evidence);
    case "privileged":
      return {
        message: `only the kernel may use '${fault.mnemonic}'`,
        cause: {
          message:
            fault.mnemonic === "hlt"
              ? "end a Linux program with the exit system call"
              : "code for bare hardware must be built as a flat binary and run as a boot sector",
        },
      };
    case "generalProtection":
      return { message: `the processor refused this instruction: ${fault.reason}` };
    case "floatingPoint":
      return {
        message: `floating-point exception: ${exceptionNames(fault.exceptions)}`,
        cause: {
          message: `the program unmasked it in ${fault.unit === "sse" ? "MXCSR" : "the x87 control word"}`,
        },
      };
    default:
      return explainAccess(evidence, fault);
  }
}

function explainZeroDivisor(evidence: Evidence): Explanation {
  const divisor = generalOperand(evidence.instructionAt(evidence.site));
  const message = "division by zero";
  if (!divisor) {
    const variable = evidence.variableAt(evidence.site);
    return {
      message,
      cause: {
        message: `the divisor${variable ? ` at ${evidence.sources.describe(variable)}` : ""} is 0; test it first`,
      },
    };
  }
  const { name, number: register, size } = divisor;
  if (register === General.Rdx && size > 1) {
    return {
      message,
      cause: {
        message: `${name} is also the upper half of the dividend; keep the divisor in another register`,
      },
    };
  }
  const writer = evidence.writerOf(register, evidence.machine.registers.get(register));
  return {
    message,
    cause: {
      address: writer?.address,
      message: writer ? `${name} became 0 here` : `${name} is 0; set it, or test it first`,
    },
  };
}

function explainOverflow(evidence: Evidence): Explanation {
  const instruction = evidence.instructionAt(evidence.site);
  const divisor = instruction?.operands.at(0);
  const size =
    divisor?.type === "register" ? divisor.register.size : divisor?.type === "memory" ? divisor.size : 0;
  const [dividend, clear, extend] = DIVIDENDS[size] ?? DIVIDENDS[4];
  const message = `the quotient does not fit in ${8 * size} bits`;
  if (instruction?.mnemonic === "idiv" && isMostNegative(evidence, size))
    return {
      message,
      cause: { message: "the most negative number was divided by -1, and has no positive twin" },
    };
  const fix = instruction?.mnemonic === "idiv" ? extend : clear;
  const advice = size === 1 ? `use a wider divisor, or put '${fix}' before it` : `put '${fix}' before it`;
  return {
    message,
    cause: {
      message: `${instruction?.mnemonic} divides all of ${dividend}, whose upper half may hold something else; ${advice}`,
    },
  };
}

/** Whether the dividend is the most negative number of `size` bytes, with its sign extended. */
function isMostNegative({ machine: { registers } }: Evidence, size: number): boolean {
  const [low, high] = [registers.get(General.Rax), registers.get(General.Rdx)];
  const bits = 8 * size;
  const dividend = size === 1 ? low : (high << BigInt(bits)) | BigInt.asUintN(bits, low);
  return BigInt.asIntN(2 * bits, dividend) === -(1n << BigInt(bits - 1));
}

function explainInvalid(evidence: Evidence): Explanation {
  const { machine, site } = evidence;
  const mnemonic = evidence.mnemonicAt(site);
  if (mnemonic.startsWith("ud")) return { message: `${mnemonic} stopped the program, as it is meant to` };
  const bytes = machine.memory.peek(site, 4);
  if (bytes[0] === 0x0f && bytes[1] === 0x05) {
    return {
      message: "syscall exists only in 64-bit code",
      cause: { message: "an i386 program calls Linux with int 0x80, and other numbers" },
    };
  }
  return {
    message: `the bytes ${hexBytes(bytes, " ")} start no valid instruction in ${machine.bits}-bit mode`,
    cause: {
      message: "check that 'bits' matches the kind of program, and that no jump lands inside an instruction",
    },
  };
}

export function interruptCrash(vector: number): Crash {
  if (vector === 1 || vector === 3) {
    const message =
      vector === 3
        ? "int3 is a breakpoint, and stops a program that runs without a debugger"
        : "the program took a single-step trap";
    return crashInCode(() => ({ message }), "SIGTRAP");
  }
  const owner =
    vector >= 0x20 && vector <= 0x33 ? "DOS" : vector >= 0x10 && vector <= 0x1a ? "BIOS" : undefined;
  const cause =
    vector === 80
      ? "80 is decimal here; Linux is called with int 0x80"
      : owner
        ? `this is a ${owner} service; use Linux system calls, or build a flat binary (-f bin) for real mode`
        : "the only interrupt that Linux serves is int 0x80";
  return crashInCode(
    () => ({
      message: `a Linux program may not use int 0x${vector.toString(16)}`,
      cause: { message: cause },
    }),
    "SIGSEGV",
  );
}
