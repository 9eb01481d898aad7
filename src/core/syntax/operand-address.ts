// Memory operands: `[es:bx+4]`, `[base, index]`, and MASM's `es:[bx]`, `table[bx]` and `es:table`.

import { TokenKind } from "../preprocessor/token.ts";
import { type Instruction, type Operand, OperandFlag } from "../x86/instruction.ts";
import { Kind } from "../x86/kinds.ts";
import { PrefixCode, PrefixGroup, prefixName, SEGMENT_PREFIXES } from "../x86/prefixes.ts";
import type { TokenCursor } from "./cursor.ts";
import { parseExpression } from "./expression-parser.ts";
import { KeywordKind } from "./keywords.ts";

function addAddressSize(cursor: TokenCursor, instruction: Instruction): void {
  const { prefix } = cursor.keyword;
  if (prefix?.group !== PrefixGroup.AddressSize || prefix.code === PrefixCode.Asp) {
    cursor.fail(`${cursor.describe()} goes before the instruction, not in an address`);
  }
  const earlier = instruction.prefixes & prefix.group;
  if (earlier !== 0 && earlier !== prefix.code) {
    cursor.fail(`'${prefix.name}' cannot go with '${prefixName(earlier, prefix.group)}': keep one of them`);
  }
  instruction.prefixes |= prefix.code;
}

function acceptKeyword(cursor: TokenCursor, instruction: Instruction, operand: Operand): boolean {
  const { kind, value } = cursor.keyword;
  if (kind === KeywordKind.Register || kind === KeywordKind.None) return false;
  if (kind === KeywordKind.Rel) operand.flags |= OperandFlag.Relative;
  else if (kind === KeywordKind.Abs) operand.flags |= OperandFlag.Absolute;
  else if (kind === KeywordKind.Nosplit) operand.flags |= OperandFlag.NoSplit;
  else if (kind === KeywordKind.Long) operand.displacementSize = 4;
  else if (kind === KeywordKind.Prefix) addAddressSize(cursor, instruction);
  else if (kind !== KeywordKind.Size) return false;
  else if (value <= 8) operand.displacementSize = value;
  else
    cursor.fail(
      `no displacement is so wide; to give the operand's size, put ${cursor.describe()} before '['`,
    );
  cursor.advance();
  return true;
}

/** Passes what can stand before an expression in an address. Gives the number of brackets opened. */
function parseOpening(cursor: TokenCursor, instruction: Instruction, operand: Operand): number {
  let brackets = 0;
  for (;;) {
    if (cursor.accept(TokenKind.OpenBracket)) brackets++;
    else if (!acceptKeyword(cursor, instruction, operand)) break;
  }
  if (cursor.keyword.kind === KeywordKind.MasmFlat) {
    cursor.advance();
    cursor.expect(TokenKind.Colon, "':' after 'flat'");
  }
  return brackets;
}

/** The cursor is at the colon, and `operand.expression` is what stood before it. */
function addSegment(cursor: TokenCursor, instruction: Instruction, operand: Operand): void {
  const { expression } = operand;
  if (typeof expression !== "object" || expression.register?.kind !== Kind.Segment) {
    const span = { start: operand.start, end: cursor.token.end };
    cursor.fail("only a segment register (es, cs, ss, ds, fs or gs) can stand before ':' here", span);
  }
  if (instruction.prefixes & PrefixGroup.Segment) {
    const earlier = prefixName(instruction.prefixes, PrefixGroup.Segment);
    cursor.fail(`this instruction already has the segment override '${earlier}'`, expression);
  }
  const { code } = SEGMENT_PREFIXES[expression.register.number];
  instruction.prefixes |= code;
  if (code === PrefixCode.Fs || code === PrefixCode.Gs) operand.flags |= OperandFlag.ThreadLocal;
  cursor.advance();
}

export function parseAddress(cursor: TokenCursor, instruction: Instruction, operand: Operand): void {
  operand.flags |= OperandFlag.Memory;
  let brackets = 0;
  for (;;) {
    brackets += parseOpening(cursor, instruction, operand);
    operand.expression = cursor.at(TokenKind.Comma) && brackets > 0 ? 0 : parseExpression(cursor);
    if (cursor.at(TokenKind.Colon)) addSegment(cursor, instruction, operand);
    else if (brackets === 0 && cursor.at(TokenKind.OpenBracket)) operand.outer = operand.expression;
    else break;
  }
  if (brackets === 0) return;
  if (brackets > 1) {
    const message = "an address has one pair of brackets; to follow a pointer, load it into a register first";
    cursor.fail(message, cursor.spanFrom(operand));
  }
  if (cursor.accept(TokenKind.Comma)) operand.index = parseExpression(cursor);
  cursor.expect(TokenKind.CloseBracket, "the ']' that ends the address");
}

/** For an operand that turned out to be memory at the `[` or `:` after `operand.expression`. */
export function parseAfterExpression(cursor: TokenCursor, instruction: Instruction, operand: Operand): void {
  if (cursor.at(TokenKind.Colon)) addSegment(cursor, instruction, operand);
  else operand.outer = operand.expression;
  parseAddress(cursor, instruction, operand);
}
