import { type Token, TokenKind } from "../preprocessor/token.ts";
import { multiply } from "../source/integer.ts";
import {
  parseEncodedString,
  parseFloatFunction,
  parseNumber,
  parseString,
  stringAsNumber,
} from "./constants.ts";
import type { TokenCursor } from "./cursor.ts";
import { type Expression, ExpressionNode, Operator } from "./expression.ts";
import { KeywordKind } from "./keywords.ts";

/** From the loosest binding to the tightest. */
const BINARY_LEVELS: readonly (readonly [TokenKind, Operator][])[] = [
  [[TokenKind.DoubleBar, Operator.LogicalOr]],
  [[TokenKind.DoubleCaret, Operator.LogicalXor]],
  [[TokenKind.DoubleAmpersand, Operator.LogicalAnd]],
  [
    [TokenKind.Equal, Operator.Equal],
    [TokenKind.NotEqual, Operator.NotEqual],
    [TokenKind.Less, Operator.Less],
    [TokenKind.LessOrEqual, Operator.LessOrEqual],
    [TokenKind.Greater, Operator.Greater],
    [TokenKind.GreaterOrEqual, Operator.GreaterOrEqual],
    [TokenKind.Compare, Operator.Compare],
  ],
  [[TokenKind.Bar, Operator.Or]],
  [[TokenKind.Caret, Operator.Xor]],
  [[TokenKind.Ampersand, Operator.And]],
  [
    [TokenKind.ShiftLeft, Operator.ShiftLeft],
    [TokenKind.ShiftRight, Operator.ShiftRight],
    [TokenKind.SignedShiftRight, Operator.SignedShiftRight],
  ],
  [
    [TokenKind.Plus, Operator.Add],
    [TokenKind.Minus, Operator.Subtract],
  ],
  [
    [TokenKind.Star, Operator.Multiply],
    [TokenKind.Slash, Operator.Divide],
    [TokenKind.DoubleSlash, Operator.SignedDivide],
    [TokenKind.Percent, Operator.Modulo],
    [TokenKind.DoublePercent, Operator.SignedModulo],
  ],
];

/** By token kind. A precedence of 0 means that the token is not a binary operator. */
const PRECEDENCE = new Uint8Array(256);
const BINARY_OPERATOR = new Uint8Array(256);
BINARY_LEVELS.forEach((operators, level) => {
  for (const [kind, operator] of operators) {
    PRECEDENCE[kind] = level + 1;
    BINARY_OPERATOR[kind] = operator;
  }
});

/** Parses an expression, with its `wrt` if it has one. Gives up the line if there is none. */
export function parseExpression(cursor: TokenCursor): Expression {
  const first = cursor.token;
  cursor.terms = 0;
  cursor.depth = 0;
  const value = parseConditional(cursor);
  if (cursor.keyword.kind !== KeywordKind.Wrt) return value;
  cursor.advance();
  return node(cursor, first, Operator.WithRespectTo, value, parseOperand(cursor));
}

function node(
  cursor: TokenCursor,
  first: Token,
  operator: Operator,
  left: Expression,
  right: Expression,
): Expression {
  return new ExpressionNode(operator, left, right, undefined, first.start, cursor.previous.end);
}

function parseConditional(cursor: TokenCursor): Expression {
  const first = cursor.token;
  return finishConditional(cursor, first, parseOperand(cursor));
}

/** Goes on from the first operand, which began at `first`. */
function finishConditional(cursor: TokenCursor, first: Token, operand: Expression): Expression {
  const condition = finishBinary(cursor, first, operand, 1);
  if (!cursor.accept(TokenKind.Question)) return condition;
  const whenTrue = parseNested(cursor, parseConditional);
  cursor.expect(TokenKind.Colon, "the ':' that goes with '?'");
  const alternatives = node(
    cursor,
    first,
    Operator.Alternatives,
    whenTrue,
    parseNested(cursor, parseConditional),
  );
  return node(cursor, first, Operator.Conditional, condition, alternatives);
}

function finishBinary(cursor: TokenCursor, first: Token, operand: Expression, loosest: number): Expression {
  let left = operand;
  while (PRECEDENCE[cursor.kind] >= loosest) {
    const { kind } = cursor.advance();
    const right = finishBinary(cursor, cursor.token, parseOperand(cursor), PRECEDENCE[kind] + 1);
    left = node(cursor, first, BINARY_OPERATOR[kind], left, right);
  }
  return left;
}

/** The limit guards the stack. The caller lowers `depth` again. */
function descend(cursor: TokenCursor): void {
  const limit = cursor.context.limits.expressionDepth;
  if (++cursor.depth > limit)
    cursor.fail(`this expression is nested deeper than the limit of ${limit} levels`);
}

