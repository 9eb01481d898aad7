import type { ByteKind } from "../../reference/byte-kind.ts";
import type { Integer } from "../../source/integer.ts";
import type { Form } from "../form.ts";
import type { Register } from "../registers.ts";

export type Bits = 16 | 32 | 64;

/** A run of an instruction's bytes. */
export interface Place {
  /** From the start of the instruction. */
  readonly at: number;
  readonly size: number;
}

export interface RegisterOperand {
  readonly type: "register";
  readonly register: Register;
}

export interface MemoryOperand {
  readonly type: "memory";
  readonly base: Register | undefined;
  readonly index: Register | undefined;
  readonly scale: number;
  /** Signed, and already multiplied if EVEX compresses it. The address wraps at the address size. */
  readonly displacement: Integer;
  /** The displacement counts from the end of the instruction. */
  readonly isRipRelative: boolean;
  /** The bytes that are read or written: one element of a broadcast or a gather, and 0 if the form does not say. */
  readonly size: number;
  /** How many times the element is broadcast, or 0. */
  readonly copies: number;
  readonly hasSib: boolean;
  /** Of the displacement. Its size is 0 if there is none. */
  readonly place: Place;
}

/** A far address is two of these: the segment, then the offset. */
export interface ImmediateOperand {
  readonly type: "immediate";
  /** Negative only if the processor sign-extends it, or if it has 64 bits. */
  readonly value: Integer;
  /** Its size is 0 for the 1 of a shift. */
  readonly place: Place;
}

export interface RelativeOperand {
  readonly type: "relative";
  /** From the end of the instruction. */
  readonly distance: number;
  readonly place: Place;
}

export type DecodedOperand = RegisterOperand | MemoryOperand | ImmediateOperand | RelativeOperand;

/** The prefixes that are not part of the opcode. */
export interface DecodedPrefixes {
  readonly lock: boolean;
  /** 0xf2, 0xf3 or 0. */
  readonly repeat: number;
  readonly segment: Register | undefined;
  /** Only when decoding for a listing. The processor takes 9B as an instruction. */
  readonly wait: boolean;
  /** The size that 66 or REX.W asks for, if the form does not depend on it. Else 0. */
  readonly spareOperandSize: Bits | 0;
  /** There is a 67, and the form does not depend on it. */
  readonly spareAddressSize: boolean;
}

export interface Decoded {
  readonly mnemonic: string;
  readonly form: Form;
  readonly bits: Bits;
  readonly length: number;
  /** What the mode and the prefixes make it: 64 for a push or a near return in 64-bit mode. Byte operations ignore it. */
  readonly operandSize: Bits;
  readonly addressSize: Bits;
  readonly prefixes: DecodedPrefixes;
  /** One for each of the form's slots. */
  readonly operands: readonly DecodedOperand[];
  /** The number of the mask register, or 0. */
  readonly mask: number;
  readonly zeroing: boolean;
  /** "sae", "rn-sae" and so on. */
  readonly rounding: string | undefined;
  /** What each byte is part of. */
  readonly kinds: readonly ByteKind[];
}

/** "truncated" means that more bytes might have made an instruction. */
export type DecodeFailure = "invalid" | "truncated";

export interface DecodeOptions {
  /**
   * Decode as ndisasm does, and not as the processor: 9B is a prefix, and neither an undocumented twin
   * of an opcode nor a prefix out of place is accepted.
   */
  readonly forListing?: boolean;
  /** Extensions that win where vendors gave one opcode two meanings. */
  readonly preferred?: readonly string[];
}
