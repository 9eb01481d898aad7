// Ways to read a directive's operands that many directives share. Each reports what it does not find.

import type { Cursor } from "./cursor.ts";
import type { State } from "./state.ts";
import { cite, kindAt, kindSet, spell } from "./token-list.ts";
import { type Token, TokenKind } from "./token.ts";

const NAME_PARTS = kindSet([
  TokenKind.Identifier,
  TokenKind.PercentWord,
  TokenKind.ContextLocal,
  TokenKind.Number,
]);

export function expected(state: State, cursor: Cursor, what: string): undefined {
  const found = cursor.kind === TokenKind.Whitespace ? "a space" : cite(spell(cursor.rest().slice(0, 1)));
  state.messages.error(`${cursor.label} needs ${what}${cursor.isAtEnd ? "" : `, not ${found}`}`, cursor.span);
  return undefined;
}

export function expandRest(state: State, cursor: Cursor): Cursor {
  return cursor.replaceRest(state.expander.expand(cursor.tokens, cursor.at));
}

/** A name is not expanded, unless it is written in several parts, as `foo%$bar` is. */
export function expandName(state: State, cursor: Cursor): Cursor {
  const { tokens, at } = cursor.skipWhitespace();
  let end = at + 1;
  while (NAME_PARTS[kindAt(tokens, end)] === 1) end++;
  if (end === at + 1) return cursor;
  return cursor.replaceRest([...state.expander.expand(tokens.slice(at, end), 0), ...tokens.slice(end)]);
}

export function acceptMacroName(cursor: Cursor): Token | undefined {
  return cursor.accept(TokenKind.Identifier) ?? cursor.accept(TokenKind.ContextLocal);
}

export function readMacroName(state: State, cursor: Cursor): Token | undefined {
  return acceptMacroName(expandName(state, cursor)) ?? expected(state, cursor, "the name of a macro");
}

export function trailingMessage(cursor: Cursor): string {
  return `${cursor.label} ignores ${cite(spell(cursor.rest()).trim())} at the end of its line`;
}

/** Warns if anything is left, even a space. */
export function expectEnd(state: State, cursor: Cursor): void {
  if (!cursor.isAtEnd)
    state.messages.warn("pp-trailing", trailingMessage(cursor), cursor.skipWhitespace().span);
}

export function readString(state: State, cursor: Cursor, what: string): Token | undefined {
  return cursor.skipWhitespace().accept(TokenKind.String) ?? expected(state, cursor, `${what} in quotes`);
}

const SPACE = 0x20;
const ALLOWED_CONTROLS = "\x07\b\t\x1b";

/** The content of a string that serves as a name or as source text. */
export function unquoteText(state: State, token: Token): string {
  const text = state.unquote(token);
  state.budget.spend(text.length);
  for (let at = 0; at < text.length; at++) {
    if (text.charCodeAt(at) >= SPACE || ALLOWED_CONTROLS.includes(text[at])) continue;
    state.messages.error("this string may not hold a control character", token);
    return text.slice(0, at);
  }
  return text;
}
