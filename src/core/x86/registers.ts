import { Kind } from "./kinds.ts";

/** The bits of a REX prefix, and what else a register asks of one. */
export const enum Rex {
  B = 1,
  X = 2,
  R = 4,
  W = 8,
  /** `spl` to `dil` need a prefix even if it has no bit set. */
  Present = 0x40,
  /** `ah` to `bh` cannot be named once there is one. */
  Forbidden = 0x100,
}

export class Register {
  constructor(
    readonly name: string,
    readonly kind: Kind,
    /** As encoded: `ah` and `spl` are both 4. */
    readonly number: number,
    /** In bytes, or 0 if instructions use parts of different sizes, as with `xmm0`. */
    readonly size: number,
    readonly rex: Rex | 0,
  ) {}
}

function numbered(stem: string, from: number, to: number, suffix = ""): string[] {
  return Array.from({ length: to - from + 1 }, (_, index) => `${stem}${from + index}${suffix}`);
}

function bank(kind: Kind, size: number, names: readonly string[], first = 0): Register[] {
  return names.map((name, index) => {
    const rex = kind === Kind.Register8 && index >= 4 && index < 8 ? Rex.Present : 0;
    return new Register(name, kind, first + index, size, rex);
  });
}

function vectorBank(stem: string, lower: Kind, upper: Kind): Register[] {
  return [...bank(lower, 0, numbered(stem, 0, 15)), ...bank(upper, 0, numbered(stem, 16, 31), 16)];
}

const WORDS = ["ax", "cx", "dx", "bx", "sp", "bp", "si", "di"];
const BYTES = ["al", "cl", "dl", "bl", "spl", "bpl", "sil", "dil"];

export const HIGH_BYTE_REGISTERS: readonly Register[] = ["ah", "ch", "dh", "bh"].map(
  (name, index) => new Register(name, Kind.Register8, 4 + index, 1, Rex.Forbidden),
);

const BANKS: readonly (readonly Register[])[] = [
  bank(Kind.Register8, 1, [...BYTES, ...numbered("r", 8, 15, "b")]),
  bank(Kind.Register16, 2, [...WORDS, ...numbered("r", 8, 15, "w")]),
  bank(Kind.Register32, 4, [...WORDS.map((name) => `e${name}`), ...numbered("r", 8, 15, "d")]),
  bank(Kind.Register64, 8, [...WORDS.map((name) => `r${name}`), ...numbered("r", 8, 15)]),
  bank(Kind.Segment, 2, ["es", "cs", "ss", "ds", "fs", "gs", "segr6", "segr7"]),
  bank(Kind.Control, 4, numbered("cr", 0, 15)),
  bank(Kind.Debug, 4, numbered("dr", 0, 15)),
  bank(Kind.Test, 4, numbered("tr", 0, 7)),
  bank(Kind.Fpu, 0, numbered("st", 0, 7)),
  bank(Kind.Mmx, 0, numbered("mm", 0, 7)),
  vectorBank("xmm", Kind.Xmm, Kind.UpperXmm),
  vectorBank("ymm", Kind.Ymm, Kind.UpperYmm),
  vectorBank("zmm", Kind.Zmm, Kind.UpperZmm),
  bank(Kind.Tile, 0, numbered("tmm", 0, 7)),
  bank(Kind.Mask, 0, numbered("k", 0, 7)),
  bank(Kind.Bound, 0, numbered("bnd", 0, 3)),
];

const BY_NAME: ReadonlyMap<string, Register> = new Map(
  [...BANKS.flat(), ...HIGH_BYTE_REGISTERS].map((register) => [register.name, register]),
);

export function findRegister(lowerCaseName: string): Register | undefined {
  return BY_NAME.get(lowerCaseName);
}

export function allRegisters(): Register[] {
  return [...BY_NAME.values()];
}

/** The registers of one kind, by number. The 8-bit ones are those that go with a REX prefix. */
export function registersOf(kinds: number): readonly Register[] {
  return BANKS.find((registers) => registers[0].kind & kinds) ?? [];
}
