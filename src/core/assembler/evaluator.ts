import type { Anchor } from "../object/anchor.ts";
import { add, type Integer, subtract } from "../source/integer.ts";
import { type Reporter, Timing } from "../source/reporter.ts";
import { type Expression, type ExpressionNode, Operator } from "../syntax/expression.ts";
import type { Register } from "../x86/registers.ts";
import { applyBinary, holds, isDivision, isPowerOfTwo, log2 } from "./arithmetic.ts";
import { Dependence, type Scope } from "./scope.ts";
import {
  addValues,
  anchored,
  constantOf,
  isJustUnknown,
  isRelocatable,
  Linear,
  mergesTerms,
  NO_TERMS,
  scaleValue,
  targetOf,
  UNKNOWN,
  type Value,
  withoutFixedSegment,
} from "./value.ts";

/** What the way an address is written says about its first register, `hintRegister`. */
export const enum BaseHint {
  None,
  /** It came first and was never multiplied, so it should be the base. */
  Base,
  /** It was multiplied, as in `eax*1`, so it should be the index. */
  NotBase,
  /** Like terms were added up somewhere, which makes NASM forget the order. */
  Summed,
}

/** Works out expressions against the symbols as they stand. Errors are reported, and give undefined. */
export class Evaluator {
  /** An undefined symbol is an error, and not just unknown. */
  isFinalPass = false;

  // These describe the last expression.
  usedUndefined = false;
  hint = BaseHint.None;
  hintRegister: Register | undefined = undefined;

  /** The most that any expression since the last reset depends on. */
  dependence = Dependence.None;
  /** How often a symbol or `$` has been read. */
  scopeReads = 0;
  private used = Dependence.None;
  private needsDefinitions = false;

  constructor(
    private readonly scope: Scope,
    private readonly reporter: Reporter,
  ) {}

  evaluate(expression: Expression): Value | undefined {
    return this.evaluateWhole(expression, this.isFinalPass);
  }

  /** For places where a symbol must be defined by now, even in the first pass. */
  evaluateCritical(expression: Expression): Value | undefined {
    return this.evaluateWhole(expression, true);
  }

  private evaluateWhole(expression: Expression, needsDefinitions: boolean): Value | undefined {
    this.usedUndefined = false;
    this.hint = BaseHint.None;
    this.hintRegister = undefined;
    if (typeof expression !== "object") return expression;
    this.used = Dependence.None;
    this.needsDefinitions = needsDefinitions;
    const whole = this.valueOf(expression);
    const value = whole && withoutFixedSegment(whole);
    // An address is never narrowed by its value, but a number that was made of addresses is.
    if (this.used > Dependence.None && (value === undefined || !targetOf(value)))
      this.used = Dependence.Anything;
    if (this.used > this.dependence) this.dependence = this.used;
    return value;
  }

  private valueOf(node: Expression): Value | undefined {
    if (typeof node !== "object") return node;
    if (node.operator <= Operator.SectionStart) return this.leaf(node);
    if (node.operator < Operator.Add) return this.unary(node);
    return this.chain(node);
  }

  private leaf(node: ExpressionNode): Value | undefined {
    if (node.register) {
      if (this.hint === BaseHint.None) {
        this.hint = BaseHint.Base;
        this.hintRegister = node.register;
      }
      return new Linear(0, [{ base: node.register, factor: 1 }], NO_TERMS, undefined, 0, false);
    }
    this.scopeReads++;
    const value = this.scope.read(node);
    const dependence = this.scope.dependenceOf(node);
    if (dependence > this.used) this.used = dependence;
    if (value !== undefined) return value;
    this.usedUndefined = true;
    if (!this.needsDefinitions) return UNKNOWN;
    const { message, replacement } = this.scope.explainUndefined(node);
    this.reporter.error(message, node);
    if (replacement) this.reporter.offer(replacement, node);
    return undefined;
  }

