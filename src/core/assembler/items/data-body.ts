import type { Span } from "../../source/sources.ts";
import type { Expression } from "../../syntax/expression.ts";
import { type DataElement, type DataStatement, ElementKind } from "../../syntax/statement.ts";
import { Fixup, FixupKind } from "../../x86/encoding.ts";
import type { Emitter } from "../emitter.ts";
import { Dependence } from "../scope.ts";
import type { AssemblyState } from "../state.ts";
import { constantOf, isRelativeTo, isRelocatable, targetOf, type Value } from "../value.ts";
import type { Body } from "./body.ts";

const WIDEST_INTEGER = 8;

/** `db` and its kin. */
export class DataBody implements Body {
  constructor(
    private readonly statement: DataStatement,
    private readonly bits: number,
  ) {}

  measure(state: AssemblyState, count: number): number | undefined {
    const size = measureList(state, this.statement.elements);
    return size && size * count;
  }

  emit(state: AssemblyState, emitter: Emitter, count: number): boolean {
    const size = measureList(state, this.statement.elements);
    emitter.describeData(this.statement.shape);
    if (size === undefined || !emitter.hasRoomFor(size * count)) return false;
    return emitter.times(count, () => this.emitList(state, emitter, this.statement.elements));
  }

  private emitList(state: AssemblyState, emitter: Emitter, elements: readonly DataElement[]): boolean {
    for (let i = 0; i < elements.length; i++) {
      const element = elements[i];
      const unit = reservedUnit(element);
      if (unit !== undefined) {
        // Neighbouring reservations of one element size are one in a listing.
        const first = i;
        while (i + 1 < elements.length && reservedUnit(elements[i + 1]) === unit) i++;
        emitter.reserve(measureList(state, elements.slice(first, i + 1)) ?? 0);
      } else if (element.kind === ElementKind.Bytes) {
        emitter.data(element.bytes);
      } else if (element.kind === ElementKind.Value) {
        this.emitValue(state, emitter, element);
      } else if (element.kind === ElementKind.Repeat) {
        const count = repeatCount(state, element.count, element.span) ?? 0;
        emitter.dup(count, () => this.emitList(state, emitter, element.elements));
      }
    }
    return true;
  }

  private emitValue(
    state: AssemblyState,
    emitter: Emitter,
    element: DataElement & { kind: ElementKind.Value },
  ): void {
    const { size, span } = element;
    if (size > WIDEST_INTEGER) {
      state.log.error(
        `an integer has at most 8 bytes, not ${size}; write a float, such as 1.0, or a string`,
        span,
      );
      return;
    }
    const value = evaluateElement(state, element.value, span) ?? 0;
    const field = new Fixup();
    field.kind = isRelativeTo(value, state.position.home) ? FixupKind.FromSectionStart : FixupKind.Absolute;
    field.size = size;
    field.value = constantOf(value);
    field.target = targetOf(value);
    field.wrt = typeof value === "object" ? value.wrt : undefined;
    field.span = span;
    emitter.field(field, this.bits);
  }
}

/** The size of each `?`, in an element that is nothing but those, all of one size. */
function reservedUnit(element: DataElement): number | undefined {
  if (element.kind === ElementKind.Reserve) return element.size;
  if (element.kind !== ElementKind.Repeat) return undefined;
  const [first, ...others] = element.elements.map(reservedUnit);
  return others.every((unit) => unit === first) ? first : undefined;
}

function measureList(state: AssemblyState, elements: readonly DataElement[]): number | undefined {
  let total = 0;
  for (const element of elements) {
    const size = measureElement(state, element);
    if (size === undefined) return undefined;
    total += size;
  }
  return total;
}

function measureElement(state: AssemblyState, element: DataElement): number | undefined {
  switch (element.kind) {
    case ElementKind.Bytes:
      return element.bytes.length;
    case ElementKind.Reserve:
      return element.size;
    case ElementKind.Value: {
      const { evaluator } = state;
      const { dependence } = evaluator;
      const value = evaluateElement(state, element.value, element.span);
      // A value changes no size, but one that is still unknown is looked at again for its errors.
      evaluator.dependence = evaluator.usedUndefined ? Dependence.Anything : dependence;
      return value === undefined ? undefined : element.size;
    }
    case ElementKind.Repeat: {
      const count = repeatCount(state, element.count, element.span);
      const size = count === undefined ? undefined : measureList(state, element.elements);
      return size && count && size * count;
    }
  }
}

function evaluateElement(
  { evaluator, position, log }: AssemblyState,
  expression: Expression,
  span: Span,
): Value | undefined {
  const value = evaluator.evaluate(expression);
  if (typeof value !== "object") return value;
  const hasPlainFactors = value.anchors.every(({ factor }) => factor === 1 || factor === -1);
  if (value.registers.length > 0) log.error("data cannot hold a register", span);
  else if (value.unknown || (hasPlainFactors && isRelocatable(value, position.home))) return value;
  else
    log.error(
      "data can hold a number or one address, but this combines addresses of different sections",
      span,
    );
  return undefined;
}

function repeatCount(
  { evaluator, log }: AssemblyState,
  expression: Expression,
  span: Span,
): number | undefined {
  const count = evaluator.evaluate(expression);
  if (count === undefined) return undefined;
  if (typeof count !== "object" && count >= 0) return Number(count);
  log.error("the count of 'dup' must be a plain number, not negative and defined before this line", span);
  return undefined;
}
