import { TokenKind } from "../preprocessor/token.ts";
import { type Instruction, Operand, OperandFlag } from "../x86/instruction.ts";
import { Mark } from "../x86/kinds.ts";
import type { TokenCursor } from "./cursor.ts";
import { parseExpression } from "./expression-parser.ts";
import { KeywordKind } from "./keywords.ts";
import { parseAddress, parseAfterExpression } from "./operand-address.ts";
import { parseDecorators } from "./operand-decorators.ts";

const MARKS: ReadonlyMap<KeywordKind, Mark> = new Map([
  [KeywordKind.To, Mark.To],
  [KeywordKind.Far, Mark.Far],
  [KeywordKind.Near, Mark.Near],
  [KeywordKind.Short, Mark.Short],
]);

/** Takes a size or another keyword before an operand. Of several sizes, the first counts. */
function acceptKeyword(cursor: TokenCursor, operand: Operand): boolean {
  const { kind, value } = cursor.keyword;
  if (kind === KeywordKind.None || kind === KeywordKind.Register) return false;
  if (kind === KeywordKind.Size) operand.size ||= value;
  else if (kind === KeywordKind.Long) operand.size ||= 4;
  else if (kind === KeywordKind.Strict) operand.flags |= OperandFlag.Strict;
  else if (kind === KeywordKind.Rel || kind === KeywordKind.Abs || kind === KeywordKind.Nosplit) {
    cursor.fail(`'${cursor.token.name.text}' goes inside the brackets of an address`);
  } else {
    const mark = MARKS.get(kind);
    if (mark === undefined) return false;
    operand.marks |= mark;
  }
  cursor.advance();
  return true;
}

/** Most operands are a register alone, which needs no expression. */
function acceptRegister(cursor: TokenCursor, operand: Operand): boolean {
  const { index } = cursor;
  const { register } = cursor.keyword;
  if (!register) return false;
  cursor.advance();
  const { kind } = cursor;
  if (kind === TokenKind.Comma || kind === TokenKind.End || kind === TokenKind.OpenBrace) {
    operand.register = register;
    return true;
  }
  cursor.moveTo(index);
  return false;
}

function parseValue(cursor: TokenCursor, instruction: Instruction, operand: Operand): void {
  if (cursor.kind === TokenKind.OpenBracket) {
    parseAddress(cursor, instruction, operand);
  } else if (cursor.kind === TokenKind.Ampersand || cursor.keyword.kind === KeywordKind.MasmPtr) {
    cursor.advance();
    parseAddress(cursor, instruction, operand);
  } else if (!acceptRegister(cursor, operand)) {
    operand.expression = parseExpression(cursor);
    const startsAddress =
      cursor.at(TokenKind.OpenBracket) || (cursor.at(TokenKind.Colon) && !instruction.mnemonic?.jumpsFar);
    if (startsAddress) parseAfterExpression(cursor, instruction, operand);
  }
}

export function parseOperand(cursor: TokenCursor, instruction: Instruction): Operand {
  const operand = new Operand(cursor.token.start);
  while (acceptKeyword(cursor, operand));
  parseValue(cursor, instruction, operand);
  if (cursor.kind === TokenKind.OpenBrace) parseDecorators(cursor, instruction, operand);
  operand.end = cursor.previous.end;
  if (operand.marks & Mark.Far && !(operand.flags & OperandFlag.Memory) && !instruction.mnemonic?.jumpsFar) {
    cursor.fail("only 'jmp' and 'call' take 'far'", operand);
  }
  return operand;
}
