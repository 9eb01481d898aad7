import { Flag } from "../../core/machine/processor/flags.ts";
import { Exception } from "../../core/machine/processor/float/environment.ts";
import { General } from "../../core/machine/processor/registers.ts";
import { decode } from "../../core/x86/decoder/decode.ts";
import type { Decoded, MemoryOperand } from "../../core/x86/decoder/decoded.ts";
import { type Form, NONE } from "../../core/x86/form.ts";
import { Kind } from "../../core/x86/kinds.ts";
import type { Dice } from "../dice.ts";
import { randomEncoding } from "./encodings.ts";
import { At, CODE, DATA_PAGES, DATA_SIZE, HALT, Snapshot, WINDOW_SIZE, windowOf } from "./snapshot.ts";
import { edgyFloat, edgyInteger } from "./values.ts";

export interface Case {
  readonly decoded: Decoded;
  readonly before: Snapshot;
}

/** Where memory operands point, from the start of the window. Some cross into the second page. */
export const OPERAND_OFFSET = WINDOW_SIZE / 2 - 32;
const STACK_OFFSET = WINDOW_SIZE - 192;
const ALIGNMENT_CHECK = 1 << 18;

/** Makes lanes that suit the instruction: floats of its size, letters, or integers of any size. */
function laneMaker(dice: Dice, { mnemonic, form, operands }: Decoded): [size: number, make: () => bigint] {
  if (mnemonic.includes("str"))
    return [1, () => BigInt(dice.chance(0.04) ? 0 : dice.pick([97, 97, 98, 200]))];
  const memory = operands.find((operand) => operand.type === "memory");
  const letter =
    /^v?cvtt?[ps]([sdh])2/.exec(mnemonic)?.[1] ?? /^(?!v?p|v?cvt).*[ps]([sd])$/.exec(mnemonic)?.[1];
  const x87Size =
    form.extension === "x87" && !mnemonic.startsWith("fi") && memory?.size !== 2 && memory?.size;
  const floatSize = x87Size || (letter ? { h: 2, s: 4, d: 8 }[letter] : 0);
  const size = floatSize || dice.pick([1, 2, 4, 8, 8]);
  const make = (): bigint => (floatSize ? edgyFloat(dice, size) : edgyInteger(dice, 8 * size));
  const common = make();
  return [size, () => (dice.chance(0.15) ? common : make())];
}

function fillVectors(dice: Dice, { decoded, before }: Case): void {
  const [size, make] = laneMaker(dice, decoded);
  const fill = (at: number, length: number): void => {
    for (let offset = 0; offset < length; offset += size) before.set(at + offset, make(), size);
  };
  for (let at = At.Window; at < At.End; at += 4) before.view.setInt32(at, dice.below(2 ** 32));
  fill(At.Window + OPERAND_OFFSET, 64);
  for (const operand of decoded.operands) {
    if (operand.type !== "register") continue;
    const { kind, number } = operand.register;
    if (kind === Kind.Mmx) fill(At.Stack + 16 * ((number - (before.bytes[At.FpuStatus + 1] >> 3)) & 7), 8);
    if (kind & Kind.Vector) [At.LowerHalves, At.UpperHalves].forEach((bank) => fill(bank + 16 * number, 16));
  }
}

function fillState(dice: Dice, { decoded, before }: Case): void {
  const { bits } = decoded;
  const count = bits === 64 ? 16 : 8;
  for (let number = 0; number < count; number++) before.setRegister(number, edgyInteger(dice, bits));
  before.set(At.Flags, 0x202 | (dice.below(4096) & (Flag.Status | Flag.Direction)));
  for (const bank of [At.LowerHalves, At.UpperHalves]) {
    for (let at = 0; at < 16 * count; at += 4) before.view.setInt32(bank + at, dice.below(2 ** 32));
  }
  const top = dice.below(8);
  const valid = dice.chance(0.9) ? dice.pick([0x7f, 0x7f, 0x7f, 0xff]) : dice.below(256);
  before.set(
    At.FpuControl,
    dice.chance(0.4) ? 0x37f : 0x7f | (dice.pick([0, 2, 3]) << 8) | (dice.below(4) << 10),
    2,
  );
  before.set(At.FpuStatus, (top << 11) | (dice.below(0x8000) & 0x4700), 2);
  before.bytes[At.FpuValid] = (valid << top) | (valid >> (8 - top));
  for (let index = 0; index < 8; index++) before.set(At.Stack + 16 * index, edgyFloat(dice, 10), 10);
  const masks = dice.chance(0.05) ? dice.below(64) << 7 : 0x1f80;
  before.set(At.Mxcsr, masks | (dice.chance(0.5) ? 0 : dice.below(0x10000) & 0xe040), 4);
  before.bytes[At.Components] = 7;
}

/** Sets a register or the displacement so that the operand is at `target`. False if neither can do it. */
function aim(dice: Dice, { decoded, before }: Case, operand: MemoryOperand, target: number): boolean {
  const { base, index, scale, place, isRipRelative } = operand;
  let rest = BigInt(target - (isRipRelative ? CODE + decoded.length : 0));
  if (index && index.kind & Kind.Vector) {
    const size = /gatherd/.test(decoded.mnemonic) ? 4 : 8;
    for (const bank of [At.LowerHalves, At.UpperHalves]) {
      for (let at = 0; at < 16; at += size)
        before.set(bank + 16 * index.number + at, dice.between(-8, 8), size);
    }
  } else if (index) {
    if (index.number === base?.number) return false;
    if (!base) before.setRegister(index.number, dice.below(100));
    rest -= before.register(index.number) * BigInt(scale);
  }
  if (!base) before.set(At.Code + place.at, rest, place.size);
  else before.set(At.General + 8 * base.number, rest - BigInt(operand.displacement), decoded.addressSize / 8);
  return true;
}

