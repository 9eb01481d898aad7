import { version } from "../../package.json";

/** What each file in `tools/` exports. */
export interface Tool {
  /** Resolves to the exit status. */
  run(args: string[]): number | Promise<number>;
}

/** A mistake of the user's: printed as one line, with no stack trace. */
export class ToolError extends Error {}

export function unsupportedFlag(tool: string, flag: string): ToolError {
  return new ToolError(`the flag '${flag}' is not supported; see 'asmpad ${tool} --help'`);
}

export function versionText(tool?: string): string {
  return `asmpad ${tool ? `${tool} ` : ""}${version}\n`;
}
