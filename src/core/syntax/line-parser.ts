import { unquote } from "../preprocessor/quoting.ts";
import { type Token, TokenKind } from "../preprocessor/token.ts";
import type { Span } from "../source/sources.ts";
import type { Speller } from "../source/spelling.ts";
import { Instruction } from "../x86/instruction.ts";
import type { TokenCursor } from "./cursor.ts";
import { parseData } from "./data-parser.ts";
import { namesSymbol, parseExpression } from "./expression-parser.ts";
import type { Expression } from "./expression.ts";
import { parseInstruction, parsePrefix } from "./instruction.ts";
import { KeywordKind } from "./keywords.ts";
import { explainLoneWord, failWithoutInstruction, hintAtPrefix } from "./line-mistakes.ts";
import { type Statement, StatementKind } from "./statement.ts";

export interface Repetition extends Span {
  readonly count: Expression;
}

/**
 * Parses `label: times count statement` in two steps, because the label must be defined before the
 * local names after it are looked up.
 */
export class LineParser {
  /** Set by `parseStatement`. */
  times: Repetition | undefined = undefined;
  private bareLabel: Token | undefined = undefined;

  constructor(
    private readonly cursor: TokenCursor,
    private readonly speller: Speller,
  ) {}

  parseLabel(): Token | undefined {
    const { cursor } = this;
    const { kind } = cursor.keyword;
    this.bareLabel = undefined;
    if (cursor.kind !== TokenKind.Identifier || !namesSymbol(kind)) return undefined;
    if (startsStatement(kind) && cursor.peek().kind !== TokenKind.Colon) return undefined;
    const label = cursor.advance();
    if (cursor.accept(TokenKind.Colon)) return label;
    this.bareLabel = label;
    if (cursor.at(TokenKind.End)) {
      const { message, replacement = `${label.name.text}:` } = explainLoneWord(label, this.speller);
      cursor.reporter.warn("label-orphan", message, label);
      cursor.reporter.offer(replacement, label);
    }
    return label;
  }

  /** Whether what was taken for a label is more likely a misspelled instruction. */
  labelIsDoubtful(): boolean {
    const { kind, keyword } = this.cursor;
    if (!this.bareLabel || kind === TokenKind.End || kind === TokenKind.OpenBrace) return false;
    if (keyword.kind === KeywordKind.Register) return !startsStatement(this.nextKeyword());
    return (
      !startsStatement(keyword.kind) &&
      keyword.kind !== KeywordKind.Prefix &&
      keyword.kind !== KeywordKind.Times
    );
  }

  /** Undefined if the rest of the line is empty. */
  parseStatement(): Statement | undefined {
    const { cursor } = this;
    const first = cursor.token;
    this.times = undefined;
    if (cursor.kind === TokenKind.End) return undefined;
    const prefixes = cursor.keyword.kind === KeywordKind.Mnemonic ? 0 : this.parsePrefixes();
    const { kind, value } = cursor.keyword;
    if (kind === KeywordKind.Mnemonic || (prefixes !== 0 && cursor.at(TokenKind.End))) {
      return { kind: StatementKind.Instruction, instruction: parseInstruction(cursor, prefixes) };
    }
    if (!startsStatement(kind))
      failWithoutInstruction(cursor, cursor.token === first ? this.bareLabel : undefined, this.speller);
    if (prefixes !== 0 && cursor.previous === first) hintAtPrefix(cursor);
    cursor.advance();
    if (kind === KeywordKind.Data) return parseData(cursor, value);
    if (kind === KeywordKind.Reserve) return parseReserve(cursor, value, prefixes);
    return kind === KeywordKind.Equ ? parseEquate(cursor) : parseIncbin(cursor);
  }

  private parsePrefixes(): number {
    const { cursor } = this;
    for (let prefixes = 0; ;) {
      if (cursor.keyword.kind === KeywordKind.Times) {
        cursor.advance();
        const { start } = cursor.token;
        this.times = { count: parseExpression(cursor), start, end: cursor.previous.end };
        continue;
      }
      const more = parsePrefix(cursor, prefixes);
      if (more === undefined) return prefixes;
      prefixes = more;
    }
  }

  private nextKeyword(): KeywordKind {
    const next = this.cursor.peek();
    return next.kind === TokenKind.Identifier ? this.cursor.keywordOf(next.name).kind : KeywordKind.None;
  }
}

function startsStatement(kind: KeywordKind): boolean {
  return kind === KeywordKind.Mnemonic || (kind >= KeywordKind.Data && kind <= KeywordKind.Incbin);
}

function expectEnd(cursor: TokenCursor, what: string): void {
  cursor.accept(TokenKind.Comma);
  cursor.expect(TokenKind.End, `the end of the line after ${what}`);
}

/** The cursor is just after `resb` or its kin. */
function parseReserve(cursor: TokenCursor, size: number, prefixCodes: number): Statement {
  const { start, end } = cursor.previous;
  const prefixes = prefixCodes === 0 ? undefined : new Instruction(undefined, prefixCodes, start, end);
  while (cursor.keyword.kind === KeywordKind.Strict) cursor.advance();
  const first = cursor.token;
  const count = parseExpression(cursor);
  const span = cursor.spanFrom(first);
  expectEnd(cursor, "the count");
  return { kind: StatementKind.Reserve, size, count, span, prefixes };
}

function parseEquate(cursor: TokenCursor): Statement {
  const first = cursor.token;
  while (cursor.keyword.kind === KeywordKind.Size || cursor.keyword.kind === KeywordKind.Strict)
    cursor.advance();
  const value = parseExpression(cursor);
  const span = cursor.spanFrom(first);
  expectEnd(cursor, "the value");
  return { kind: StatementKind.Equate, value, span };
}

function parseIncbin(cursor: TokenCursor): Statement {
  const span = cursor.expect(TokenKind.String, "a file name in quotes");
  const parseOptional = (): Expression | undefined => {
    if (!cursor.accept(TokenKind.Comma)) return undefined;
    while (cursor.keyword.kind === KeywordKind.Size) cursor.advance();
    return cursor.at(TokenKind.End) ? undefined : parseExpression(cursor);
  };
  const skip = parseOptional() ?? 0;
  const length = parseOptional();
  expectEnd(cursor, "the file name, offset and length");
  return { kind: StatementKind.Incbin, path: unquote(span.name.text), skip, length, span };
}
