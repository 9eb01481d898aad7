import type { Context } from "../contexts.ts";
import type { Cursor } from "../cursor.ts";
import type { Name } from "../names.ts";
import { expandName, expected, expectEnd } from "../operands.ts";
import type { State } from "../state.ts";
import { cite } from "../token-list.ts";
import { TokenKind } from "../token.ts";

/** Undefined if the operand is malformed. The name itself may be left out. */
function readName(state: State, cursor: Cursor): { name: Name | undefined } | undefined {
  if (expandName(state, cursor).isAtEnd) return { name: undefined };
  const token = cursor.accept(TokenKind.Identifier);
  if (!token) return expected(state, cursor, "the name of a context");
  expectEnd(state, cursor.skipWhitespace());
  return token;
}

function topContext(state: State, cursor: Cursor): Context | undefined {
  const { top } = state.contexts;
  if (!top) state.contexts.reportMissing(cursor.keyword, 1);
  return top;
}

export function pushContext(state: State, cursor: Cursor): void {
  const operand = readName(state, cursor);
  if (operand) state.openContext(operand.name);
}

export function renameContext(state: State, cursor: Cursor): void {
  const operand = readName(state, cursor);
  const context = operand && topContext(state, cursor);
  if (context) context.name = operand.name;
}

export function popContext(state: State, cursor: Cursor): void {
  const operand = readName(state, cursor);
  const context = operand && topContext(state, cursor);
  if (!context) return;
  if (!operand.name || operand.name.folded === context.name?.folded) {
    state.contexts.stack.pop();
    return;
  }
  const found = context.name ? `is ${cite(context.name.text)}` : "has no name";
  state.messages.error(
    `${cursor.label} names ${cite(operand.name.text)}, but the innermost context ${found}`,
    cursor.keyword,
  );
}
