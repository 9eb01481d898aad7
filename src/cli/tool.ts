/** What each file in `tools/` exports. */
export interface Tool {
  /** Resolves to the exit status. */
  run(args: string[]): number | Promise<number>;
}

/** A mistake of the user's: printed as one line, with no stack trace. */
export class ToolError extends Error {}
