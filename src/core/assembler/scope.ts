import type { Anchor } from "../object/anchor.ts";
import type { ExpressionNode } from "../syntax/expression.ts";
import type { Explanation } from "../source/reporter.ts";
import type { Value } from "./value.ts";

/** What a later pass could change about a value, and so how often its statement must be visited. */
export const enum Dependence {
  None,
  /** It stays an address in the same section, at an offset that may move. No size depends on that. */
  Offset,
  Anything,
}

/** The symbols and the position that expressions read. A `leaf` is a symbol, `$` or `$$`. */
export interface Scope {
  /** Undefined for a symbol that has no definition yet. */
  read(leaf: ExpressionNode): Value | undefined;
  dependenceOf(leaf: ExpressionNode): Dependence;
  explainUndefined(leaf: ExpressionNode): Explanation;
  section(): Anchor | undefined;
  /** What `seg` gives. */
  segmentOf(anchor: Anchor): Anchor | undefined;
}
