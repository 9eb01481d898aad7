// The standard single-line macros. None exists until its name turns up in the source.

import { Definition, InlineMacro } from "../inline-macros.ts";
import type { Name } from "../names.ts";
import { quote } from "../quoting.ts";
import type { State } from "../state.ts";
import { NOWHERE } from "../token-list.ts";
import { makeFunction } from "./functions.ts";

/** Gives the body of a macro at the moment of a call. */
type Reading = (state: State) => string;

function pad(values: readonly number[], separator: string): string {
  return values.map((value) => `${value}`.padStart(2, "0")).join(separator);
}

function clockMacros(prefix: string, shift: (now: Date) => Date): Record<string, Reading> {
  const date = ({ options }: State, separator: string): string => {
    const now = shift(options.now);
    return pad([now.getUTCFullYear(), now.getUTCMonth() + 1, now.getUTCDate()], separator);
  };
  const time = ({ options }: State, separator: string): string => {
    const now = shift(options.now);
    return pad([now.getUTCHours(), now.getUTCMinutes(), now.getUTCSeconds()], separator);
  };
  return {
    [`${prefix}DATE`]: (state) => `"${date(state, "-")}"`,
    [`${prefix}DATE_NUM`]: (state) => date(state, ""),
    [`${prefix}TIME`]: (state) => `"${time(state, ":")}"`,
    [`${prefix}TIME_NUM`]: (state) => time(state, ""),
  };
}

const POINTER_SIZES: Readonly<Record<number, string>> = { 32: "dword", 64: "qword" };

/** `__?NAME?__` for each name here. It has the alias `__NAME__`, even if it has no body. */
const BODIES: Readonly<Record<string, string | Reading | undefined>> = {
  NASM_MAJOR: "2",
  NASM_MINOR: "16",
  NASM_SUBMINOR: "1",
  NASM_PATCHLEVEL: "0",
  NASM_SNAPSHOT: undefined,
  NASM_VERSION_ID: "002100100h",
  NASM_VER: '"2.16.01"',
  OUTPUT_FORMAT: ({ options }) => options.formatName,
  DEBUG_FORMAT: undefined,
  FILE: ({ input }) => quote(input.origin.path),
  LINE: ({ input }) => `${input.origin.line}`,
  BITS: ({ host }) => `${host.bits()}`,
  PTR: ({ host }) => POINTER_SIZES[host.bits()] ?? "word",
  PASS: ({ host, options }) => `${options.dependenciesOnly ? 0 : host.pass()}`,
  ...clockMacros("", (now) => new Date(now.getTime() - 60_000 * now.getTimezoneOffset())),
  ...clockMacros("UTC_", (now) => now),
  POSIX_TIME: ({ options }) => `${Math.floor(options.now.getTime() / 1000)}`,
  SECT: "",
  SECTALIGN_ALIGN_UPDATES_SECTION: "1",
  FLOAT_DAZ: "nodaz",
  FLOAT_ROUND: "near",
  FLOAT: "__?FLOAT_DAZ?__,__?FLOAT_ROUND?__",
};

/** Words of the assembler, in any letter case. Each is a macro for itself, so that `%ifdef` finds it. */
const KEYWORD =
  /^(?:infinity|[qs]?nan|float(?:8|16|32|64|80[me]|128[lh])|utf(?:16|32)(?:[lb]e)?|ilog2[ewfc])$/;

function define(state: State, body: string | Reading): Definition {
  if (typeof body === "string") return new Definition(state.lexer.scanAt(body, NOWHERE));
  return new Definition([], undefined, false, (called) => state.lexer.scanAt(body(state), called));
}

function makeUnderscored(state: State, folded: Name): InlineMacro | undefined {
  const [, mark, word] = /^__(\??)(\w+)\1__$/.exec(folded.text) ?? [];
  if (!word) return undefined;
  const isKeyword = KEYWORD.test(word);
  const key = isKeyword ? word : word.toUpperCase();
  if (!isKeyword && !Object.hasOwn(BODIES, key)) return undefined;
  const body = isKeyword ? "%?" : BODIES[key];
  const name = state.host.names.intern(`__${mark}${key}${mark}__`);
  if (mark)
    return body === undefined ? undefined : new InlineMacro(name, !isKeyword, define(state, body), undefined);
  const alias = new Definition(state.lexer.scanAt(`__?${key}?__`, NOWHERE), undefined, true);
  return new InlineMacro(name, !isKeyword, alias, undefined);
}

export function makeStandardInlineMacro(state: State, folded: Name): InlineMacro | undefined {
  const first = folded.text[0];
  if (first === "_") return makeUnderscored(state, folded);
  const definition = first === "%" ? makeFunction(state, folded.text) : undefined;
  return definition && new InlineMacro(folded, false, definition, undefined);
}
