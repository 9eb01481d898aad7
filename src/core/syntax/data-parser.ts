import { TokenKind } from "../preprocessor/token.ts";
import { atFloat, parseEncodedString, parseFloatBits, parseString } from "./constants.ts";
import type { TokenCursor } from "./cursor.ts";
import { parseExpression } from "./expression-parser.ts";
import { floatFormatOfSize } from "./floats.ts";
import { KeywordKind } from "./keywords.ts";
import { type DataElement, type DataStatement, ElementKind, StatementKind } from "./statement.ts";

/** Parses the operands of `db` and its kin, whose elements have `size` bytes unless they say otherwise. */
export function parseData(cursor: TokenCursor, size: number): DataStatement {
  if (endsList(cursor.kind)) cursor.reporter.warn("db-empty", "this declares no data, as it has no operand");
  const isFloat = atFloat(cursor);
  const elements: DataElement[] = [];
  const count = parseList(cursor, elements, size, 0);
  if (cursor.kind !== TokenKind.End)
    cursor.reporter.hint("this ')' ends the data, and the rest is ignored", cursor.token);
  return {
    kind: StatementKind.Data,
    elements,
    shape: { elementSize: size, isFloat, count, reserves: false },
  };
}

function endsList(kind: TokenKind): boolean {
  return kind === TokenKind.End || kind === TokenKind.CloseParen;
}

/** Gives the number of operands. */
function parseList(cursor: TokenCursor, into: DataElement[], size: number, depth: number): number {
  let count = 0;
  for (; !endsList(cursor.kind); count++) {
    parseElement(cursor, into, size, depth);
    if (!endsList(cursor.kind) && !cursor.accept(TokenKind.Comma)) {
      cursor.fail(`expected a comma between values, but found ${cursor.describe()}`);
    }
  }
  return count;
}

/** A `(` opens a list only after a size, `%` or `dup`. Elsewhere it starts an expression. */
function parseElement(
  cursor: TokenCursor,
  into: DataElement[],
  size: number,
  depth: number,
  allowsList = false,
): void {
  const limit = cursor.context.limits.expressionDepth;
  if (depth > limit) cursor.fail(`this data is nested deeper than the limit of ${limit} levels`);
  while (cursor.kind === TokenKind.Percent || cursor.keyword.kind === KeywordKind.Size) {
    size = cursor.keyword.value || size;
    allowsList = true;
    cursor.advance();
  }
  if (endsList(cursor.kind)) return;
  if (allowsList && cursor.kind === TokenKind.OpenParen) {
    const open = cursor.advance();
    const elements: DataElement[] = [];
    parseList(cursor, elements, size, depth + 1);
    cursor.expect(TokenKind.CloseParen, "')' to end the list");
    into.push({ kind: ElementKind.Repeat, count: 1, span: open, elements });
  } else if (cursor.accept(TokenKind.Question)) {
    into.push({ kind: ElementKind.Reserve, size });
  } else if (!parseLiteral(cursor, into, size)) {
    parseValue(cursor, into, size, depth);
  }
}

/** Parses a string or a float, if that is what comes. */
function parseLiteral(cursor: TokenCursor, into: DataElement[], size: number): boolean {
  if (cursor.kind === TokenKind.String) {
    const next = cursor.peek().kind;
    if (next !== TokenKind.Comma && !endsList(next)) return false;
    appendString(into, parseString(cursor), size);
  } else if (cursor.keyword.kind === KeywordKind.StringFunction) {
    appendString(into, parseEncodedString(cursor), size);
  } else if (atFloat(cursor)) {
    const format = floatFormatOfSize(size) ?? cursor.fail(`no floating-point format has ${8 * size} bits`);
    const bits = parseFloatBits(cursor, format) ?? 0n;
    const bytes = openBytes(into);
    for (let i = 0; i < size; i++) bytes.push(Number((bits >> BigInt(8 * i)) & 0xffn));
  } else {
    return false;
  }
  return true;
}

function parseValue(cursor: TokenCursor, into: DataElement[], size: number, depth: number): void {
  const first = cursor.token;
  const value = parseExpression(cursor);
  if (cursor.keyword.kind === KeywordKind.Dup) {
    const span = cursor.spanFrom(first);
    const elements: DataElement[] = [];
    cursor.advance();
    parseElement(cursor, elements, size, depth + 1, true);
    into.push({ kind: ElementKind.Repeat, count: value, span, elements });
    return;
  }
  if (typeof value === "number" && size <= 4 && Math.abs(value) < 2 ** (8 * size)) {
    const bytes = openBytes(into);
    for (let i = 0; i < size; i++) bytes.push((value >> (8 * i)) & 0xff);
  } else {
    into.push({ kind: ElementKind.Value, size, value, span: cursor.spanFrom(first) });
  }
  if (cursor.kind !== TokenKind.Comma && !endsList(cursor.kind)) skipStrayToken(cursor);
}

/** NASM takes `db 1 2` as `db 1`. The bytes must be the same, but the writer should hear of it. */
function skipStrayToken(cursor: TokenCursor): void {
  const next = cursor.peek().kind;
  if (next !== TokenKind.Comma && !endsList(next)) return;
  cursor.reporter.hint(`${cursor.describe()} is ignored; put a comma before it`, cursor.token);
  cursor.advance();
}

/** The bytes at the end of the list, to add more to. */
function openBytes(elements: DataElement[]): number[] {
  const last = elements.at(-1);
  if (last?.kind === ElementKind.Bytes) return last.bytes;
  const bytes: number[] = [];
  elements.push({ kind: ElementKind.Bytes, bytes });
  return bytes;
}

function appendString(into: DataElement[], text: string, size: number): void {
  const bytes = openBytes(into);
  for (let i = 0; i < text.length; i++) bytes.push(text.charCodeAt(i));
  for (let length = text.length; length % size !== 0; length++) bytes.push(0);
}
