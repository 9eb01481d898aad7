import type { AssemblyState } from "../state.ts";

/** Acts on `[name argument]`. The cursor is at the argument, for those that parse an expression. */
export type Directive = (state: AssemblyState, argument: string) => void;