  /** `a + b + c + ...` nests to the left, too deep to recurse into when it has thousands of terms. */
  private chain(node: ExpressionNode): Value | undefined {
    let first = node.left;
    if (!isBinary(first)) return this.binary(node, this.valueOf(first));
    const nodes = [node];
    for (; isBinary(first); first = first.left) nodes.push(first);
    let value = this.valueOf(first);
    for (let i = nodes.length - 1; i >= 0; i--) value = this.binary(nodes[i], value);
    return value;
  }

  private binary(node: ExpressionNode, left: Value | undefined): Value | undefined {
    if (left === undefined) return undefined;
    const { operator } = node;
    if (operator === Operator.Conditional) return this.choose(node, left);
    let right = this.valueOf(node.right);
    if (right === undefined) return undefined;
    if (operator > Operator.Subtract && operator < Operator.WithRespectTo) {
      left = withoutFixedSegment(left);
      right = withoutFixedSegment(right);
    }
    if (operator <= Operator.Subtract) {
      const added = operator === Operator.Add ? right : scaleValue(right, -1);
      if (left === 0 && cancelsOut(node.left)) return added;
      return right === 0 && cancelsOut(node.right) ? left : this.sum(left, added);
    }
    if (operator === Operator.Multiply) return this.product(node, left, right);
    if (operator === Operator.WithRespectTo) return this.withRespectTo(node, left, right);
    if (operator >= Operator.Equal) return this.compare(node, this.sum(left, scaleValue(right, -1)));
    if (!this.isNumber(left, node) || !this.isNumber(right, node)) return undefined;
    if (right === 0 && isDivision(operator)) return this.fail("this divides by zero", node);
    return typeof left === "object" || typeof right === "object"
      ? UNKNOWN
      : applyBinary(operator, left, right);
  }

  private sum(left: Value, right: Value): Value {
    if (typeof left !== "object" && typeof right !== "object") {
      const total = add(left, right);
      if (total !== 0) this.hint = BaseHint.Summed;
      return total;
    }
    if (mergesTerms(left, right)) this.hint = BaseHint.Summed;
    return addValues(left, right);
  }

  private product(node: ExpressionNode, left: Value, right: Value): Value | undefined {
    if (typeof left !== "object") return this.scale(right, left);
    if (typeof right !== "object") return this.scale(left, right);
    if (isJustUnknown(left) && isJustUnknown(right)) return UNKNOWN;
    const cause = left.unknown || right.unknown ? "a number that is defined by this point" : "a plain number";
    return this.fail(`one side of '*' must be ${cause}`, node);
  }

  private scale(value: Value, factor: Integer): Value {
    if (typeof value === "object") {
      if (value.anchors.length > 0) this.dependOnAnything();
      const scalesHinted = value.registers.some(({ base }) => base === this.hintRegister);
      if (scalesHinted && this.hint === BaseHint.Base) this.hint = BaseHint.NotBase;
    }
    return scaleValue(value, factor);
  }

  private compare(node: ExpressionNode, difference: Value): Value {
    const { operator } = node;
    if (typeof difference !== "object") {
      // NASM's `<=>` marks "unknown" with -1, so that is what it gives for "less".
      if (operator === Operator.Compare && difference < 0) return UNKNOWN;
      return holds(operator, difference) ? 1 : 0;
    }
    if (difference.unknown) return UNKNOWN;
    if (operator === Operator.NotEqual) return 1;
    if (operator !== Operator.Equal)
      this.fail("only numbers, or addresses in one section, have an order", node);
    return 0;
  }

  private choose(node: ExpressionNode, condition: Value): Value | undefined {
    this.dependOnAnything();
    const alternatives = node.right as ExpressionNode;
    const whenTrue = this.valueOf(alternatives.left);
    const whenFalse = whenTrue === undefined ? undefined : this.valueOf(alternatives.right);
    if (whenFalse === undefined || !this.isNumber(condition, node)) return undefined;
    if (typeof condition === "object") return UNKNOWN;
    return condition === 0 ? whenFalse : whenTrue;
  }

