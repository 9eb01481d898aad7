import { generalError, unknownFormatMessage } from "./assemble.ts";
import { type Build, buildOutput, nothingBuilt, type OutputOptions } from "./build-output.ts";
import { findFormat } from "./formats/registry.ts";
import { findOutput } from "./reference/outputs.ts";

export type * from "./build-output.ts";

export interface BuildOptions extends OutputOptions {
  /** A name from `OUTPUTS`. */
  readonly output: string;
}

/** Builds any output. This brings in every format, so the page's worker calls `buildOutput`. */
export function buildProgram(options: BuildOptions): Build {
  const choice = findOutput(options.output);
  const format = choice && findFormat(choice.format);
  if (!format) return nothingBuilt([generalError(options.entry, unknownFormatMessage(options.output))], []);
  return buildOutput(options, choice, format);
}
