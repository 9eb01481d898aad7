import { FieldKind, type Form, FormFlag, NONE, Scheme, SizeRule } from "../form.ts";
import { Kind } from "../kinds.ts";

const SCHEMES: Readonly<Record<string, Scheme>> = { vex: Scheme.Vex, xop: Scheme.Xop, evex: Scheme.Evex };
const ESCAPES = ["", "0f", "0f38", "0f3a"];
const MANDATORY_PREFIXES = ["66", "f2", "f3"];
const FIELD_SIZES: Readonly<Record<string, number>> = { b: 1, w: 2, d: 4, q: 8, z: 0 };

export function mapNumber(word: string): number {
  return word.startsWith("map") ? Number(word.slice(3)) : ESCAPES.indexOf(word);
}

/** The scheme of a row, before the rest of it is parsed. */
export function schemeOf(encoding: string): Scheme {
  const dot = encoding.indexOf(".");
  return dot < 0 ? Scheme.Legacy : SCHEMES[encoding.slice(0, dot)];
}

/** The operands that are neither implied nor immediates. `lea` takes a number as an address. */
function placeableOperands({ slots }: Form): number[] {
  return [...slots.keys()].filter((index) => {
    const { register, kinds, sizeRule } = slots[index];
    return !register && (!(kinds & Kind.AnyImmediate) || sizeRule === SizeRule.Ignored);
  });
}

/** A letter for each placeable operand, as `/rvm` has them. */
function usualPlaces(form: Form, operands: readonly number[]): string {
  const inMemory = operands.findIndex((index) => form.slots[index].kinds & Kind.AnyMemory);
  const others = form.digit === NONE ? ["r", "v", "s"] : ["v"];
  others.splice(inMemory < 0 ? Math.min(operands.length - 1, 2) : inMemory, 0, "m");
  return others.join("");
}

function placeOperands(form: Form, notation: string): void {
  const operands = placeableOperands(form);
  if (/^\d/.test(notation)) form.digit = Number(notation);
  const places = notation.length > 1 ? notation : usualPlaces(form, operands);
  operands.forEach((operand, position) => {
    const place = places[position];
    if (place === "r") form.regOperand = operand;
    else if (place === "m") form.rmOperand = operand;
    else if (place === "v") form.vvvvOperand = operand;
    else if (place === "x") form.indexOperand = operand;
    else if (place === "s") form.fields.push({ kind: FieldKind.Register, size: 1, operand });
  });
}

function nextImmediate({ slots, fields }: Form): number {
  return slots.findIndex(
    (slot, index) =>
      slot.kinds & Kind.AnyImmediate & ~Kind.One && !fields.some((field) => field.operand === index),
  );
}

function addField(form: Form, [letter, width, sign]: string): void {
  const size = FIELD_SIZES[width];
  if (letter === "p") {
    const offset = form.slots.length - 1;
    form.fields.push({ kind: FieldKind.Plain, size, operand: offset });
    form.fields.push({ kind: offset === 0 ? FieldKind.SegmentOf : FieldKind.Plain, size: 2, operand: 0 });
    return;
  }
  const immediate = sign === "u" ? FieldKind.Unsigned : sign === "s" ? FieldKind.Signed : FieldKind.Plain;
  form.fields.push({
    kind: letter === "j" ? FieldKind.Relative : immediate,
    size,
    operand: nextImmediate(form),
  });
}

function addByte(form: Form, word: string): void {
  const atStart = form.map === 0 && form.opcode.length === 0;
  const byte = parseInt(word, 16);
  if (atStart && MANDATORY_PREFIXES.includes(word)) form.mandatoryPrefix = byte;
  else if (atStart && ESCAPES.includes(word)) form.map = mapNumber(word);
  else if (form.rmOperand !== NONE) form.suffix = byte;
  else form.opcode.push(byte);
  if (word.endsWith("+r")) form.opcodeOperand = placeableOperands(form)[0];
}

function applyWord(form: Form, word: string): void {
  if (/^[ijp][bwdqz][us]?$/.test(word)) addField(form, word);
  else if (/^(0f3[8a]|[\da-f]{2}(\+r)?)$/.test(word)) addByte(form, word);
  else if (word.startsWith("/")) placeOperands(form, word.slice(1));
  else if (word.includes(".")) form.vectorLength = "xyz".indexOf(word.slice(word.indexOf(".") + 1));
  else if (/^w[01]$/.test(word)) form.w = Number(word[1]);
  else if (/^o\d\d$/.test(word)) form.operandSize = Number(word.slice(1));
  else if (/^a\d\d$/.test(word)) form.addressSize = Number(word.slice(1));
  else if (word.startsWith("map")) form.map = mapNumber(word);
  else if (word === "np") form.flags |= FormFlag.NoPrefix;
  else if (word === "moffs") addOffset(form);
  else throw new Error(`the instruction table has an unknown code '${word}'`);
}

function addOffset(form: Form): void {
  const operand = form.slots.findIndex((slot) => slot.kinds & Kind.Offset);
  form.fields.push({ kind: FieldKind.Offset, size: 0, operand });
}

/** Fills in a form, whose slots are set, from the encoding part of its row. */
export function parseOpcode(form: Form, encoding: string): void {
  for (const word of encoding.split(" ")) if (word !== "") applyWord(form, word);
}
