import { mapped } from "../source/shapes.ts";
import type { Span } from "../source/sources.ts";
import type { Budget } from "./budget.ts";
import {
  findClosingQuote,
  IDENTIFIER_PARTS,
  peek,
  skipAll,
  skipIdentifierParts,
  Start,
  STARTS,
} from "./characters.ts";
import type { Messages } from "./messages.ts";
import { extendHash, type Name, type NameTable } from "./names.ts";
import { measureNumber, type Shape } from "./number-shapes.ts";
import { findClosingBracket, findPercentEnd, percentKind } from "./percent-shapes.ts";
import { NOWHERE } from "./token-list.ts";
import { Token, TokenKind } from "./token.ts";

const OPERATORS: ReadonlyMap<string, TokenKind> = new Map([
  [",", TokenKind.Comma],
  [":", TokenKind.Colon],
  ["(", TokenKind.OpenParen],
  [")", TokenKind.CloseParen],
  ["[", TokenKind.OpenBracket],
  ["]", TokenKind.CloseBracket],
  ["{", TokenKind.OpenBrace],
  ["}", TokenKind.CloseBrace],
  ["+", TokenKind.Plus],
  ["-", TokenKind.Minus],
  ["*", TokenKind.Star],
  ["/", TokenKind.Slash],
  ["//", TokenKind.DoubleSlash],
  ["%", TokenKind.Percent],
  ["%%", TokenKind.DoublePercent],
  ["~", TokenKind.Tilde],
  ["!", TokenKind.Bang],
  ["&", TokenKind.Ampersand],
  ["|", TokenKind.Bar],
  ["^", TokenKind.Caret],
  ["&&", TokenKind.DoubleAmpersand],
  ["||", TokenKind.DoubleBar],
  ["^^", TokenKind.DoubleCaret],
  ["<<", TokenKind.ShiftLeft],
  ["<<<", TokenKind.ShiftLeft],
  [">>", TokenKind.ShiftRight],
  [">>>", TokenKind.SignedShiftRight],
  ["=", TokenKind.Equal],
  ["==", TokenKind.Equal],
  ["!=", TokenKind.NotEqual],
  ["<>", TokenKind.NotEqual],
  ["<", TokenKind.Less],
  ["<=", TokenKind.LessOrEqual],
  [">", TokenKind.Greater],
  [">=", TokenKind.GreaterOrEqual],
  ["<=>", TokenKind.Compare],
]);

const SINGLE_KINDS = Uint8Array.from(
  { length: 128 },
  (_, code) => OPERATORS.get(String.fromCharCode(code)) ?? TokenKind.Other,
);

const SEMICOLON = 0x3b;

/** NASM scans a line twice, by slightly different rules. */
export const enum Dialect {
  Preprocessor,
  /** `%` is only an operator. */
  Assembler,
}

interface Supervision {
  readonly messages?: Messages;
  readonly budget?: Budget;
}

const CHECK_INTERVAL = 4096;

export class Lexer {
  /** Stands for every run of spaces. */
  readonly whitespace: Token;
  private readonly singleNames = new Array<Name | undefined>(SINGLE_KINDS.length).fill(undefined);
  private readonly shape: Shape = { kind: TokenKind.End, end: 0 };

  constructor(
    private readonly names: NameTable,
    private readonly dialect: Dialect,
    private readonly supervision: Supervision = {},
  ) {
    this.whitespace = new Token(TokenKind.Whitespace, names.intern(" "), 0, 0);
  }

  /** The tokens from `start` to `end`, less any comment and trailing space. `text` starts at the position `base`. */
  scan(text: string, start: number, end: number, base: number): Token[] {
    const tokens: Token[] = [];
    let at = start;
    while (at < end) {
      const first = at;
      let code = text.charCodeAt(at);
      const kind = STARTS[code];
      if (kind === Start.Letter) {
        let hash = code;
        while (++at < end && IDENTIFIER_PARTS[(code = text.charCodeAt(at))] === 1)
          hash = extendHash(hash, code);
        const name = this.names.internHashed(text, first, at, hash);
        tokens.push(new Token(TokenKind.Identifier, name, base + first, base + at));
      } else if (kind === Start.Space) {
        while (++at < end && STARTS[(code = text.charCodeAt(at))] === Start.Space);
        if (at === end || code === SEMICOLON) break;
        tokens.push(this.whitespace);
      } else if (kind === Start.Single) {
        const name = (this.singleNames[code] ??= this.names.intern(text[at]));
        tokens.push(new Token(SINGLE_KINDS[code], name, base + first, base + ++at));
      } else if (kind === Start.Comment) {
        break;
      } else {
        const token =
          (kind === Start.Digit && this.scanDecimal(text, at, end, base)) ||
          this.scanOther(text, at, end, base);
        tokens.push(token);
        at = token.end - base;
      }
      if (tokens.length % CHECK_INTERVAL === 0) this.supervision.budget?.checkTokenCount(tokens.length);
    }
    return tokens;
  }

  /** Scans text that is not in a file. Every token gets the one span. */
  scanAt(text: string, { start, end }: Span): Token[] {
    return mapped(this.scan(text, 0, text.length, -text.length), ({ kind, name }) =>
      kind === TokenKind.Whitespace ? this.whitespace : new Token(kind, name, start, end),
    );
  }

