import type { Span } from "../source/sources.ts";
import { type Budget, Cost } from "./budget.ts";
import type { Lexer } from "./lexer.ts";
import { NameCache } from "./name-cache.ts";
import type { Name, NameTable } from "./names.ts";
import { kindAt, kindRange, kindSet, NOWHERE, spell, type Tokens } from "./token-list.ts";
import { Token, TokenKind } from "./token.ts";

const NUMBERS = [TokenKind.Number, TokenKind.Float];
const WORDS = [TokenKind.Identifier, TokenKind.Question];
const PERCENT_WORDS = [TokenKind.PercentWord, TokenKind.ContextLocal, TokenKind.Environment];
const OPERATORS = [...kindRange(TokenKind.Here, TokenKind.Other), TokenKind.StrayPercent];
const EVERY_KIND = kindRange(TokenKind.Whitespace, TokenKind.Indirection);

type Pairs = readonly (readonly [readonly TokenKind[], readonly TokenKind[]])[];

const KIND_BITS = 6;

/** A set of pairs of token kinds. */
function pairSet(pairs: Pairs): Uint8Array {
  const set = new Uint8Array(1 << (2 * KIND_BITS));
  for (const [lefts, rights] of pairs) {
    for (const left of lefts) for (const right of rights) set[(left << KIND_BITS) | right] = 1;
  }
  return set;
}

function has(pairs: Uint8Array, left: TokenKind, right: TokenKind): boolean {
  return pairs[(left << KIND_BITS) | right] === 1;
}

const GROWING_OPERATORS = [
  TokenKind.Slash,
  TokenKind.DoubleSlash,
  ...kindRange(TokenKind.Bang, TokenKind.Compare),
];

/** Neighbours whose text, written together, may scan as other tokens. */
const UNSTABLE = pairSet([
  [
    [...WORDS, ...NUMBERS, ...PERCENT_WORDS, TokenKind.Here],
    [...WORDS, ...NUMBERS, TokenKind.Here, TokenKind.SectionStart, TokenKind.Tilde, TokenKind.Other],
  ],
  [[TokenKind.Float], [TokenKind.Plus, TokenKind.Minus]],
  [GROWING_OPERATORS, GROWING_OPERATORS],
  [[TokenKind.Percent, TokenKind.DoublePercent, TokenKind.StrayPercent], EVERY_KIND.slice(1)],
  [[TokenKind.UnterminatedString], EVERY_KIND],
  [[TokenKind.Whitespace], [TokenKind.Whitespace]],
]);

// Which tokens run on from a first one, and are scanned again with it.
const AFTER_PARAMETERS = pairSet([
  [WORDS, [...WORDS, ...NUMBERS, ...OPERATORS]],
  [NUMBERS, NUMBERS],
]);
const AFTER_MACROS = pairSet([
  [
    [...WORDS, ...PERCENT_WORDS],
    [...WORDS, ...PERCENT_WORDS, ...NUMBERS],
  ],
]);

const WORD_ENDINGS = kindSet([...WORDS, TokenKind.Number]);

export function mayMerge(left: TokenKind, right: TokenKind): boolean {
  return has(UNSTABLE, left, right);
}

function anyMayMerge(tokens: Tokens, from: number, to: number): boolean {
  for (let at = from + 1; at < to; at++) if (mayMerge(tokens[at - 1].kind, tokens[at].kind)) return true;
  return false;
}

function findRunEnd(rule: Uint8Array, head: Token, tokens: Tokens, from: number): number {
  let end = from;
  while (end < tokens.length && has(rule, head.kind, tokens[end].kind)) end++;
  return end;
}

function joinSpans(left: Span, right: Span): Span {
  if (left.start === 0) return right;
  return left.end === right.start ? { start: left.start, end: right.end } : left;
}

/** Scans the text of tokens anew. Each new token takes its span from those that it is made of. */
export function rescan(tokens: Tokens, lexer: Lexer): Token[] {
  const text = spell(tokens);
  let index = 0;
  // Negative positions keep the lexer's messages from pointing into a file.
  let position = -text.length;
  return lexer.scan(text, 0, text.length, position).map((token) => {
    if (token === lexer.whitespace) return token;
    while (position + tokens[index].name.text.length <= token.start)
      position += tokens[index++].name.text.length;
    let span = NOWHERE;
    for (let part = index, at = position; at < token.end; at += tokens[part++].name.text.length) {
      span = joinSpans(span, tokens[part]);
    }
    return new Token(token.kind, token.name, span.start, span.end);
  });
}

