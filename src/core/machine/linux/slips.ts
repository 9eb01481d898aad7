// Mistakes around system calls that neither fail nor crash.

import type { Decoded } from "../../x86/decoder/decoded.ts";
import type { Machine } from "../environment/machine.ts";
import { decodeAt, generalOperand } from "../explain/instructions.ts";
import { General } from "../processor/registers.ts";

const LOOK_AHEAD = 6;
/** Below the codes of the bell and the backspace. */
const LARGEST_INVISIBLE = 6;
const LINE_FEED = 10;

function countsInRcx(instruction: Decoded): boolean {
  const { mnemonic, operands } = instruction;
  const step = operands.at(1);
  const isByOne = /^(add|sub)$/.test(mnemonic) && step?.type === "immediate" && Number(step.value) === 1;
  const counts = isByOne || mnemonic === "inc" || mnemonic === "dec";
  return mnemonic.startsWith("loop") || (counts && generalOperand(instruction)?.number === General.Rcx);
}

/** Looks through the plain instructions that follow a `syscall` for one that goes on counting in `rcx`. */
export function warnOfLostCounter(machine: Machine): void {
  for (let address = machine.registers.rip, seen = 0; seen < LOOK_AHEAD; seen++) {
    const instruction = decodeAt(machine, address);
    if (!instruction) return;
    if (countsInRcx(instruction)) {
      return machine.warn("counter", ({ site }) => ({
        address,
        message: `${instruction.mnemonic} counts in rcx, which the syscall before it has overwritten`,
        cause: {
          address: site,
          message: "syscall overwrites rcx and r11; push rcx before it and pop it after, or count in rbx",
        },
      }));
    }
    const isPlain = /^(mov|lea|push|pop|inc|dec|add|sub|xor|nop)$/.test(instruction.mnemonic);
    if (!isPlain || generalOperand(instruction)?.number === General.Rcx) return;
    address += instruction.length;
  }
}

/** Later output may be binary data, so this is only for the first. */
export function warnOfRawNumber(machine: Machine, bytes: Uint8Array): void {
  const [number = 0] = bytes;
  if (number === 0 || number > LARGEST_INVISIBLE || bytes.length > 2) return;
  if (bytes.length === 2 && bytes[1] !== LINE_FEED) return;
  machine.warn("number", () => ({
    message: `write sent the byte ${number}, which a terminal does not show`,
    cause: { message: `write does not turn numbers into text; to print the digit ${number}, add '0' first` },
  }));
}
