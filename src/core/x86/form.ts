import { CpuLevel } from "./cpu.ts";
import type { Register } from "./registers.ts";

/** When a size keyword such as `dword` may, or must, stand on an operand. */
export const enum SizeRule {
  /** It may be left out if all the forms that fit agree on it. */
  Inferred,
  /** It may be left out. */
  Assumed,
  Required,
  Refused,
  /** Any keyword will do, or none. */
  Ignored,
}

/** What a form takes as one of its operands. */
export interface Slot {
  /** As in the table, with sizes filled in and without what is only NASM's: `xmm/m128`. */
  readonly text: string;
  /** A set of `Kind`s. */
  readonly kinds: number;
  /** The only register that will do, as for the count of a shift. */
  readonly register: Register | undefined;
  /** Of memory or an immediate, in bytes. 0 if there is no such size. */
  readonly size: number;
  /** The size that a keyword names, which in a few of NASM's forms is not the true one. */
  readonly keywordSize: number;
  readonly sizeRule: SizeRule;
  /** The size of the element that can be broadcast, or 0. */
  readonly elementSize: number;
  /** Sets of `Mark`s: those allowed, and those of them that must be there. */
  readonly marks: number;
  readonly requiredMarks: number;
}

export const enum Scheme {
  Legacy,
  Vex,
  Xop,
  Evex,
}

/** What the bytes after the opcode, ModRM and address hold. */
export const enum FieldKind {
  /** A number, signed or not. */
  Plain,
  Unsigned,
  /** The processor sign-extends it to the operand size. */
  Signed,
  /** The distance from the end of the instruction. */
  Relative,
  /** An address with no ModRM byte, as wide as the address size. */
  Offset,
  /** The segment of the label that the operand names. */
  SegmentOf,
  /** A register's number, in the high four bits. */
  Register,
}

export interface Field {
  readonly kind: FieldKind;
  /** In bytes. 0 stands for 2 in 16-bit code and 4 in other code. */
  readonly size: number;
  readonly operand: number;
}

export const enum FormFlag {
  Lockable = 1 << 0,
  TakesXacquire = 1 << 1,
  TakesXrelease = 1 << 2,
  /** `xacquire` and `xrelease` need no `lock` beside them. */
  ElidesWithoutLock = 1 << 3,
  /** With `xacquire` or `xrelease`, a later form is used. */
  AvoidsElision = 1 << 4,
  TakesBnd = 1 << 5,
  /** Another way to write a form. The decoder never gives it. */
  Alias = 1 << 6,
  OptimizedOnly = 1 << 7,
  /** A short jump that is chosen when the target is near enough. */
  Relaxed = 1 << 8,
  /** At -O0 it is not chosen even then. */
  NotAtO0 = 1 << 9,
  LateVex = 1 << 10,
  Obsolete = 1 << 11,
  NeverImplemented = 1 << 12,
  ObsoleteNop = 1 << 13,
  /** The base and the index of the address are not added, so they cannot be rearranged. */
  SplitAddress = 1 << 14,
  NeedsSib = 1 << 15,
  /** It works on 64 bits with no REX.W. */
  Default64 = 1 << 16,
  /** The operand size is that of the mode. */
  ModeSized = 1 << 17,
  /** Outside 64-bit mode, a `lock` prefix stands for REX.R. */
  LockAsRex = 1 << 18,
  /** With a 66, F2 or F3 prefix the bytes are another instruction. */
  NoPrefix = 1 << 19,
  /** F3 reads as `repe`. */
  Compares = 1 << 20,
  /** `spl` to `dil` are named with no REX prefix, and `ah` to `bh` cannot be. */
  LowBytes = 1 << 21,
  /** NASM refuses it. */
  DecoderOnly = 1 << 22,
  /** NASM takes it, but the processor has no such instruction. */
  Unsound = 1 << 23,
  /** With REX.B the bytes are another instruction. */
  NoRexB = 1 << 24,
}

export const enum Modes {
  Bits16 = 16,
  Bits32 = 32,
  Bits64 = 64,
  Legacy = Bits16 | Bits32,
  All = Legacy | Bits64,
}

export const NONE = -1;

/** One encoding of a mnemonic, for operands of certain kinds. The table fills it in once. */
export class Form {
  slots: readonly Slot[] = [];
  /** The kinds of the first two slots, to pass over most forms quickly. */
  firstKinds = -1;
  secondKinds = -1;
  /** A set of `FormFlag`s. */
  flags = 0;
  /** A set of `Modes`. */
  modes: number = Modes.All;
  level = CpuLevel.I8086;

  scheme = Scheme.Legacy;
  /** In bits. 0 if the operand-size prefix plays no part. */
  operandSize = 0;
  /** In bits, where the opcode depends on it, as for `jecxz`. */
  addressSize = 0;
  /** Prefixes that are added unless the source has one of the same group. */
  impliedPrefixes = 0;
  /** 0x66, 0xf2, 0xf3 or 0. */
  mandatoryPrefix = 0;
  /** 1 for 0F, 2 for 0F 38, 3 for 0F 3A, and so on as VEX numbers them. */
  map = 0;
  /** The W bit of REX, VEX or EVEX, or `NONE` if it is ignored. */
  w = NONE;
  /** 0, 1 or 2 for 128, 256 or 512 bits, or `NONE` if it is ignored. */
  vectorLength = NONE;
  /** The bytes after those of the map, with a ModRM byte that never varies. */
  opcode: number[] = [];
  /** The reg field of the ModRM byte, if no operand is there. */
  digit = NONE;
  /** What EVEX multiplies a one-byte displacement by, if not the size of the memory operand. */
  displacementScale = NONE;
  /** What NASM divides it by where that is wrong, without the b bit and with it, or `NONE`. */
  nasmScale = NONE;
  nasmScaleWithB = NONE;
  fields: Field[] = [];
  /** A last byte that belongs to the opcode, or `NONE`. */
  suffix = NONE;

  // Which operand goes where, or `NONE`.
  opcodeOperand = NONE;
  regOperand = NONE;
  rmOperand = NONE;
  vvvvOperand = NONE;
  /** A register that is the index of the address in `rmOperand`. */
  indexOperand = NONE;

  constructor(
    readonly mnemonic: string,
    readonly extension: string,
  ) {}
}
