import type { Token } from "../preprocessor/token.ts";
import type { Integer } from "../source/integer.ts";
import type { Reporter } from "../source/reporter.ts";
import { LineAbandoned, type TokenCursor } from "../syntax/cursor.ts";
import { parseExpression } from "../syntax/expression-parser.ts";
import type { Expression } from "../syntax/expression.ts";
import type { Value } from "./value.ts";

/** Parses an expression of the preprocessor's or a format's. Undefined if it is malformed, which is reported. */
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

/** The value, if it is a plain number. Otherwise reports that `user` needs one. */
export function plainNumber(reporter: Reporter, value: Value | undefined, user: string): Integer | undefined {
  if (typeof value !== "object") return value;
  const found = value.registers.length > 0 ? "a register" : value.unknown ? "not known" : "an address";
  reporter.error(`${user} needs a plain number, but this is ${found}`);
  return undefined;
}
