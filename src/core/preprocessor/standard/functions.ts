// The preprocessor functions: `%eval()`, `%str()`, `%isdef()` and the rest.

import { fromBigInt, type Integer, toUnsigned } from "../../source/integer.ts";
import { findCondition } from "../conditions.ts";
import { Cursor } from "../cursor.ts";
import { Definition, ParameterFlag, Signature } from "../inline-macros.ts";
import { unquoteText } from "../operands.ts";
import type { State } from "../state.ts";
import { cite, countOf, spell, type Tokens } from "../token-list.ts";
import { type Token, TokenKind } from "../token.ts";

interface PreprocessorFunction {
  readonly parameters: readonly ParameterFlag[];
  /** How many arguments it needs, if that is not one for each parameter. */
  readonly minimum?: number;
  readonly compute: (state: State, called: Token, args: readonly Tokens[]) => Tokens;
}

/** The value of an evaluated argument, which is empty if it was left out or malformed. */
function valueOf(argument: Tokens, fallback = 0): Integer {
  return argument.length === 0 ? fallback : fromBigInt(BigInt(spell(argument)));
}

/** The content of a quoted argument. It is left unquoted only when expansion has been given up. */
function textOf(state: State, argument: Tokens): string {
  return argument.at(0)?.kind === TokenKind.String ? state.unquote(argument[0]) : "";
}

/** Positions count from 1. A negative length counts back from the end: -1 is all the rest. */
export function substring(text: string, first: number, length: number): string {
  const start = Math.max(first - 1, 0);
  return text.slice(start, Math.max(length < 0 ? text.length + length + 1 : start + length, 0));
}

/** The tokens that a string spells. */
export function scanString(state: State, token: Token): Tokens {
  state.budget.spendOnText(token.name.text.length);
  return state.lexer.scanAt(unquoteText(state, token), token);
}

function joinWithCommas(state: State, called: Token, args: readonly Tokens[]): Tokens {
  if (args.length === 1) return args[0];
  const comma = state.make.token(TokenKind.Comma, ",", called);
  return args.flatMap((argument, index) => (index === 0 ? argument : [comma, ...argument]));
}

function select(state: State, called: Token, args: readonly Tokens[]): Tokens {
  const choice = valueOf(args[0]);
  if (choice >= 1 && choice < args.length) return args[Number(choice)];
  const message = `${cite(called.name.text)} has ${countOf(args.length - 1, "choice")}, so ${choice} selects nothing`;
  state.messages.warn("pp-sel-range", message, called);
  return [];
}

const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ@_";
const MOST_DIGITS = 253;

/** A positive width is exact. Any other is the least. */
function formatNumber(state: State, called: Token, args: readonly Tokens[]): Tokens {
  const base = valueOf(args[2], 10);
  let width = Number(valueOf(args[1], -1));
  if (base < 2 || base > DIGITS.length) {
    state.messages.error(
      `${cite(called.name.text)} takes a base from 2 to ${DIGITS.length}, not ${base}`,
      called,
    );
    return [];
  }
  if (Math.abs(width) > MOST_DIGITS) {
    state.messages.error(`${cite(called.name.text)} writes at most ${MOST_DIGITS} digits`, called);
    width = -1;
  }
  let text = "";
  for (let rest = toUnsigned(valueOf(args[0])); rest > 0n; rest /= BigInt(base)) {
    text = DIGITS[Number(rest % BigInt(base))] + text;
  }
  text = text.padStart(Math.abs(width), "0");
  return [state.make.string(width > 0 ? text.slice(-width) : text, called)];
}

const VALUE = ParameterFlag.Evaluated;
const TEXT = ParameterFlag.Quoted | ParameterFlag.KeepsString;

const FUNCTIONS: Readonly<Record<string, PreprocessorFunction>> = {
  "%abs": {
    parameters: [VALUE],
    compute: (_state, _called, [value]) => value.filter(({ kind }) => kind !== TokenKind.Minus),
  },
  "%cond": {
    parameters: [VALUE, ParameterFlag.None, ParameterFlag.None],
    minimum: 2,
    compute: (_state, _called, [test, ifTrue, ifFalse]) => (valueOf(test) === 0 ? ifFalse : ifTrue),
  },
  "%count": {
    parameters: [ParameterFlag.Repeated],
    compute: (state, called, args) => state.make.number(args.length, called),
  },
  "%eval": { parameters: [VALUE | ParameterFlag.Repeated], compute: joinWithCommas },
  "%num": { parameters: [VALUE, VALUE, VALUE], minimum: 1, compute: formatNumber },
  // The manual says otherwise, but NASM 2.16.01 evaluates every choice.
  "%sel": { parameters: [VALUE | ParameterFlag.Repeated], minimum: 2, compute: select },
  "%str": { parameters: [ParameterFlag.Quoted | ParameterFlag.Greedy], compute: joinWithCommas },
  "%strcat": {
    parameters: [TEXT | ParameterFlag.Repeated],
    compute: (state, called, args) => [
      state.make.string(args.map((text) => textOf(state, text)).join(""), called),
    ],
  },
  "%strlen": {
    parameters: [TEXT],
    compute: (state, called, [text]) => state.make.number(textOf(state, text).length, called),
  },
  "%substr": {
    parameters: [TEXT, VALUE, VALUE],
    minimum: 2,
    compute: (state, called, [text, first, length]) => [
      state.make.string(
        substring(textOf(state, text), Number(valueOf(first)), Number(valueOf(length, -1))),
        called,
      ),
    ],
  },
  "%tok": {
    parameters: [TEXT],
    compute: (state, _called, [text]) => text.flatMap((token) => scanString(state, token)),
  },
};

function findTest(name: string): PreprocessorFunction | undefined {
  const condition = name.startsWith("%is") ? findCondition(name.slice("%is".length)) : undefined;
  if (!condition) return undefined;
  return {
    parameters: [ParameterFlag.Greedy],
    compute: (state, called, [operands]) => {
      const holds = state.guard.nest(() => condition(state, new Cursor(called, operands, 0)));
      return state.make.number(holds ? 1 : 0, called);
    },
  };
}

/** The function with this name, which is in lower case and starts with `%`. */
export function makeFunction(state: State, name: string): Definition | undefined {
  const found = Object.hasOwn(FUNCTIONS, name) ? FUNCTIONS[name] : findTest(name);
  if (!found) return undefined;
  const { parameters, minimum = parameters.length, compute } = found;
  const signature = new Signature(parameters, minimum, undefined);
  return new Definition([], signature, false, (called, args) => compute(state, called, args));
}
