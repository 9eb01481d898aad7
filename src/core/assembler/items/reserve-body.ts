import { Timing } from "../../source/reporter.ts";
import type { ReserveStatement } from "../../syntax/statement.ts";
import type { Emitter } from "../emitter.ts";
import type { AssemblyState } from "../state.ts";
import { isJustUnknown } from "../value.ts";
import { paddingTarget } from "./alignment.ts";
import type { Body } from "./body.ts";

/** `resb` and its kin. */
export class ReserveBody implements Body {
  constructor(private readonly statement: ReserveStatement) {}

  measure({ evaluator, log }: AssemblyState, copies: number): number | undefined {
    const { count: expression, size, span } = this.statement;
    const count = evaluator.evaluate(expression);
    if (count === undefined) return undefined;
    if (evaluator.usedUndefined && (typeof count !== "object" || isJustUnknown(count))) {
      log.warn("forward", "this count uses a symbol that is defined later, so it may never settle", span);
      return 0;
    }
    if (typeof count === "object") log.error("the space to reserve must be a plain number", span);
    else if (count < 0) log.error(`the space to reserve is negative: ${count}`, span, Timing.FinalPass);
    else return Number(count) * size * copies;
    return undefined;
  }

  emit(state: AssemblyState, emitter: Emitter, copies: number): boolean {
    const size = this.measure(state, copies);
    const elementSize = this.statement.size;
    emitter.describeData({
      elementSize,
      isFloat: false,
      count: (size ?? 0) / elementSize / copies,
      reserves: true,
    });
    return size !== undefined && emitter.reserve(size);
  }

  /** The alignment, if this is the padding of `alignb`. */
  paddingTarget(): number | undefined {
    return this.statement.size === 1 ? paddingTarget(this.statement.count) : undefined;
  }
}