  /** Undefined unless the number is nothing but digits, as most are. */
  private scanDecimal(text: string, start: number, end: number, base: number): Token | undefined {
    let hash = 0;
    let at = start;
    for (let code; at < end && IDENTIFIER_PARTS[(code = text.charCodeAt(at))] === 1; at++) {
      if (STARTS[code] !== Start.Digit) return undefined;
      hash = extendHash(hash, code);
    }
    return new Token(
      TokenKind.Number,
      this.names.internHashed(text, start, at, hash),
      base + start,
      base + at,
    );
  }

  private scanOther(text: string, start: number, end: number, base: number): Token {
    const kind = STARTS[text.charCodeAt(start)];
    if (kind === Start.Percent && this.dialect === Dialect.Preprocessor)
      return this.scanPercent(text, start, end, base);
    const { shape } = this;
    shape.end = end;
    if (kind === Start.Digit) measureNumber(text, start, shape, this.dialect === Dialect.Assembler);
    else if (kind === Start.Dollar) this.measureDollar(text, start, end);
    else if (kind === Start.Question) measureQuestion(text, start, shape);
    else if (kind === Start.Quote) measureString(text, start, shape);
    else measureOperator(text, start, shape);
    const token = new Token(
      shape.kind,
      this.names.internRange(text, start, shape.end),
      base + start,
      base + shape.end,
    );
    if (shape.kind === TokenKind.UnterminatedString) {
      this.supervision.messages?.warn("pp-open-string", `this string has no closing ${text[start]}`, token);
    }
    return token;
  }

  private measureDollar(text: string, start: number, end: number): void {
    const { shape } = this;
    const next = STARTS[peek(text, start + 1, end)];
    if (next === Start.Digit) {
      measureNumber(text, start, shape, this.dialect === Dialect.Assembler);
    } else if (next === Start.Letter || next === Start.Question) {
      shape.kind = TokenKind.Identifier;
      shape.end = skipIdentifierParts(text, start, end);
    } else {
      shape.end = Math.min(skipAll(Start.Dollar, text, start, end), start + 2);
      shape.kind = next === Start.Dollar ? TokenKind.SectionStart : TokenKind.Here;
    }
  }

  private scanPercent(text: string, start: number, end: number, base: number): Token {
    const opening = start + 1 < end ? text[start + 1] : "";
    if (opening === "{" || opening === "[") return this.scanBracketed(text, start, end, base);
    const after = findPercentEnd(text, start, end);
    const name = this.names.internRange(text, start, after);
    const token = new Token(percentKind(name.text), name, base + start, base + after);
    if (token.kind === TokenKind.Environment && STARTS[text.charCodeAt(start + 2)] === Start.Quote) {
      const closed = findClosingQuote(text, start + 2, end) < end;
      if (!closed) this.supervision.messages?.error("the name after '%!' has no closing quote", token);
    }
    return token;
  }

  private scanBracketed(text: string, start: number, end: number, base: number): Token {
    const close = findClosingBracket(text, start + 1, end);
    const inner = text.slice(start + 2, close);
    const braces = text[start + 1] === "{";
    const name = this.names.intern(braces ? `%${inner}` : `%[${inner}]`);
    const token = new Token(percentKind(name.text), name, base + start, base + Math.min(close + 1, end));
    if (close === end) {
      // NASM gives an open brace this class too, and never uses `pp-open-braces`.
      const message = braces ? "'%{' has no closing '}'" : "'%[' has no closing ']'";
      this.supervision.messages?.warn("pp-open-brackets", message, token);
    }
    if (braces && inner === "") {
      this.supervision.messages?.warn(
        "pp-empty-braces",
        "'%{}' is empty, so it stands for the '%' operator",
        token,
      );
    }
    return token;
  }
}

function measureQuestion(text: string, start: number, shape: Shape): void {
  shape.end = skipIdentifierParts(text, start, shape.end);
  shape.kind = shape.end === start + 1 ? TokenKind.Question : TokenKind.Identifier;
}

function measureString(text: string, start: number, shape: Shape): void {
  const close = findClosingQuote(text, start, shape.end);
  shape.kind = close < shape.end ? TokenKind.String : TokenKind.UnterminatedString;
  if (close < shape.end) shape.end = close + 1;
}

function measureOperator(text: string, start: number, shape: Shape): void {
  // Every prefix of an operator is an operator.
  let at = start + 1;
  shape.kind = SINGLE_KINDS[text.charCodeAt(start)];
  for (; at < shape.end && STARTS[text.charCodeAt(at)] >= Start.Percent; at++) {
    const longer = OPERATORS.get(text.slice(start, at + 1));
    if (longer === undefined) break;
    shape.kind = longer;
  }
  shape.end = at;
}

/** The tokens of one line that starts at `position`, as the assembler scans it. */
export function tokenize(text: string, names: NameTable, position: number): Token[] {
  const lexer = new Lexer(names, Dialect.Assembler);
  return position === 0 ? lexer.scanAt(text, NOWHERE) : lexer.scan(text, 0, text.length, position);
}
