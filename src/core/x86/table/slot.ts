import { SizeRule, type Slot } from "../form.ts";
import { Kind, Mark } from "../kinds.ts";
import { findRegister } from "../registers.ts";

const KINDS: Readonly<Partial<Record<string, number>>> = {
  sreg: Kind.Segment,
  creg: Kind.Control,
  dreg: Kind.Debug,
  treg: Kind.Test,
  sti: Kind.Fpu,
  mm: Kind.Mmx,
  xmm: Kind.Xmm,
  ymm: Kind.Ymm,
  zmm: Kind.Zmm,
  tmm: Kind.Tile,
  k: Kind.Mask,
  bnd: Kind.Bound,
  m: Kind.Memory,
  rm: Kind.Memory,
  moffs: Kind.Offset,
  imm: Kind.Immediate,
  rel: Kind.Immediate,
  sdword: Kind.SignedDword,
  udword: Kind.UnsignedDword,
  "[xmm]": Kind.XmmIndexed,
  "[ymm]": Kind.YmmIndexed,
  "[zmm]": Kind.ZmmIndexed,
};

const MARKS: Readonly<Record<string, number>> = {
  "": 0,
  to: Mark.To,
  far: Mark.Far,
  near: Mark.Near,
  short: Mark.Short,
  ":": Mark.Colon,
  "+1": Mark.RegisterPair,
  "+3": Mark.RegisterQuad,
  "{k}": Mark.Mask,
  "{kz}": Mark.Mask | Mark.Zeroing,
  "{er}": Mark.Rounding,
  "{sae}": Mark.SuppressExceptions,
};

const SIZE_RULES: Readonly<Record<string, SizeRule>> = {
  "": SizeRule.Inferred,
  "?": SizeRule.Assumed,
  "!": SizeRule.Required,
  "~": SizeRule.Refused,
  "*": SizeRule.Ignored,
};

const SLOT = /^(?:(to|far|near|short)(\??) )?([\w/[\]]+)(?:=(\d+))?(\+\d)?([?!~*]?)(\{\w+\})?(\{\w+\})?(:?)$/;
const CHOICE = /^([a-z]*)(\d*)(\[\w+\])?$/;

type Draft = { -readonly [Key in keyof Slot]: Slot[Key] };

function addChoice(slot: Draft, choice: string): void {
  const register = findRegister(choice);
  if (register && !choice.startsWith("r8")) {
    slot.register = register;
    slot.kinds |= register.kind;
    return;
  }
  const [, name, bits, index] = CHOICE.exec(choice) ?? [];
  const size = Number(bits) / 8;
  if (name === "r" || name === "rm") slot.kinds |= Kind.Register8 * size;
  if (name === "r") return;
  if (name === "b") {
    slot.elementSize = size;
    slot.marks |= Mark.Broadcast;
  } else if (choice === "1") {
    slot.kinds |= Kind.One;
  } else {
    const kind = name === "sbyte" ? (size === 2 ? Kind.ByteInWord : Kind.ByteInDword) : KINDS[index ?? name];
    if (kind === undefined) throw new Error(`the instruction table has an unknown operand '${choice}'`);
    slot.kinds |= kind;
    slot.size ||= size;
  }
}

function build(notation: string, upperRegisters: boolean): Slot {
  const parts = SLOT.exec(notation);
  if (!parts) throw new Error(`the instruction table has a malformed operand '${notation}'`);
  const [, word = "", optional, choices, keywordBits, run = "", sign, first = "", second = "", colon] = parts;
  const marks = MARKS[word] | MARKS[run] | MARKS[colon] | MARKS[first] | MARKS[second];
  const slot: Draft = {
    text: `${word && !optional ? `${word} ` : ""}${choices}${run}${first}${second}${colon}`,
    kinds: 0,
    register: undefined,
    size: 0,
    keywordSize: 0,
    sizeRule: SIZE_RULES[sign],
    elementSize: 0,
    marks,
    requiredMarks: (optional ? 0 : MARKS[word]) | MARKS[colon],
  };
  for (const choice of choices.split("/")) addChoice(slot, choice);
  slot.keywordSize = Number(keywordBits) / 8 || slot.size;
  if (slot.sizeRule === SizeRule.Ignored) slot.marks |= Mark.Distance;
  if (slot.size === 0 && slot.sizeRule !== SizeRule.Ignored) slot.sizeRule = SizeRule.Refused;
  if (upperRegisters) slot.kinds |= (slot.kinds & Kind.Vector) << 3;
  return slot;
}

const parsed = [new Map<string, Slot>(), new Map<string, Slot>()];

/** `upperRegisters` lets it take `xmm16` and up. */
export function parseSlot(notation: string, upperRegisters: boolean): Slot {
  const known = parsed[Number(upperRegisters)];
  let slot = known.get(notation);
  if (!slot) known.set(notation, (slot = build(notation, upperRegisters)));
  return slot;
}
