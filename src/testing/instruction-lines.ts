// Seeded lines of source for every form in the instruction table: mostly right, with the slips and the
// oddities that tell one assembler from another.

import type { Form, Slot } from "../core/x86/form.ts";
import { SIZE_NAMES } from "../core/x86/instruction.ts";
import { Kind, Mark } from "../core/x86/kinds.ts";
import { allPrefixNames } from "../core/x86/prefixes.ts";
import { allRegisters, type Register, Rex } from "../core/x86/registers.ts";
import type { Dice } from "./dice.ts";

/** What the lines use, to go before them. `later` is to be defined after them. */
export const SYMBOLS = "earlier equ 8\nstart:";

const NUMBERS =
  "0 1 2 5 -1 64 127 128 -128 -129 255 256 -256 -257 508 512 -512 8128 8192 0x7fff 0x8000 0xff80 0xffff 0x10000 " +
  "-0x8001 0x7fffffff 0x80000000 0xffffff80 0xffffffff 0x100000000 -0x80000000 -0x80000001 0x123456789abcdef0 " +
  "0xffffffffffffff80 earlier 'a' 2+3 $-$";
const SIZES = Object.values(SIZE_NAMES);
const REGISTERS = allRegisters();

export class LineMaker {
  constructor(
    private readonly dice: Dice,
    private readonly bits: number,
  ) {}

  line(form: Form): string {
    const { dice } = this;
    const operands = form.slots.map((slot) => this.operand(slot));
    if (dice.chance(0.03)) operands.splice(dice.below(operands.length), 1);
    if (dice.chance(0.08)) operands.splice(dice.below(operands.length + 1), dice.below(2), this.anything());
    // NASM crashes on some prefixes before these.
    const takesPrefixes = form.mnemonic !== "fwait" && form.addressSize === 0;
    const prefixes =
      takesPrefixes && dice.chance(0.15) ? dice.list(dice.between(1, 2), () => `${this.prefix()} `) : [];
    return `${prefixes.join("")}${form.mnemonic} ${operands.join(", ").replace(":, ", ":")}`;
  }

  private prefix(): string {
    const { dice } = this;
    return dice.chance(0.7)
      ? dice.pick(allPrefixNames())
      : dice.word("es cs fs {rex} {vex} {vex2} {vex3} {evex}");
  }

  private anything(): string {
    const { dice } = this;
    return dice.pick([
      dice.pick(REGISTERS).name,
      this.register(Kind.General),
      this.address(0),
      dice.word(NUMBERS),
    ]);
  }

  private operand(slot: Slot): string {
    const { dice } = this;
    const isRegister = slot.kinds & Kind.AnyRegister && (!(slot.kinds & Kind.AnyMemory) || dice.chance(0.4));
    const isBroadcast = !isRegister && slot.elementSize > 0 && dice.chance(0.4);
    let text = isRegister ? (slot.register?.name ?? this.register(slot.kinds)) : this.value(slot);
    if (isBroadcast)
      text += `{1to${dice.chance(0.9) ? slot.size / slot.elementSize : dice.word("2 4 8 16 32")}}`;
    const size = SIZE_NAMES[isBroadcast ? slot.elementSize : slot.keywordSize];
    if (!isRegister && size && dice.chance(0.5)) text = `${size} ${text}`;
    else if (!isRegister && dice.chance(0.1)) text = `${dice.pick(SIZES)} ${text}`;
    if (slot.kinds & Kind.AnyImmediate && dice.chance(0.15)) text = `strict ${text}`;
    return this.marked(text, isRegister ? slot : { ...slot, marks: slot.marks & ~Mark.RoundingOrSae });
  }

  private marked(text: string, slot: Slot): string {
    const { dice } = this;
    const wants = (mark: Mark, words: string): string => {
      const slip = slot.marks & Mark.Colon ? 0 : 0.004;
      const chance = slot.requiredMarks & mark ? 0.95 : slot.marks & mark ? 0.4 : slip;
      return dice.chance(chance) ? dice.pick(words.split("|")) : "";
    };
    return [
      wants(Mark.To, "to ") ||
        wants(Mark.Far, "far ") ||
        wants(Mark.Near, "near ") ||
        wants(Mark.Short, "short "),
      text,
      wants(Mark.RegisterPair, "+1") || wants(Mark.RegisterQuad, "+3"),
      wants(Mark.Mask, "{k1}|{k7}"),
      wants(Mark.Zeroing, "{z}"),
      wants(Mark.Rounding, ", {rn-sae}|, {rd-sae}|, {rz-sae}") || wants(Mark.SuppressExceptions, ", {sae}"),
      slot.requiredMarks & Mark.Colon ? ":" : "",
    ].join("");
  }

  private value({ kinds, text }: Slot): string {
    const { dice } = this;
    if (kinds & Kind.AnyMemory) return this.address(kinds);
    if (text.includes("rel")) return dice.word("$ $+20 $+129 $+130 $+131 $-125 $-126 $-127 $+900 $-900");
    if (kinds === Kind.One) return "1";
    return dice.chance(0.1) ? dice.word("later start") : dice.word(NUMBERS);
  }

  private register(kinds: number): string {
    const isPossible = ({ number, rex }: Register): boolean =>
      this.bits === 64 || (number < 8 && rex !== Rex.Present);
    const takesAny = this.dice.chance(0.05);
    return this.dice.pick(
      REGISTERS.filter((register) => register.kind & kinds && (takesAny || isPossible(register))),
    ).name;
  }

  private addressRegisters(kinds: number): string[] {
    const { dice, bits } = this;
    const size = dice.chance(0.75) ? bits : dice.pick([16, 32, 32, 64]);
    if (size === 16 && !(kinds & Kind.VectorIndexed)) {
      return dice.chance(0.1)
        ? [dice.word("ax si*1 si*2 bx"), "bx"]
        : [dice.word("bx bp"), dice.word("si di")].slice(dice.below(2), dice.between(1, 2));
    }
    const general = size === 64 ? Kind.Register64 : Kind.Register32;
    const scaled = (name: string): string => {
      const scale = dice.word("1 1 2 2 4 8 8 3 5 9");
      return dice.pick([name, `${name}*${scale}`, `${name}*${scale}`, `${scale}*${name}`]);
    };
    const vector = kinds & Kind.XmmIndexed ? Kind.Xmm : kinds & Kind.YmmIndexed ? Kind.Ymm : Kind.Zmm;
    if (kinds & Kind.VectorIndexed)
      return [scaled(this.register(vector)), this.register(general)].slice(0, dice.between(1, 2));
    return [this.register(general), scaled(this.register(general))].slice(dice.below(2), dice.between(1, 2));
  }

  private address(kinds: number): string {
    const { dice } = this;
    const terms = kinds === Kind.Offset ? [] : this.addressRegisters(kinds);
    if (dice.chance(0.3)) terms.reverse();
    while (terms.length === 0 || dice.chance(0.45)) {
      const term = dice.chance(0.15) ? dice.word("later start") : dice.word(NUMBERS);
      terms.splice(dice.chance(0.8) ? terms.length : 0, 0, term);
    }
    const keyword = dice.chance(0.15)
      ? `${dice.word("byte word dword qword nosplit nosplit rel abs a32 a16")} `
      : "";
    const segment = dice.chance(0.08) ? `${dice.word("es cs ss ds fs gs")}:` : "";
    if (dice.chance(0.03) && terms.length > 1) return `${segment}${terms[0]}[${terms.slice(1).join("+")}]`;
    return `[${keyword}${segment}${terms.join(dice.chance(0.03) ? "," : "+")}]`;
  }
}