  private unary(node: ExpressionNode): Value | undefined {
    const operand = this.valueOf(node.left);
    if (operand === undefined) return undefined;
    if (node.operator === Operator.Negate) return scaleValue(operand, -1);
    if (node.operator === Operator.Segment) return this.segment(node, operand);
    if (!this.isNumber(operand, node)) return undefined;
    if (typeof operand === "object") return UNKNOWN;
    if (node.operator === Operator.Complement) return subtract(-1, operand);
    if (node.operator === Operator.Not) return operand === 0 ? 1 : 0;
    if (node.operator <= Operator.Log2Warn && !isPowerOfTwo(operand)) {
      const message = `${operand} is not a power of two, so it has no exact logarithm`;
      if (node.operator === Operator.Log2Exact) this.reporter.error(message, node);
      else this.reporter.warn("other", message, node);
    }
    return log2(operand, node.operator === Operator.Log2Ceiling);
  }

  private segment(node: ExpressionNode, address: Value): Value | undefined {
    if (typeof address === "object" && address.unknown) return UNKNOWN;
    const target = isRelocatable(address, this.scope.section()) ? targetOf(address) : undefined;
    if (!target) return this.fail("'seg' needs the address of a label, not a plain number", node);
    if (target.kind === "segment") return this.fail("'seg' is applied to what is already a segment", node);
    if (target.fixedSegment !== undefined) return target.fixedSegment;
    const segment = this.scope.segmentOf(target);
    if (segment) return anchored(segment, 0);
    this.used = Dependence.Anything;
    return this.needsDefinitions ? this.fail(`the segment of '${target.name}' is not known`, node) : UNKNOWN;
  }

  private withRespectTo(node: ExpressionNode, value: Value, frame: Value): Value | undefined {
    if (isJustUnknown(frame)) return addValues(value, UNKNOWN);
    const message = "'wrt' takes a segment or a special symbol such as ..plt";
    if (!isRelocatable(frame, this.scope.section())) return this.fail(message, node);
    const number = Number(constantOf(frame));
    const wrt: Anchor = targetOf(frame) ?? { kind: "segment", name: String(number), number };
    if (wrt.kind === "section" || wrt.kind === "external")
      this.reporter.error(message, node, Timing.FinalPass);
    return addValues(value, new Linear(0, NO_TERMS, NO_TERMS, wrt, 0, false));
  }

  /** Whether an operand is a plain number, or may turn out to be one. Reports it if not. */
  private isNumber(value: Value, node: ExpressionNode): boolean {
    if (typeof value !== "object" || isJustUnknown(value)) return true;
    const cause =
      value.registers.length > 0
        ? "a register, whose value is known only when the program runs"
        : "an address, which is not settled until linking; use a difference, such as label-$$";
    this.fail(`this operator needs plain numbers, but is given ${cause}`, node);
    return false;
  }

  /** Past this point a moved label could change more than a field's value. */
  private dependOnAnything(): void {
    if (this.used > Dependence.None) this.used = Dependence.Anything;
  }

  private fail(message: string, node: ExpressionNode): undefined {
    this.reporter.error(message, node);
    return undefined;
  }
}

/** For an expression that came to 0: whether it leaves no term for `BaseHint.Summed` to notice, as `8-8`. */
function cancelsOut(zero: Expression): boolean {
  if (typeof zero !== "object") return false;
  const { operator, left, right } = zero;
  if (operator === Operator.Multiply) return typeof left !== "object" && left !== 0 && cancelsOut(right);
  return operator === Operator.Negate
    ? cancelsOut(left)
    : operator === Operator.Add || operator === Operator.Subtract;
}

function isBinary(expression: Expression): expression is ExpressionNode {
  return typeof expression === "object" && expression.operator >= Operator.Add;
}
