import { TokenKind } from "../preprocessor/token.ts";
import { byteStringToBytes } from "../source/byte-strings.ts";
import type { Span } from "../source/sources.ts";
import { atFloat, parseEncodedString, parseFloatBits, parseString } from "./constants.ts";
import type { TokenCursor } from "./cursor.ts";
import { parseExpression } from "./expression-parser.ts";
import type { Expression } from "./expression.ts";
import { floatFormatOfSize } from "./floats.ts";
import { KeywordKind } from "./keywords.ts";
import { type DataElement, type DataStatement, ElementKind, StatementKind } from "./statement.ts";

/** Past this length a typed array is worth making, as a plain one takes eight times the memory. */
const LONG_STRING = 256;

/** Parses the operands of `db` and its kin, whose elements have `size` bytes unless they say otherwise. */
export function parseData(cursor: TokenCursor, size: number): DataStatement {
  const parser = new DataParser(cursor);
  const elements: DataElement[] = [];
  const count = parser.parseList(elements, size);
  if (count === 0) cursor.reporter.warn("db-empty", "this declares no data, as it has no operand");
  if (cursor.kind !== TokenKind.End)
    cursor.reporter.hint("this ')' ends the data, and the rest is ignored", cursor.token);
  return {
    kind: StatementKind.Data,
    elements,
    shape: { elementSize: parser.widestOperand || size, isFloat: parser.hasFloat, count, reserves: false },
  };
}

function endsList(kind: TokenKind): boolean {
  return kind === TokenKind.End || kind === TokenKind.CloseParen;
}

function endsOperand(kind: TokenKind): boolean {
  return kind === TokenKind.Comma || endsList(kind);
}

class DataParser {
  // What debug information makes the type of a label from.
  widestOperand = 0;
  hasFloat = false;
  private depth = 0;

  constructor(private readonly cursor: TokenCursor) {}

  /** Gives the number of operands. */
  parseList(into: DataElement[], size: number): number {
    const { cursor } = this;
    let count = 0;
    while (this.parseElement(into, size, false)) {
      count++;
      if (endsList(cursor.kind)) break;
      cursor.expect(TokenKind.Comma, "a comma between values");
    }
    return count;
  }

  /**
   * False if the list ends before a value comes. A `(` opens a list only after a size, `%` or `dup`.
   * Elsewhere it starts an expression.
   */
  private parseElement(into: DataElement[], size: number, allowsList: boolean): boolean {
    const { cursor } = this;
    while (cursor.kind === TokenKind.Percent || cursor.keyword.kind === KeywordKind.Size) {
      size = cursor.keyword.value || size;
      allowsList = true;
      cursor.advance();
    }
    if (endsList(cursor.kind)) return false;
    if (allowsList && cursor.kind === TokenKind.OpenParen) {
      this.parseInnerList(into, size);
      return true;
    }
    if (cursor.accept(TokenKind.Question)) {
      into.push({ kind: ElementKind.Reserve, size });
    } else if (!this.parseLiteral(into, size)) {
      const first = cursor.token;
      const value = parseExpression(cursor);
      if (cursor.keyword.kind === KeywordKind.Dup)
        return this.parseCopies(into, size, value, cursor.spanFrom(first));
      if (!appendSmallNumber(into, value, size))
        into.push({ kind: ElementKind.Value, size, value, span: cursor.spanFrom(first) });
      if (!endsOperand(cursor.kind)) skipStrayToken(cursor);
    }
    this.widestOperand = Math.max(this.widestOperand, size);
    return true;
  }

  private parseInnerList(into: DataElement[], size: number): void {
    const open = this.cursor.advance();
    const elements: DataElement[] = [];
    this.descend();
    this.parseList(elements, size);
    this.depth--;
    this.cursor.expect(TokenKind.CloseParen, "')' to end the list");
    into.push({ kind: ElementKind.Repeat, count: 1, span: open, elements });
  }

  /** Parses a string or a float, if that is what comes. */
  private parseLiteral(into: DataElement[], size: number): boolean {
    const { cursor } = this;
    const isFloat = atFloat(cursor);
    if (isFloat) appendFloat(cursor, into, size);
    else if (cursor.kind === TokenKind.String && endsOperand(cursor.peek().kind))
      appendString(into, parseString(cursor), size);
    else if (cursor.keyword.kind === KeywordKind.StringFunction)
      appendString(into, parseEncodedString(cursor), size);
    else return false;
    this.hasFloat ||= isFloat;
    return true;
  }

  /** The cursor is at `dup`. */
  private parseCopies(into: DataElement[], size: number, count: Expression, span: Span): boolean {
    const elements: DataElement[] = [];
    this.cursor.advance();
    this.descend();
    const hasValue = this.parseElement(elements, size, true);
    this.depth--;
    into.push({ kind: ElementKind.Repeat, count, span, elements });
    return hasValue;
  }

  private descend(): void {
    const limit = this.cursor.context.limits.expressionDepth;
    if (++this.depth > limit)
      this.cursor.fail(`this data is nested deeper than the limit of ${limit} levels`);
  }
}

/** NASM takes `db 1 2` as `db 1`. The bytes must be the same, but the writer should hear of it. */
function skipStrayToken(cursor: TokenCursor): void {
  if (!endsOperand(cursor.peek().kind)) return;
  cursor.reporter.hint(`${cursor.describe()} is ignored; put a comma before it`, cursor.token);
  cursor.advance();
}

/** The bytes at the end of the list, to add more to. */
function openBytes(elements: DataElement[]): number[] {
  const last = elements.at(-1);
  if (last?.kind === ElementKind.Bytes && Array.isArray(last.bytes)) return last.bytes;
  const bytes: number[] = [];
  elements.push({ kind: ElementKind.Bytes, bytes });
  return bytes;
}

/** False unless the value is a number that plainly fits. */
function appendSmallNumber(into: DataElement[], value: Expression, size: number): boolean {
  if (typeof value !== "number" || size > 4 || Math.abs(value) >= 2 ** (8 * size)) return false;
  const bytes = openBytes(into);
  for (let i = 0; i < size; i++) bytes.push((value >> (8 * i)) & 0xff);
  return true;
}

function appendFloat(cursor: TokenCursor, into: DataElement[], size: number): void {
  const format = floatFormatOfSize(size) ?? cursor.fail(`no floating-point format has ${8 * size} bits`);
  const bits = parseFloatBits(cursor, format) ?? 0n;
  const bytes = openBytes(into);
  for (let at = 0; at < size; at += 4) {
    const word = Number(BigInt.asIntN(32, bits >> BigInt(8 * at)));
    for (let i = 0; i < 4 && at + i < size; i++) bytes.push((word >> (8 * i)) & 0xff);
  }
}

function appendString(into: DataElement[], text: string, size: number): void {
  if (text.length > LONG_STRING) {
    const padded = text.padEnd(Math.ceil(text.length / size) * size, "\0");
    into.push({ kind: ElementKind.Bytes, bytes: byteStringToBytes(padded) });
    return;
  }
  const bytes = openBytes(into);
  for (let i = 0; i < text.length; i++) bytes.push(text.charCodeAt(i));
  for (let length = text.length; length % size !== 0; length++) bytes.push(0);
}
