import type { Register } from "../../x86/registers.ts";
import type { Segment } from "./registers.ts";

export interface Address {
  readonly base: Register | undefined;
  readonly index: Register | undefined;
  readonly scale: number;
  /** For an address relative to `rip`, the whole address. */
  readonly displacement: bigint;
}

/** A register, an address, or else a number. */
export interface Operand {
  /** In bytes. */
  readonly size: number;
  readonly register: Register | undefined;
  readonly address: Address | undefined;
  /** An immediate, or where a relative jump lands. */
  readonly value: bigint;
}

export const enum Repeat {
  None,
  WhileEqual,
  WhileUnequal,
}

/** What the processor needs to know of a decoded instruction. */
export interface Instruction {
  readonly mnemonic: string;
  readonly extension: string;
  readonly isVex: boolean;
  /** A far jump or call. An immediate target is two operands: the selector and the offset. */
  readonly isFar: boolean;
  readonly length: number;
  readonly operands: readonly Operand[];
  /** In bytes. */
  readonly operandSize: number;
  readonly addressSize: number;
  readonly segment: Segment | undefined;
  readonly repeat: Repeat;
}
