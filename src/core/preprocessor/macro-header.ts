import { low32 } from "../source/integer.ts";
import type { Span } from "../source/sources.ts";
import { readNumber } from "../syntax/numbers.ts";
import { ArgumentList } from "./argument-list.ts";
import type { Cursor } from "./cursor.ts";
import type { Arity, MacroHeader } from "./multiline-macros.ts";
import { expandName, expandRest, expected } from "./operands.ts";
import type { State } from "./state.ts";
import { cite, countOf } from "./token-list.ts";
import { TokenKind } from "./token.ts";

function readCount(state: State, cursor: Cursor, what: string): number | undefined {
  const reading =
    cursor.kind === TokenKind.Number ? readNumber(cursor.tokens[cursor.at].name.text) : undefined;
  const count = reading && low32(reading.value) >= 0 ? low32(reading.value) : expected(state, cursor, what);
  cursor.at++;
  return count;
}

/** Reads `2`, `1-3`, `1-*` or `2+`. */
export function readArity(state: State, cursor: Cursor): Arity {
  const minimum = readCount(state, cursor, "the number of parameters, such as 0") ?? 0;
  let maximum = minimum;
  if (cursor.accept(TokenKind.Minus)) {
    const { span } = cursor;
    maximum = cursor.accept(TokenKind.Star)
      ? Infinity
      : (readCount(state, cursor, "a number or '*' after '-'") ?? minimum);
    if (maximum < minimum)
      state.messages.error(`a macro cannot take at least ${minimum} and at most ${maximum} arguments`, span);
  }
  return {
    minimum,
    maximum: Math.max(minimum, maximum),
    isGreedy: cursor.accept(TokenKind.Plus) !== undefined,
  };
}

/** Reads what follows a macro's name in its `%macro` line, which has been expanded. */
function readMacroForm(state: State, cursor: Cursor): Omit<MacroHeader, "name"> {
  const { messages } = state;
  const arity = readArity(state, cursor.skipWhitespace());
  const isListed = !cursor.acceptWord(".nolist");
  const defaults = new ArgumentList(cursor.tokens, Math.min(cursor.at, cursor.tokens.length), state);
  if (defaults.endsInComma && !state.hasSaneEmptyArguments) {
    defaults.dropLast();
    messages.warn(
      "pp-macro-params-legacy",
      "the comma after the last default is ignored",
      cursor.tokens.at(-1),
    );
  }
  const optional = arity.maximum - arity.minimum;
  if (defaults.count > optional && !arity.isGreedy) {
    const message = `this gives ${countOf(defaults.count, "default")} for ${countOf(optional, "optional parameter")}`;
    messages.warn("pp-macro-defaults", message, cursor.skipWhitespace().span);
  }
  return { arity, isListed, defaults };
}

export function readMacroHeader(state: State, cursor: Cursor): MacroHeader | undefined {
  const name = expandName(state, cursor).accept(TokenKind.Identifier);
  if (!name) return expected(state, cursor, "the name of a macro");
  return { name: name.name, ...readMacroForm(state, expandRest(state, cursor)) };
}

export function warnOfOverlap(state: State, { name, arity }: MacroHeader, span: Span): void {
  if (!state.multilineMacros.hasOverlap(name, arity)) return;
  const message = `there is already a macro ${cite(name.text)} that takes this many arguments`;
  state.messages.warn("pp-macro-redef-multi", message, span);
}
