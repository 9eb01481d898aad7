import type { Integer } from "../source/integer.ts";
import type { Span } from "../source/sources.ts";
import type { Register } from "../x86/registers.ts";

export const enum Operator {
  Register,
  Symbol,
  Here,
  SectionStart,

  Negate,
  Complement,
  Not,
  Segment,
  Log2Exact,
  Log2Warn,
  Log2Floor,
  Log2Ceiling,

  Add,
  Subtract,
  Multiply,
  Divide,
  SignedDivide,
  Modulo,
  SignedModulo,
  ShiftLeft,
  ShiftRight,
  SignedShiftRight,
  And,
  Or,
  Xor,
  LogicalAnd,
  LogicalOr,
  LogicalXor,
  Equal,
  NotEqual,
  Less,
  LessOrEqual,
  Greater,
  GreaterOrEqual,
  Compare,
  WithRespectTo,

  /** `left ? right.left : right.right`, where `right` is an `Alternatives` node. */
  Conditional,
  Alternatives,
}

/** One shape serves all operators. A node uses only the fields that its operator needs. */
export class ExpressionNode implements Span {
  constructor(
    readonly operator: Operator,
    /** The operand of a unary operator, or the index of a symbol. */
    readonly left: Expression,
    readonly right: Expression,
    readonly register: Register | undefined,
    readonly start: number,
    readonly end: number,
  ) {}
}

export type Expression = Integer | ExpressionNode;
