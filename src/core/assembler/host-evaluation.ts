import type { Evaluation } from "../preprocessor/host.ts";
import type { Token } from "../preprocessor/token.ts";
import { LineAbandoned, type TokenCursor } from "../syntax/cursor.ts";
import { parseExpression } from "../syntax/expression-parser.ts";
import type { Expression } from "../syntax/expression.ts";
import type { Value } from "./value.ts";

/** Parses an expression of the preprocessor's. Undefined if it is malformed, which is reported. */
export function parseForHost(
  cursor: TokenCursor,
  tokens: readonly Token[],
  from: number,
): Expression | undefined {
  try {
    cursor.start(tokens, from);
    return parseExpression(cursor);
  } catch (error) {
    if (error instanceof LineAbandoned) return undefined;
    throw error;
  }
}

/** The answer to the preprocessor, which can use only plain numbers. */
export function answerHost(
  cursor: TokenCursor,
  value: Value | undefined,
  user: string,
): Evaluation | undefined {
  if (value === undefined) return undefined;
  if (typeof value !== "object") return { value, next: cursor.index };
  const found = value.registers.length > 0 ? "a register" : value.unknown ? "not known" : "an address";
  cursor.reporter.error(`${user} needs a plain number, but this is ${found}`);
  return undefined;
}
