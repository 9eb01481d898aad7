/** Bounds on the work of one assembly. Those that NASM also has start at its values. */
export const DEFAULT_LIMITS = {
  stalledPasses: 1000,
  macroLevels: 10_000,
  macroTokens: 10_000_000,
  macroCalls: 100_000,
  repetitions: 1_000_000,
  expressionTerms: 8192,
  lines: 2_000_000_000,
  /** Parentheses and unary operators within one another. */
  expressionDepth: 1000,
  outputBytes: 256 * 2 ** 20,
};

export type Limits = Readonly<typeof DEFAULT_LIMITS>;
