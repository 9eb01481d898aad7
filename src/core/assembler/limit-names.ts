import type { Limits } from "../source/limits.ts";
import { readNumber } from "../syntax/numbers.ts";

/** The limits as `--limit-` and `%pragma limit` name them. */
export const LIMIT_NAMES: ReadonlyMap<string, keyof Limits> = new Map([
  ["passes", "passes"],
  ["stalled-passes", "stalledPasses"],
  ["macro-levels", "macroLevels"],
  ["macro-tokens", "macroTokens"],
  ["mmacros", "macroCalls"],
  ["rep", "repetitions"],
  ["eval", "expressionTerms"],
  ["lines", "lines"],
  ["expansion", "expansionSteps"],
]);

export function readLimit(text: string): number | undefined {
  if (text.toLowerCase() === "unlimited") return Infinity;
  const value = readNumber(text)?.value;
  return value === undefined || value < 0 ? undefined : Number(value);
}