/** Gives sense to the registers and memory that an instruction uses as addresses, counts or targets. */
function prepareImplied(dice: Dice, { decoded, before }: Case): void {
  const { mnemonic, operands, bits, addressSize } = decoded;
  const point = (register: General, offset: number, size: number = addressSize): void =>
    before.set(At.General + 8 * register, windowOf(bits) + offset, size / 8);
  const landing = dice.chance(0.9) ? CODE + dice.between(16, 200) : 0x4141_4141_4141_4141n;
  if (/^(push|pop(?!cnt)|call|ret|enter|leave)/.test(mnemonic)) point(General.Rsp, STACK_OFFSET, bits);
  if (/^(enter|leave)/.test(mnemonic)) point(General.Rbp, OPERAND_OFFSET, bits);
  if (mnemonic === "enter") before.bytes[At.Code + decoded.length - 2] &= 3;
  if (mnemonic.startsWith("popf"))
    before.set(At.Window + STACK_OFFSET, dice.below(2 ** 22) & ~(Flag.Trap | ALIGNMENT_CHECK));
  if (mnemonic.startsWith("ret")) before.set(At.Window + STACK_OFFSET, landing);
  if (/^(jmp|call)/.test(mnemonic)) before.set(At.Window + OPERAND_OFFSET, landing);
  if (
    /^(jmp|call)/.test(mnemonic) &&
    operands[0].type === "register" &&
    (mnemonic === "jmp" || operands[0].register.number !== General.Rsp)
  ) {
    before.set(At.General + 8 * operands[0].register.number, landing, bits / 8);
  }
  if (/^(movs|cmps|stos|lods|scas)[bwdq]$|maskmov(q|dqu)$|^xlat/.test(mnemonic)) {
    for (const register of [General.Rsi, General.Rdi, General.Rbx])
      point(register, OPERAND_OFFSET + dice.below(40));
    before.set(At.General + 8 * General.Rcx, dice.below(12), addressSize / 8);
  }
  if (mnemonic.includes("estr"))
    for (const each of [General.Rax, General.Rdx])
      before.set(At.General + 8 * each, dice.between(-18, 18), 4);
  if (/^i?div$/.test(mnemonic) && dice.chance(0.6))
    before.set(At.General + 8 * General.Rdx, dice.pick([0, 0, -1]), bits / 8);
  if (/^bt/.test(mnemonic) && operands[0].type === "memory" && operands[1].type === "register") {
    before.set(
      At.General + 8 * operands[1].register.number,
      dice.between(-900, 900),
      operands[1].register.size,
    );
  }
  if (mnemonic.startsWith("cmpxchg") && dice.chance(0.5)) {
    const half = mnemonic === "cmpxchg8b" ? 4 : 8;
    before.set(At.Window + OPERAND_OFFSET, before.register(General.Rax));
    before.set(At.Window + OPERAND_OFFSET + half, before.register(General.Rdx));
  }
  if (/^f(ldenv|x?rstor)/.test(mnemonic)) {
    before.bytes[At.Window + OPERAND_OFFSET] |= Exception.All;
    before.set(At.Window + OPERAND_OFFSET + At.Mxcsr, dice.below(0x10000), 4);
  }
  if (mnemonic.endsWith("ldmxcsr") && dice.chance(0.8))
    before.set(At.Window + OPERAND_OFFSET, dice.below(0x10000));
}

function chooseTarget(dice: Dice, { bits, mnemonic }: Decoded): number {
  const usual = windowOf(bits) + OPERAND_OFFSET;
  if (/^(jmp|call|f.*(env|save|rstor))/.test(mnemonic) || dice.chance(0.85)) return usual;
  return dice.chance(0.8) ? usual + dice.below(32) : DATA_PAGES[bits] + DATA_SIZE - dice.below(2);
}

/** Undefined if the dice gave bytes or registers that do not suit the form. */
export function randomCase(dice: Dice, form: Form, bits: 32 | 64): Case | undefined {
  const bytes = randomEncoding(dice, form, bits);
  const decoded = decode(bytes, 0, bits);
  if (typeof decoded === "string" || decoded.form.opcode[0] !== form.opcode[0]) return undefined;
  const before = new Snapshot();
  const made = { decoded, before };
  before.bytes.fill(HALT, At.Code, At.Window).set(bytes.subarray(0, decoded.length), At.Code);
  if (form.suffix !== NONE) before.bytes[At.Code + decoded.length - 1] = form.suffix;
  fillState(dice, made);
  fillVectors(dice, made);
  prepareImplied(dice, made);
  for (const operand of decoded.operands) {
    if (operand.type === "relative")
      before.set(At.Code + operand.place.at, dice.pick([0, 30, -50]), operand.place.size);
    if (operand.type === "memory" && !aim(dice, made, operand, chooseTarget(dice, decoded))) return undefined;
  }
  const final = decode(before.bytes, At.Code, bits);
  return typeof final === "string" ? undefined : { decoded: final, before };
}
