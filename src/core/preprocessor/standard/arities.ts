import type { Arity } from "../multiline-macros.ts";

export function between(minimum: number, maximum: number): Arity {
  return { minimum, maximum, isGreedy: false };
}

/** The last argument is the rest of the line, commas and all. */
export function withRest(minimum: number, maximum: number): Arity {
  return { minimum, maximum, isGreedy: true };
}

export const NO_ARGUMENTS = between(0, 0);
export const WHOLE_LINE = withRest(1, 1);
export const LIST = between(1, Infinity);
