import type { Span } from "../source/sources.ts";
import type { Expression } from "../syntax/expression.ts";
import type { Mnemonic } from "./mnemonics.ts";
import type { Register } from "./registers.ts";

export const enum OperandFlag {
  Memory = 1 << 0,
  /** Use no shorter form than the one that the size keyword names. */
  Strict = 1 << 1,
  /** Keep `eax*2` from becoming `eax+eax`. */
  NoSplit = 1 << 2,
  Relative = 1 << 3,
  Absolute = 1 << 4,
  /** It is in the fs or gs segment, which `default rel` leaves alone. */
  ThreadLocal = 1 << 5,
}

/** The size keywords, by their size in bytes. */
export const SIZE_NAMES: Readonly<Record<number, string>> = {
  1: "byte",
  2: "word",
  4: "dword",
  8: "qword",
  10: "tword",
  16: "oword",
  32: "yword",
  64: "zword",
};

/** In the order of their encodings. */
export const ROUNDING_MODES: readonly string[] = ["rn-sae", "rd-sae", "ru-sae", "rz-sae"];

/** An operand as written. Unless it is memory, only its value tells a register from an immediate. */
export class Operand implements Span {
  end = 0;
  /** Set, in place of `expression`, for a register that stands alone. */
  register: Register | undefined = undefined;
  expression: Expression = 0;
  /** A set of `OperandFlag`s. */
  flags = 0;
  /** A set of `Mark`s. */
  marks = 0;
  /** In bytes, as a keyword gives them; 0 with no keyword. */
  size = 0;
  displacementSize = 0;
  /** What stands before the bracket in `table[bx]`. */
  outer: Expression | undefined = undefined;
  /** What follows the comma in `[base, index]`. */
  index: Expression | undefined = undefined;

  constructor(readonly start: number) {}
}

const NO_OPERANDS: readonly Operand[] = [];

/** A machine instruction, in no particular syntax. Its span is that of the mnemonic. */
export class Instruction implements Span {
  operands: readonly Operand[] = NO_OPERANDS;
  /** The number of the mask register, or 0. */
  mask = 0;
  /** The number of copies of a broadcast element, or 0. */
  copies = 0;
  /** An index into `ROUNDING_MODES`. */
  rounding = 0;

  constructor(
    /** Undefined for prefixes on a line of their own. */
    readonly mnemonic: Mnemonic | undefined,
    /** Packed as prefixes.ts describes. */
    public prefixes: number,
    readonly start: number,
    readonly end: number,
  ) {}
}
