/** Bounds on the work of one assembly. Those that NASM also has start at its values. */
export const DEFAULT_LIMITS = {
  passes: Infinity,
  stalledPasses: 1000,
  macroLevels: 10_000,
  macroTokens: 10_000_000,
  macroCalls: 100_000,
  repetitions: 1_000_000,
  expressionTerms: 8192,
  lines: 2_000_000_000,
  /** Parentheses and unary operators within one another. */
  expressionDepth: 1000,
  /** Copies, by `times` or `dup`, of an instruction or value that holds an address. */
  repeatedAddresses: 1_000_000,
  /** Single-line macros within one another. */
  inlineMacroDepth: 1000,
  includeDepth: 1000,
  lineTokens: 1_000_000,
  /** The work of all macros, `%rep` loops and repeated includes. A step is about one token. */
  expansionSteps: 150_000_000,
  /** What macros and loops can add to what the source's own size allows. */
  extraItems: 400_000,
  extraDiagnostics: 50_000,
  extraFloats: 250_000,
  /** Statements visited in passes that make no progress. Reading a line again counts as five. */
  stalledVisits: 3_000_000,
  /** Of one source file. */
  sourceBytes: 64 * 2 ** 20,
  outputBytes: 256 * 2 ** 20,
};

export type Limits = Readonly<typeof DEFAULT_LIMITS>;
