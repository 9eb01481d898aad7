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
import { cite, spell, type Tokens } from "../token-list.ts";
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

const enum Cleared {
  Nothing = 0,
  Definitions = 1,
  Aliases = 2,
  Macros = 4,
}

function words(list: string, cleared: Cleared): [string, Cleared][] {
  return list.split(" ").map((word) => [word, cleared]);
}

const CLEARED: ReadonlyMap<string, Cleared> = new Map([
  ...words("define def smacro", Cleared.Definitions),
  ...words("defalias alias salias", Cleared.Aliases),
  ...words("alldefine alldef", Cleared.Definitions | Cleared.Aliases),
  ...words("macro mmacro", Cleared.Macros),
  ...words("all", Cleared.Definitions | Cleared.Aliases | Cleared.Macros),
  ...words("nothing none ignore", Cleared.Nothing),
]);

function clearTables(state: State, cleared: Cleared, inContexts: boolean): void {
  const { contexts, inlineMacros, multilineMacros, budget } = state;
  const clearing = {
    definitions: (cleared & Cleared.Definitions) !== 0,
    aliases: (cleared & Cleared.Aliases) !== 0,
  };
  if (inContexts) return budget.spend(contexts.clear(clearing));
  budget.spend(inlineMacros.globals.size + multilineMacros.size);
  inlineMacros.globals.clear(clearing);
  if (cleared & Cleared.Macros) multilineMacros.clear();
}

export function clear(state: State, cursor: Cursor): void {
  let inContexts = false;
  let hasKind = false;
  for (expandRest(state, cursor); cursor.skipWhitespace().kind === TokenKind.Identifier;) {
    const word = cursor.tokens[cursor.at++];
    const { text } = word.name.folded;
    const cleared = CLEARED.get(text);
    hasKind ||= cleared !== undefined;
    if (cleared !== undefined) clearTables(state, cleared, inContexts);
    else if (["context", "ctx", "global"].includes(text)) inContexts = text !== "global";
    else
      return state.messages.error(
        `${cursor.label} takes define, defalias, alldefine, macro or all, not ${cite(text)}`,
        word,
      );
  }
  if (!hasKind && cursor.isAtEnd) clearTables(state, Cleared.Definitions | Cleared.Macros, inContexts);
  expectEnd(state, cursor);
}
