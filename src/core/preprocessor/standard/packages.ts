// The packages of `%use`.

import { BodyLine } from "../body.ts";
import type { Cursor } from "../cursor.ts";
import { toLowerCase } from "../names.ts";
import { expandRest, expected, expectEnd } from "../operands.ts";
import type { State } from "../state.ts";
import type { Tokens } from "../token-list.ts";
import { TokenKind } from "../token.ts";
import { loadSmartAlignment } from "./alignment.ts";
import { LIST } from "./arities.ts";
import { loadMasm } from "./masm.ts";
import { ANY_CASE, type Toolkit } from "./toolkit.ts";

/** Defines a package's macros, and gives the lines with which it starts. */
type Loader = (tools: Toolkit) => Tokens[];

function loadAlternateRegisters(tools: Toolkit): Tokens[] {
  ["ax", "cx", "dx", "bx", "sp", "bp", "si", "di"].forEach((word, number) => {
    const low = `${word.replace("x", "")}l`;
    const high = number < 4 && { h: `${word[0]}h` };
    const names = { "": `r${word}`, d: `e${word}`, w: word, b: low, l: low, ...high };
    for (const [suffix, name] of Object.entries(names)) tools.define(`r${number}${suffix}`, name, ANY_CASE);
    tools.define(`r${number + 8}l`, `r${number + 8}b`, ANY_CASE);
  });
  return [];
}

const FLOAT_CONSTANTS = { Inf: "__?Infinity?__", NaN: "__?QNaN?__", QNaN: "__?QNaN?__", SNaN: "__?SNaN?__" };
const FLOAT_FORMATS = "float8 float16 bfloat16 float32 float64 float80m float80e float128l float128h";

function loadFloatingPoint(tools: Toolkit): Tokens[] {
  tools.defineAll(FLOAT_CONSTANTS);
  for (const format of FLOAT_FORMATS.split(" ")) tools.defineFunction(format, `__?${format}?__(x)`);
  tools.addMacro("bf16", {
    arity: LIST,
    run: (_, { args }) => args.map((value) => tools.line`dw __?bfloat16?__(${value})`),
  });
  return [];
}

/** For each ending of `ilog2`, that of the assembler's operator. */
const ROUNDINGS = { "": "e", e: "e", w: "w", fw: "w", f: "f", c: "c" };

function loadIntegerFunctions(tools: Toolkit): Tokens[] {
  for (const [suffix, rounding] of Object.entries(ROUNDINGS))
    tools.defineFunction(`ilog2${suffix}`, `(__?ilog2${rounding}?__(x))`, ANY_CASE);
  tools.defineFunction("ilog2cw", "(__?ilog2w?__(x) * 0 + __?ilog2c?__(x))", ANY_CASE);
  return [];
}

const PACKAGES: Readonly<Record<string, Loader>> = {
  altreg: loadAlternateRegisters,
  fp: loadFloatingPoint,
  ifunc: loadIntegerFunctions,
  masm: loadMasm,
  smartalign: loadSmartAlignment,
};

export const PACKAGE_NAMES = Object.keys(PACKAGES);

export function isPackage(name: string): boolean {
  return PACKAGE_NAMES.includes(name);
}

/** The name is given in lower case. */
export function readPackageName(state: State, cursor: Cursor): string | undefined {
  expandRest(state, cursor.skipWhitespace());
  const token = cursor.accept(TokenKind.Identifier) ?? cursor.accept(TokenKind.String);
  if (!token) return expected(state, cursor, "the name of a package");
  expectEnd(state, cursor.skipWhitespace());
  return toLowerCase(token.kind === TokenKind.String ? state.unquote(token) : token.name.text);
}

export function openPackage(state: State, name: string): void {
  const { tools } = state;
  const upper = name.toUpperCase();
  state.usedPackages.add(name);
  tools.define(`__?USE_${upper}?__`, "");
  // In NASM 2.16.01 the alias lacks an underscore, and so leads nowhere.
  tools.defineAlias(`__USE_${upper}__`, `__?USE${upper}?__`);
  const lines = PACKAGES[name](tools);
  state.input.openBuiltIn(lines.map((tokens) => new BodyLine(tokens, state.input.origin, undefined)));
}
