// What explanations ask about single instructions.

import { decode } from "../../x86/decoder/decode.ts";
import type { Decoded } from "../../x86/decoder/decoded.ts";
import { MAX_LENGTH } from "../../x86/decoder/lead.ts";
import { Kind } from "../../x86/kinds.ts";
import type { Machine } from "../environment/machine.ts";
import type { General } from "../processor/registers.ts";

interface GeneralOperand {
  readonly name: string;
  /** Of the whole register, also for `ah` and its kin. */
  readonly number: General;
  readonly size: number;
}

export function decodeAt({ memory, bits }: Machine, address: number): Decoded | undefined {
  const decoded = decode(memory.peek(address, MAX_LENGTH), 0, bits);
  return typeof decoded === "string" ? undefined : decoded;
}

/** Undefined unless that operand is a general register. */
export function generalOperand(instruction: Decoded | undefined, index = 0): GeneralOperand | undefined {
  const operand = instruction?.operands.at(index);
  if (operand?.type !== "register" || !(operand.register.kind & Kind.General)) return undefined;
  const { name, number, size } = operand.register;
  return { name, number: /^[a-d]h$/.test(name) ? number - 4 : number, size };
}
