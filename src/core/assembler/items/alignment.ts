import { type Expression, type ExpressionNode, Operator } from "../../syntax/expression.ts";

function is(expression: Expression, operator: Operator): expression is ExpressionNode {
  return typeof expression === "object" && expression.operator === operator;
}

export const LARGEST_ALIGNMENT = 2 ** 30;

/** Whether a layout can align to it without a visit. */
export function isPlainAlignment(alignment: number): boolean {
  return alignment >= 1 && alignment <= LARGEST_ALIGNMENT && (alignment & (alignment - 1)) === 0;
}

/** The `n` of `(n - ($ - $$) % n) % n`, which is how `align` counts its padding. */
export function paddingTarget(count: Expression): number | undefined {
  if (!is(count, Operator.Modulo)) return undefined;
  const { left: shortfall, right: alignment } = count;
  if (typeof alignment !== "number" || !isPlainAlignment(alignment)) return undefined;
  if (!is(shortfall, Operator.Subtract) || shortfall.left !== alignment) return undefined;
  const excess = shortfall.right;
  if (!is(excess, Operator.Modulo) || excess.right !== alignment || !is(excess.left, Operator.Subtract))
    return undefined;
  return is(excess.left.left, Operator.Here) && is(excess.left.right, Operator.SectionStart)
    ? alignment
    : undefined;
}

export function paddingAt(offset: number, alignment: number): number {
  return (alignment - (offset % alignment)) % alignment;
}
