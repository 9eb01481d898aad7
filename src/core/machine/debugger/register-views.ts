import { hex } from "../../formats/numbers.ts";
import type { FlagView, RegisterView } from "../model.ts";
import { Flag } from "../processor/flags.ts";
import type { Bits, General, Registers } from "../processor/registers.ts";

/** The registers now, and before the last motion. */
export interface RegisterPair {
  readonly now: Registers;
  readonly before: Registers;
}

const STEMS = ["ax", "cx", "dx", "bx", "sp", "bp", "si", "di"];
const DISPLAY_ORDER = [0, 3, 1, 2, 6, 7, 5, 4, 8, 9, 10, 11, 12, 13, 14, 15];
const SEGMENTS = ["es", "cs", "ss", "ds", "fs", "gs"];
const PREFIXES = { 16: "", 32: "e", 64: "r" };
const FLAGS: readonly (readonly [Flag, string, string])[] = [
  [Flag.Carry, "CF", "carry"],
  [Flag.Parity, "PF", "parity"],
  [Flag.Adjust, "AF", "auxiliary carry"],
  [Flag.Zero, "ZF", "zero"],
  [Flag.Sign, "SF", "sign"],
  [Flag.Trap, "TF", "trap"],
  [Flag.Interrupt, "IF", "interrupts enabled"],
  [Flag.Direction, "DF", "direction"],
  [Flag.Overflow, "OF", "overflow"],
];

interface RegisterPart {
  readonly name: string;
  readonly register: General;
  readonly bits: number;
  readonly shift: number;
}

export function generalName(register: General, bits: Bits): string {
  if (register >= 8) return `r${register}${{ 16: "w", 32: "d", 64: "" }[bits]}`;
  return PREFIXES[bits] + STEMS[register];
}

export function generalRegisters(bits: Bits): General[] {
  return DISPLAY_ORDER.slice(0, bits === 64 ? 16 : 8);
}

/** The whole register first. Real mode has the 32-bit registers too, which come last. */
function partsOf(register: General, mode: Bits): RegisterPart[] {
  const part = (name: string, bits: number, shift = 0): RegisterPart => ({ name, register, bits, shift });
  const sized = (bits: Bits): RegisterPart => part(generalName(register, bits), bits);
  const parts = ([64, 32, 16] as const).filter((bits) => bits <= mode).map(sized);
  if (register < 4) parts.push(part(`${STEMS[register][0]}h`, 8, 8), part(`${STEMS[register][0]}l`, 8));
  else if (mode === 64) parts.push(part(register < 8 ? `${STEMS[register]}l` : `r${register}b`, 8));
  return mode === 16 ? [...parts, sized(32)] : parts;
}

function readPart(registers: Registers, { register, bits, shift }: RegisterPart): bigint {
  return BigInt.asUintN(bits, registers.get(register) >> BigInt(shift));
}

function viewOf(
  pair: RegisterPair,
  name: string,
  bits: number,
  read: (from: Registers) => bigint | number,
): RegisterView {
  const value = BigInt.asUintN(bits, BigInt(read(pair.now)));
  const changed = read(pair.now) !== read(pair.before);
  return { name, hex: hex(value, bits / 4), decimal: String(BigInt.asIntN(bits, value)), changed, parts: [] };
}

export function registerViews(
  pair: RegisterPair,
  describe: (value: number) => string | undefined,
): RegisterView[] {
  const { now } = pair;
  const { bits } = now;
  const general = generalRegisters(bits).map((register) => {
    const parts = partsOf(register, bits);
    const [whole, ...rest] = parts.map((part) =>
      viewOf(pair, part.name, part.bits, (from) => readPart(from, part)),
    );
    return { ...whole, parts: rest, pointsAt: describe(Number(readPart(now, parts[0]))) };
  });
  const pointer = viewOf(pair, `${PREFIXES[bits]}ip`, bits, (from) => from.rip);
  return [
    ...general,
    { ...pointer, pointsAt: describe(now.rip) },
    viewOf(pair, `${PREFIXES[bits]}flags`, bits, (from) => from.flags),
    ...(bits === 16 ? SEGMENTS : []).map((name, index) =>
      viewOf(pair, name, 16, (from) => from.selector(index)),
    ),
  ];
}

/** The value of each name that an address can use. */
export function namedValues(registers: Registers): Map<string, number> {
  const { bits } = registers;
  const parts = generalRegisters(bits).flatMap((register) => partsOf(register, bits));
  return new Map([
    ...parts.map((part) => [part.name, Number(readPart(registers, part))] as const),
    ...SEGMENTS.map((name, index) => [name, registers.selector(index)] as const),
    [`${PREFIXES[bits]}ip`, registers.rip],
  ]);
}

export function flagViews({ now, before }: RegisterPair): FlagView[] {
  return FLAGS.map(([flag, name, title]) => ({
    name,
    title,
    set: (now.flags & flag) !== 0,
    changed: ((now.flags ^ before.flags) & flag) !== 0,
  }));
}
