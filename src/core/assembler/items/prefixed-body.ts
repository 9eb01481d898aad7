import type { Emitter } from "../emitter.ts";
import type { AssemblyState } from "../state.ts";
import type { Body } from "./body.ts";

/** Reserved space with prefixes before it, which each copy has. */
export class PrefixedBody implements Body {
  constructor(
    private readonly prefixes: Body,
    private readonly space: Body,
  ) {}

  measure(state: AssemblyState, count: number): number | undefined {
    const prefixes = this.prefixes.measure(state, count);
    const space = this.space.measure(state, count);
    return prefixes === undefined || space === undefined ? undefined : prefixes + space;
  }

  emit(state: AssemblyState, emitter: Emitter, count: number): boolean {
    return emitter.times(
      count,
      () => this.prefixes.emit(state, emitter, 1) && this.space.emit(state, emitter, 1),
    );
  }
}
