// The directives that define and remove single-line macros.

import type { Cursor } from "../cursor.ts";
import { evaluateRest, readExpression, readSwitch } from "../expressions.ts";
import { Definition } from "../inline-macros.ts";
import {
  acceptMacroName,
  expandRest,
  expected,
  expectEnd,
  readMacroName,
  readString,
  unquoteText,
} from "../operands.ts";
import { scanString, substring } from "../standard/functions.ts";
import type { State } from "../state.ts";
import { spell, type Tokens } from "../token-list.ts";
import { type Token, TokenKind } from "../token.ts";
import { readParameterList } from "./parameter-list.ts";
import type { Handler } from "./table.ts";

/** Reads what follows the macro's name. */
type Definer = (state: State, cursor: Cursor, name: Token) => Definition | undefined;

function asWritten(state: State, cursor: Cursor): Definition {
  const parameters = readParameterList(state, cursor);
  const body = cursor.skipWhitespace().rest();
  return new Definition(body, parameters?.signatureFor(body));
}

function asExpanded(state: State, cursor: Cursor): Definition {
  const parameters = readParameterList(state, cursor);
  cursor.skipWhitespace();
  if (parameters) cursor.replaceRest(parameters.protect(cursor.rest()));
  const body = expandRest(state, cursor).tokens;
  return new Definition(body, parameters?.signatureFor(body));
}

function asAlias(state: State, cursor: Cursor): Definition | undefined {
  const parameters = readParameterList(state, cursor);
  const target = acceptMacroName(cursor.skipWhitespace());
  if (!target) return expected(state, cursor, "the name of the macro that the alias stands for");
  return new Definition([target], parameters?.signatureFor([]), true);
}

/** A definer of a macro without parameters, from operands that are expanded first. */
function computed(compute: (state: State, cursor: Cursor, name: Token) => Tokens | undefined): Definer {
  return (state, cursor, name) => {
    const body = compute(state, expandRest(state, cursor).skipWhitespace(), name);
    return body && new Definition(body);
  };
}

function asValue(state: State, cursor: Cursor, name: Token): Definition | undefined {
  const value = evaluateRest(state, cursor);
  return value === undefined ? undefined : new Definition(state.make.number(value, name));
}

function asTokens(state: State, cursor: Cursor): Tokens | undefined {
  const text = readString(state, cursor, "source text");
  return text && scanString(state, text);
}

function asPath(state: State, cursor: Cursor): Tokens | undefined {
  const token = readString(state, cursor, "a file name");
  if (!token) return undefined;
  expectEnd(state, cursor);
  const name = unquoteText(state, token);
  return [state.make.string(state.host.sources.find(name) ?? name, token)];
}

function asLength(state: State, cursor: Cursor, name: Token): Tokens | undefined {
  const token = readString(state, cursor, "a string");
  return token && state.make.number(state.unquote(token).length, name);
}

function asConcatenation(state: State, cursor: Cursor, name: Token): Tokens | undefined {
  let text = "";
  while (!cursor.skipWhitespace().isAtEnd) {
    if (cursor.accept(TokenKind.Comma)) continue;
    const token = readString(state, cursor, "strings");
    if (!token) return undefined;
    text += state.unquote(token);
  }
  return [state.make.string(text, name)];
}

function asSubstring(state: State, cursor: Cursor, name: Token): Tokens | undefined {
  const token = readString(state, cursor, "a string");
  if (!token) return undefined;
  cursor.skipWhitespace().accept(TokenKind.Comma);
  if (cursor.skipWhitespace().isAtEnd) return expected(state, cursor, "the position of the first character");
  const first = readExpression(state, cursor);
  if (first === undefined) return undefined;
  // Any token will do for the comma.
  cursor.at++;
  const length = cursor.skipWhitespace().isAtEnd ? 1 : readExpression(state, cursor);
  if (length === undefined) return undefined;
  return [state.make.string(substring(state.unquote(token), Number(first), Number(length)), name)];
}

/** Each of these is two directives: `%define` and `%idefine`, and so on. */
export const DEFINERS: Readonly<Record<string, Definer>> = {
  define: asWritten,
  xdefine: asExpanded,
  defalias: asAlias,
  assign: asValue,
  defstr: computed((state, cursor, name) => [state.make.string(state.spell(cursor.rest()), name)]),
  deftok: computed(asTokens),
  pathsearch: computed(asPath),
  strlen: computed(asLength),
  strcat: computed(asConcatenation),
  substr: computed(asSubstring),
};

export function definingDirective(definer: Definer, isCaseSensitive: boolean): Handler {
  return (state, cursor) => {
    const name = readMacroName(state, cursor);
    const listing = state.input.listingWith("s");
    const parameters = listing && /^\(.*?\)/.exec(spell(cursor.tokens.slice(cursor.at)))?.[0];
    const definition = name && definer(state, cursor, name);
    if (!definition) return;
    state.inlineMacros.define(name, isCaseSensitive, definition);
    if (!listing) return;
    const directive = `%${isCaseSensitive ? "" : "i"}${definition.isAlias ? "defalias" : "define"}`;
    const head = name.name.text + (definition.signature ? parameters?.replaceAll(" ", "") : "");
    listing.remark(`${directive} ${head} ${spell(definition.body)}`);
  };
}

export function undefine(state: State, cursor: Cursor, evenAlias: boolean): void {
  const name = readMacroName(state, cursor);
  if (!name) return;
  expectEnd(state, cursor);
  state.inlineMacros.undefine(name, evenAlias);
}

export function switchAliases(state: State, cursor: Cursor): void {
  state.inlineMacros.followsAliases = readSwitch(state, expandRest(state, cursor));
}
