import type { Emitter } from "../emitter.ts";
import type { AssemblyState } from "../state.ts";

/** The part of a statement that takes up space, and that `times` can repeat. */
export interface Body {
  /**
   * The size of `count` copies at the position, or undefined after an error. Leaves in
   * `evaluator.dependence` what that size depends on.
   */
  measure(state: AssemblyState, count: number): number | undefined;
  /** Writes `count` copies, which is at least 1. False if an error left it with no bytes. */
  emit(state: AssemblyState, emitter: Emitter, count: number): boolean;
}
