import { objectList } from "../source/shapes.ts";
import type { Span } from "../source/sources.ts";
import { type Token, TokenKind } from "./token.ts";

export type Tokens = readonly Token[];

export const NO_TOKENS: Tokens = objectList();

export const NOWHERE: Span = { start: 0, end: 0 };

export function kindAt(tokens: Tokens, at: number): TokenKind {
  return at < tokens.length ? tokens[at].kind : TokenKind.End;
}

export function skipWhitespace(tokens: Tokens, from: number): number {
  let at = from;
  while (at < tokens.length && tokens[at].kind === TokenKind.Whitespace) at++;
  return at;
}

export function spell(tokens: Tokens): string {
  let text = "";
  for (const token of tokens) text += token.name.text;
  return text;
}

/** A set of token kinds, as a table of 0 and 1. */
export function kindSet(kinds: readonly TokenKind[]): Uint8Array {
  const set = new Uint8Array(TokenKind.Indirection + 1);
  for (const kind of kinds) set[kind] = 1;
  return set;
}

export function kindRange(first: TokenKind, last: TokenKind): TokenKind[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

const LONGEST_QUOTATION = 60;

/** Quotes source text for a message. */
export function cite(text: string): string {
  return `'${text.length > LONGEST_QUOTATION ? `${text.slice(0, LONGEST_QUOTATION)}...` : text}'`;
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
