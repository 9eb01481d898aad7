import { TokenKind } from "../preprocessor/token.ts";
import { type Instruction, type Operand, ROUNDING_MODES } from "../x86/instruction.ts";
import { Mark } from "../x86/kinds.ts";
import type { TokenCursor } from "./cursor.ts";

const MASKS = ["k1", "k2", "k3", "k4", "k5", "k6", "k7"];
const BROADCASTS = ["1to2", "1to4", "1to8", "1to16", "1to32"];

/** Passes a word in braces, and gives it in lower case. */
export function readBraces(cursor: TokenCursor): string {
  const open = cursor.advance();
  let text = "";
  while (!cursor.accept(TokenKind.CloseBrace)) {
    if (cursor.at(TokenKind.End)) cursor.fail("this '{' has no closing '}'", open);
    text += cursor.advance().name.folded.text;
  }
  return text;
}

function isRounding(text: string): boolean {
  return text === "sae" || ROUNDING_MODES.includes(text);
}

function explainDecorator(text: string): string {
  if (isRounding(text)) return `{${text}} is written like an operand of its own, so put a comma before it`;
  if (text === "k0") return "k0 cannot be a mask, as its number means 'no mask'; use k1 to k7";
  return `{${text}} is not a decorator; those are {k1} to {k7}, {z}, and {1to2} to {1to32}`;
}

/** A mask, zeroing and broadcast, in any order, after an operand. */
export function parseDecorators(cursor: TokenCursor, instruction: Instruction, operand: Operand): void {
  while (cursor.at(TokenKind.OpenBrace)) {
    const first = cursor.token;
    const text = readBraces(cursor);
    if (MASKS.includes(text)) {
      if (operand.marks & Mark.Mask) cursor.fail("this operand already has a mask", cursor.spanFrom(first));
      operand.marks |= Mark.Mask;
      instruction.mask = MASKS.indexOf(text) + 1;
    } else if (BROADCASTS.includes(text)) {
      operand.marks |= Mark.Broadcast;
      instruction.copies = 2 << BROADCASTS.indexOf(text);
    } else if (text === "z") {
      operand.marks |= Mark.Zeroing;
    } else {
      cursor.fail(explainDecorator(text), cursor.spanFrom(first));
    }
  }
}

/** `{rn-sae}` and its kin stand in the place of an operand, but belong to the one before. */
export function parseRounding(cursor: TokenCursor, instruction: Instruction, previous: Operand): void {
  const first = cursor.token;
  const text = readBraces(cursor);
  if (!isRounding(text)) {
    const message = `only {sae} and the rounding modes, such as {rn-sae}, can follow a comma; {${text}} cannot`;
    cursor.fail(message, cursor.spanFrom(first));
  }
  previous.marks |= text === "sae" ? Mark.SuppressExceptions : Mark.Rounding;
  instruction.rounding = Math.max(0, ROUNDING_MODES.indexOf(text));
}
