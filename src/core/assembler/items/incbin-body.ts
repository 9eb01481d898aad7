import type { Expression } from "../../syntax/expression.ts";
import type { IncbinStatement } from "../../syntax/statement.ts";
import type { Emitter } from "../emitter.ts";
import type { AssemblyState } from "../state.ts";
import { constantOf } from "../value.ts";
import type { Body } from "./body.ts";

export class IncbinBody implements Body {
  constructor(private readonly statement: IncbinStatement) {}

  measure(state: AssemblyState, count: number): number | undefined {
    const bytes = count === 0 ? [] : this.read(state);
    return bytes && bytes.length * count;
  }

  emit(state: AssemblyState, emitter: Emitter, count: number): boolean {
    const bytes = this.read(state);
    return bytes !== undefined && emitter.file(bytes, count);
  }

  private read(state: AssemblyState): Uint8Array | undefined {
    const { path, skip, length, span } = this.statement;
    const from = this.amount(state, skip, "offset");
    const most = length === undefined ? Infinity : this.amount(state, length, "length");
    if (from === undefined || most === undefined) return undefined;
    const bytes = state.sources.openBinary(state.sources.find(path) ?? path);
    if (!bytes) state.log.error(`incbin cannot find the file '${path}'`, span);
    return bytes?.subarray(from, from + most);
  }

  private amount(
    { evaluator, log }: AssemblyState,
    expression: Expression,
    role: string,
  ): number | undefined {
    const value = evaluator.evaluateCritical(expression);
    if (value === undefined) return undefined;
    const amount = Number(constantOf(value));
    if (amount >= 0 && (typeof value !== "object" || value.registers.length === 0)) return amount;
    log.error(`the ${role} of incbin must be a number that is not negative`);
    return undefined;
  }
}
