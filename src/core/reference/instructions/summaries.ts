// A row of the tables is `mnemonics | description | changed flags / cleared flags / undefined flags`.
// Braces list alternatives, as in a shell, and each flag is its first letter.
import { GENERAL } from "./general.ts";
import { VECTOR } from "./vector.ts";
import { X87 } from "./x87.ts";

export interface FlagEffects {
  readonly changed: readonly string[];
  readonly cleared: readonly string[];
  readonly undefined: readonly string[];
}

interface InstructionSummary {
  readonly description: string;
  readonly flags: FlagEffects;
}

const FLOATS: Readonly<Record<string, string>> = {
  ps: "packed single-precision floats",
  pd: "packed double-precision floats",
  ss: "single-precision floats in the lowest element",
  sd: "double-precision floats in the lowest element",
};
const INTEGERS: Readonly<Record<string, string>> = { b: "bytes", w: "words", d: "dwords", q: "qwords" };
const CONVERTED: Readonly<Record<string, string>> = {
  ps: "packed singles",
  pd: "packed doubles",
  ph: "packed half-precision floats",
  ss: "one single",
  sd: "one double",
  si: "one signed integer",
  pi: "two signed dwords",
  dq: "packed signed dwords",
};
const RELATIONS: Readonly<Record<string, string>> = {
  eq: "they are equal",
  neq: "they are not equal",
  lt: "the first is less",
  nlt: "the first is not less",
  le: "the first is less or equal",
  nle: "the first is not less or equal",
  gt: "the first is greater",
  ngt: "the first is not greater",
  ge: "the first is greater or equal",
  nge: "the first is not greater or equal",
  ord: "neither is a NaN",
  unord: "either is a NaN",
};

function expandBraces(pattern: string): string[] {
  const group = /\{([^}]*)\}/.exec(pattern);
  if (!group) return [pattern];
  return group[1].split(",").flatMap((choice) => expandBraces(pattern.replace(group[0], choice)));
}

function readFlags(text = ""): FlagEffects {
  const [changed, cleared = [], left = []] = text
    .split("/")
    .map((letters) => [...letters.trim()].map((letter) => `${letter.toUpperCase()}F`));
  return { changed, cleared, undefined: left };
}

function elementsOf(name: string): string {
  return (/^v?p(?!erm)/.test(name) ? undefined : FLOATS[name.slice(-2)]) ?? INTEGERS[name.slice(-1)];
}

function readRow(row: string): [string, InstructionSummary][] {
  const [patterns, description, flags] = row.split(" | ");
  return patterns
    .split(" ")
    .flatMap(expandBraces)
    .map((name) => [
      name,
      { description: description.replace("*", elementsOf(name)), flags: readFlags(flags) },
    ]);
}

const ROWS = new Map([GENERAL, X87].join("").split("\n").filter(Boolean).flatMap(readRow));
const VECTOR_ROWS = new Map(VECTOR.trim().split("\n").flatMap(readRow));

/** For the mnemonics that spell out what they do. */
function describeBySpelling(name: string): string | undefined {
  if (name.startsWith("hint_nop")) return "Does nothing, with an opcode that is kept for future hints.";
  const [, truncates, from, to] = /^v?cvt(t?)(p[sdhi]|s[sdi]|dq)2(p[sdhi]|s[sdi]|dq)$/.exec(name) ?? [];
  if (from)
    return `Converts ${CONVERTED[from]} to ${CONVERTED[to]}${truncates && ", rounding towards zero"}.`;
  const [, relation, type] = /^v?cmp([a-z]+?)(?:_[ouqs]+?)?([ps][sd])$/.exec(name) ?? [];
  if (relation === "true" || relation === "false")
    return `A comparison of ${FLOATS[type]} that is always ${relation}.`;
  if (!Object.hasOwn(RELATIONS, relation)) return undefined;
  return `Compares ${FLOATS[type]}, and gives all ones where ${RELATIONS[relation]}.`;
}

/** Undefined if the lower-case mnemonic is only known as one of a family. */
export function summariseInstruction(name: string): InstructionSummary | undefined {
  const row = ROWS.get(name) ?? VECTOR_ROWS.get(name) ?? VECTOR_ROWS.get(name.replace(/^v/, ""));
  if (row) return row;
  const description = describeBySpelling(name);
  return description === undefined ? undefined : { description, flags: readFlags() };
}
