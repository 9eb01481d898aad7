import { TokenKind } from "../preprocessor/token.ts";
import { Instruction, type Operand, OperandFlag } from "../x86/instruction.ts";
import { Kind, Mark } from "../x86/kinds.ts";
import { MAX_OPERANDS } from "../x86/mnemonics.ts";
import { findPrefix, type Prefix, prefixName, SEGMENT_PREFIXES } from "../x86/prefixes.ts";
import type { TokenCursor } from "./cursor.ts";
import { parseOperand } from "./operand.ts";
import { parseRounding, readBraces } from "./operand-decorators.ts";

function readPrefix(cursor: TokenCursor): Prefix | undefined {
  const { prefix, register } = cursor.keyword;
  if (prefix || register?.kind === Kind.Segment) {
    cursor.advance();
    return register ? SEGMENT_PREFIXES[register.number] : prefix;
  }
  if (cursor.kind !== TokenKind.OpenBrace) return undefined;
  const first = cursor.token;
  const name = `{${readBraces(cursor)}}`;
  const message = `${name} is not a prefix; those in braces are {rex}, {vex}, {vex2}, {vex3} and {evex}`;
  return findPrefix(name) ?? cursor.fail(message, cursor.spanFrom(first));
}

/** Adds the prefix at the cursor to `prefixes`, or gives undefined if there is none. */
export function parsePrefix(cursor: TokenCursor, prefixes: number): number | undefined {
  const first = cursor.token;
  const prefix = readPrefix(cursor);
  if (!prefix) return undefined;
  const earlier = prefixes & prefix.group;
  if (earlier === prefix.code) {
    cursor.reporter.warn("other", `'${prefix.name}' is given twice`, cursor.spanFrom(first));
  } else if (earlier !== 0) {
    const message = `'${prefix.name}' cannot go with '${prefixName(prefixes, prefix.group)}': keep one of them`;
    cursor.reporter.error(message, cursor.spanFrom(first));
  }
  return (prefixes & ~prefix.group) | prefix.code;
}

/** `push` would leave room for 17, in an array that its statement may keep. */
function withOperand(operands: readonly Operand[], next: Operand): Operand[] {
  if (operands.length === 1) return [operands[0], next];
  return operands.length === 2 ? [operands[0], operands[1], next] : [...operands, next];
}

function parseOperands(cursor: TokenCursor, instruction: Instruction): Operand[] {
  let operands = [parseOperand(cursor, instruction)];
  while (!cursor.at(TokenKind.End)) {
    const last = operands[operands.length - 1];
    const isPlain = !(last.flags & OperandFlag.Memory) && cursor.previous.kind !== TokenKind.CloseBrace;
    const mayBeSegment = isPlain && instruction.mnemonic?.jumpsFar;
    if (mayBeSegment && cursor.accept(TokenKind.Colon)) last.marks |= Mark.Colon;
    else cursor.expect(TokenKind.Comma, "a comma or the end of the line after this operand");
    if (cursor.at(TokenKind.End)) break;
    if (cursor.at(TokenKind.OpenBrace)) parseRounding(cursor, instruction, last);
    else if (operands.length < MAX_OPERANDS)
      operands = withOperand(operands, parseOperand(cursor, instruction));
    // No instruction has so many, which the encoder will say.
    else while (!cursor.at(TokenKind.End)) cursor.advance();
  }
  return operands;
}

/** The cursor is at the mnemonic, or at the end of a line that has only prefixes. */
export function parseInstruction(cursor: TokenCursor, prefixes: number): Instruction {
  const { mnemonic } = cursor.keyword;
  const { start, end } = mnemonic ? cursor.advance() : cursor.previous;
  const instruction = new Instruction(mnemonic, prefixes, start, end);
  if (!cursor.at(TokenKind.End)) instruction.operands = parseOperands(cursor, instruction);
  return instruction;
}