/** Whether `Paster.afterMacros` would join anything, in which case macros are looked for again. */
export function joinsAfterMacros(tokens: Tokens): boolean {
  for (let at = 1; at < tokens.length; at++) {
    const left = tokens[at - 1].kind;
    if (left === TokenKind.Paste || has(AFTER_MACROS, left, tokens[at].kind)) return true;
  }
  return false;
}

/** Joins neighbouring tokens into one, as `foo%1` and `foo %+ bar` ask. */
export class Paster {
  /** The same few words are joined over and over, so the results are remembered. */
  private readonly joined = new NameCache(() => new Map<Name, Name>());

  constructor(
    private readonly names: NameTable,
    private readonly lexer: Lexer,
    private readonly budget: Budget,
  ) {}

  /** Pastes a line in which the parameters of a multi-line macro have been filled in. */
  afterParameters(tokens: Tokens): Tokens {
    if (!anyMayMerge(tokens, 0, tokens.length)) return tokens;
    const output: Token[] = [];
    for (let at = 0; at < tokens.length;) {
      const head = tokens[at++];
      if (head.kind === TokenKind.Whitespace && kindAt(tokens, at) === TokenKind.Whitespace) continue;
      output.push(head);
      const end = findRunEnd(AFTER_PARAMETERS, head, tokens, at);
      if (end > at) this.append(output, tokens, at, end);
      at = end;
    }
    return output;
  }

  /** Pastes a line in which single-line macros have been expanded. It has no two spaces in a row. */
  afterMacros(tokens: Tokens): Tokens {
    const output: Token[] = [];
    for (let at = 0; at < tokens.length;) {
      const token = tokens[at++];
      if (token.kind === TokenKind.Paste && at < tokens.length) at = this.pasteAcross(output, tokens, at);
      else output.push(token);
      if (output.length === 0) continue;
      const end = findRunEnd(AFTER_MACROS, output[output.length - 1], tokens, at);
      if (end > at) this.append(output, tokens, at, end);
      at = end;
    }
    return output;
  }

  /** Carries out the `%+` before `from`, and returns where to go on. */
  private pasteAcross(output: Token[], tokens: Tokens, from: number): number {
    let right = from;
    while (kindAt(tokens, right) === TokenKind.Whitespace || kindAt(tokens, right) === TokenKind.Paste)
      right++;
    if (output.length > 0 && output[output.length - 1].kind === TokenKind.Whitespace) output.pop();
    if (right === tokens.length || output.length === 0) return right;
    this.append(output, tokens, right, right + 1);
    return right + 1;
  }

  /** Adds a range of tokens to `output` as if its text followed that of the last token there. */
  private append(output: Token[], tokens: Tokens, from: number, to: number): void {
    const lastIndex = output.length - 1;
    let last = output[lastIndex];
    let at = from;
    if (last.kind === TokenKind.Identifier || last.kind === TokenKind.ContextLocal) {
      while (at < to && WORD_ENDINGS[tokens[at].kind] === 1) last = this.extendWord(last, tokens[at++]);
      output[lastIndex] = last;
    }
    if (at === to) return;
    if (
      last.kind < TokenKind.Other &&
      !mayMerge(last.kind, tokens[at].kind) &&
      !anyMayMerge(tokens, at, to)
    ) {
      while (at < to) output.push(tokens[at++]);
      return;
    }
    output.pop();
    for (const token of rescan([last, ...tokens.slice(at, to)], this.lexer)) {
      this.budget.spendOnText(token.name.text.length);
      output.push(token);
    }
  }

  private extendWord(word: Token, ending: Token): Token {
    const known = this.joined.get(word.name);
    let name = known.get(ending.name);
    if (!name) {
      this.budget.spend(Cost.Text);
      this.budget.spendOnText(word.name.text.length + ending.name.text.length);
      name = this.names.intern(word.name.text + ending.name.text);
      known.set(ending.name, name);
    }
    const { start, end } = joinSpans(word, ending);
    return new Token(word.kind, name, start, end);
  }
}
