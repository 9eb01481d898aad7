import { resolveOptions, unknownFormatMessage } from "../../core/assemble.ts";
import type { AssemblerOptions } from "../../core/assembler/options.ts";
import type { OutputFormat } from "../../core/formats/format.ts";
import { listFolder, readIfPossible, readInput, readStandardInput, realPath } from "../files.ts";
import { ToolError } from "../tool.ts";
import type { Choices } from "./choices.ts";

const STANDARD_INPUT = "-";
const FALLBACK_OUTPUT = "nasm.out";

function debugFormatOf(
  { name, debugFormats = [] }: OutputFormat,
  asked: string | undefined,
): string | undefined {
  const lower = asked?.toLowerCase();
  if (lower === undefined || lower === "null") return undefined;
  if (lower === "") return debugFormats.at(0);
  if (debugFormats.includes(lower)) return lower;
  throw new ToolError(
    `${name} has no debug format '${asked}'; it has ${debugFormats.join(" and ") || "none"}`,
  );
}

function outputNameOf(choices: Choices, usual: string): string {
  const { input, output, preprocessOnly, complaints } = choices;
  if (output !== undefined) return output;
  if (usual === input && input !== STANDARD_INPUT && !preprocessOnly)
    complaints.push(`the output would have the name of the source, so it goes to ${FALLBACK_OUTPUT}`);
  return usual === input || input === STANDARD_INPUT ? FALLBACK_OUTPUT : usual;
}

/** Undefined for standard output. */
export function rulePathOf({ rule, ruleFile, output, input = "" }: Choices): string | undefined {
  if (rule === undefined || ruleFile === "-" || (rule === "only" && ruleFile === undefined)) return undefined;
  return ruleFile ?? `${output ?? input.replace(/\.[^./]*$/, "")}.d`;
}

export function assemblerOptions(choices: Choices): AssemblerOptions {
  const { input: entry, format, warnings, assumesGenerated } = choices;
  if (entry === undefined) throw new ToolError("no source file is given; see 'asmpad nasm --help'");
  const includePaths = assumesGenerated ? [] : choices.includePaths;
  const listing = choices.listing !== undefined;
  const defaults = resolveOptions(
    { entry, readFile: readIfPossible, includePaths, warnings, listing },
    format,
  );
  if (!defaults) throw new ToolError(unknownFormatMessage(format));
  const debugFormat = debugFormatOf(defaults.format, choices.debugFormat);
  // It is read once, since it may be a pipe.
  const source = entry === STANDARD_INPUT ? readStandardInput() : readInput(entry);
  const { predefinitions, optimization, affixes, limits, reproducible } = choices;
  const { listingOptions, skipsPreprocessor, ignoresLineDirectives, tasm } = choices;
  return {
    ...{ ...defaults, predefinitions, optimization, affixes, limits, reproducible, debugFormat, realPath },
    ...{ listingOptions, skipsPreprocessor, ignoresLineDirectives, tasm, listFolder },
    readFile: (path) => (path === entry ? source : readIfPossible(path)),
    outputName: outputNameOf(choices, defaults.outputName),
    environment: process.env,
    tolerant: false,
    spans: defaults.spans || debugFormat !== undefined,
  };
}