function parseNested(cursor: TokenCursor, parse: (cursor: TokenCursor) => Expression): Expression {
  descend(cursor);
  const inner = parse(cursor);
  cursor.depth--;
  return inner;
}

/** A loop with `%xdefine n (n+1)` puts thousands in a row, so a row counts as one level and takes no stack. */
function parseParentheses(cursor: TokenCursor): Expression {
  const limit = cursor.context.limits.expressionTerms;
  const inner: Token[] = [];
  for (cursor.advance(); cursor.at(TokenKind.OpenParen); inner.push(cursor.advance())) {
    if (inner.length > limit) cursor.fail(`these parentheses are nested deeper than the limit of ${limit}`);
  }
  descend(cursor);
  let value = parseConditional(cursor);
  for (let first; (first = inner.pop()); value = finishConditional(cursor, first, value))
    cursor.expect(TokenKind.CloseParen, "')'");
  cursor.expect(TokenKind.CloseParen, "')'");
  cursor.depth--;
  return value;
}

function parseUnary(cursor: TokenCursor, operator: Operator): Expression {
  const first = cursor.advance();
  const operand = parseNested(cursor, parseOperand);
  if (operator === Operator.Negate && typeof operand !== "object") return multiply(operand, -1);
  return node(cursor, first, operator, operand, 0);
}

function parseOperand(cursor: TokenCursor): Expression {
  const limit = cursor.context.limits.expressionTerms;
  if (++cursor.terms > limit) cursor.fail(`this expression is longer than the limit of ${limit} terms`);
  switch (cursor.kind) {
    case TokenKind.Number:
      return parseNumber(cursor);
    case TokenKind.Identifier:
      return parseWord(cursor);
    case TokenKind.OpenParen:
      return parseParentheses(cursor);
    case TokenKind.String: {
      const { token } = cursor;
      return stringAsNumber(cursor, parseString(cursor), token);
    }
    case TokenKind.Here:
      return node(cursor, cursor.advance(), Operator.Here, 0, 0);
    case TokenKind.SectionStart:
      return node(cursor, cursor.advance(), Operator.SectionStart, 0, 0);
    case TokenKind.Plus:
      cursor.advance();
      return parseNested(cursor, parseOperand);
    case TokenKind.Minus:
      return parseUnary(cursor, Operator.Negate);
    case TokenKind.Tilde:
      return parseUnary(cursor, Operator.Complement);
    case TokenKind.Bang:
      return parseUnary(cursor, Operator.Not);
    default:
      return cursor.fail(explainMissingOperand(cursor));
  }
}

function parseWord(cursor: TokenCursor): Expression {
  const { keyword, token } = cursor;
  if (namesSymbol(keyword.kind)) {
    cursor.advance();
    return node(cursor, token, Operator.Symbol, cursor.context.symbolIndex(token.name), 0);
  }
  switch (keyword.kind) {
    case KeywordKind.Register:
      cursor.advance();
      return new ExpressionNode(Operator.Register, 0, 0, keyword.register, token.start, token.end);
    case KeywordKind.Seg:
      return parseUnary(cursor, Operator.Segment);
    case KeywordKind.IntegerFunction:
      return parseUnary(cursor, keyword.value);
    case KeywordKind.FloatFunction:
      return parseFloatFunction(cursor);
    case KeywordKind.StringFunction:
      return stringAsNumber(cursor, parseEncodedString(cursor), cursor.spanFrom(token));
    default:
      return cursor.fail(explainMissingOperand(cursor));
  }
}

/** Names of instructions are not reserved: `loop:` is a legal label. */
export function namesSymbol(kind: KeywordKind): boolean {
  switch (kind) {
    case KeywordKind.None:
    case KeywordKind.Mnemonic:
    case KeywordKind.Data:
    case KeywordKind.Reserve:
    case KeywordKind.Equ:
    case KeywordKind.Incbin:
    case KeywordKind.Dup:
    case KeywordKind.Ptr:
      return true;
    default:
      return false;
  }
}

function explainMissingOperand(cursor: TokenCursor): string {
  const { text } = cursor.token.name;
  if (cursor.kind === TokenKind.UnterminatedString)
    return `this string is never closed; end it with ${text[0]}`;
  if (cursor.kind === TokenKind.Float || cursor.keyword.kind === KeywordKind.FloatConstant) {
    return `${text} is a floating-point number: declare it with dd or dq, or take its bits with __?float32?__(${text})`;
  }
  if (cursor.kind === TokenKind.Identifier) {
    return `expected a value, but '${text}' is a keyword; as the name of a symbol, write $${text}`;
  }
  return `expected a value, but found ${cursor.describe()}`;
}
