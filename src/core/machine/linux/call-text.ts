// System calls as strace writes them.

import { quoteMemory, showAddress } from "../debugger/call-log.ts";
import type { Machine } from "../environment/machine.ts";
import { signalName } from "../environment/signal-names.ts";
import { type CallError, errorNumber, errorText } from "./errors.ts";

/** Reads a register as the letter of a signature says. */
export function argumentValue(letter: string, raw: bigint, wordSize: number): number {
  if (letter === "i" || letter === "g") return Number(BigInt.asIntN(32, raw));
  if (letter === "x" || letter === "m") return Number(BigInt.asUintN(32, raw));
  return Number(letter === "l" ? BigInt.asIntN(8 * wordSize, raw) : raw);
}

/** `result` is undefined if the call has none, or failed. */
export function showArguments(
  machine: Machine,
  signature: string,
  raw: readonly bigint[],
  result: number | undefined,
): string {
  const shown = Array.from(signature, (letter, index) => {
    const value = argumentValue(letter, raw[index], machine.wordSize);
    if (letter === "s") return quoteMemory(machine, raw[index]);
    if (letter === "b") return quoteMemory(machine, raw[index], Number(raw[index + 1]));
    if (letter === "o" && result !== undefined) return quoteMemory(machine, raw[index], result);
    if (letter === "o" || letter === "p") return value === 0 ? "NULL" : showAddress(raw[index]);
    if (letter === "g") return signalName(value);
    if (letter === "m") return `0${value.toString(8)}`;
    return letter === "x" && value > 9 ? showAddress(value) : String(letter === "u" ? raw[index] : value);
  });
  return shown.join(", ");
}

export function showError({ name }: CallError): string {
  return `${name} (${errorText(errorNumber(name))})`;
}

export function showResult(name: string, result: number): string {
  return name === "brk" || name.includes("mmap") ? showAddress(result) : String(result);
}
