import { realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { resolveOptions, unknownFormatMessage } from "../../core/assemble.ts";
import type { AssemblerOptions } from "../../core/assembler/options.ts";
import type { ReadFile } from "../../core/source/sources.ts";
import { ToolError } from "../tool.ts";
import { Choices, FLAGS } from "./flags.ts";

export interface Request {
  readonly options: AssemblerOptions;
  readonly preprocessOnly: boolean;
  /** As `-o` gave it. */
  readonly outputPath: string | undefined;
  readonly listingPath: string | undefined;
}

function readFlags(args: readonly string[], choices: Choices): void {
  const rest = [...args];
  for (let arg; (arg = rest.shift()) !== undefined;) {
    if (arg === "--") return rest.forEach((path) => choices.setFile("input", path));
    if (!arg.startsWith("-")) {
      if (arg !== "") choices.setFile("input", arg);
      continue;
    }
    const [, name = arg, attached] =
      (arg.startsWith("--") ? /^([^=]*)(?:=(.*))?$/s : /^(..)\s*(.+)?$/s).exec(arg) ?? [];
    const flag = FLAGS.find(({ names }) => names.includes(name));
    if (!flag) throw new ToolError(`the flag '${arg}' is not supported; see --help`);
    const value = flag.value ? (attached ?? rest.shift()) : (attached ?? "");
    if (value === undefined) throw new ToolError(`${name} needs a value: ${name} ${flag.value}`);
    flag.apply(choices, value);
  }
}

/** `NASMENV` holds flags. If it does not start with one, its first character separates them. */
function environmentFlags(text = ""): string[] {
  return text.split(text.startsWith("-") ? " " : text.charAt(0) || " ").filter(Boolean);
}

/** The output does not exist yet, so a missing file is resolved by its folder. */
function realPath(path: string): string {
  for (const attempt of [() => realpathSync(path), () => join(realpathSync(dirname(path)), basename(path))]) {
    try {
      return attempt();
    } catch {
      // Try the next.
    }
  }
  return path;
}

export function parseRequest(args: readonly string[], readFile: ReadFile): Request | "help" {
  const choices = new Choices();
  readFlags(environmentFlags(process.env.NASMENV), choices);
  readFlags(args, choices);
  if (choices.help) return "help";
  const { input, output, listing, format, includePaths, warnings, predefinitions, optimization, affixes } =
    choices;
  if (input === undefined) throw new ToolError("no source file is given; see --help");
  if ([output, listing].some((path) => path !== undefined && resolve(path) === resolve(input))) {
    throw new ToolError(`this would overwrite the source file '${input}'`);
  }
  const defaults = resolveOptions(
    { entry: input, readFile, includePaths, warnings, listing: listing !== undefined },
    format,
  );
  if (!defaults) throw new ToolError(unknownFormatMessage(format));
  const outputName = output ?? (defaults.outputName === input ? "nasm.out" : defaults.outputName);
  const debugFormat =
    choices.debugFormat === "" ? defaults.format.debugFormats?.[0] : choices.debugFormat?.toLowerCase();
  return {
    options: {
      ...defaults,
      outputName,
      predefinitions,
      optimization,
      affixes,
      environment: process.env,
      tolerant: false,
      debugFormat,
      spans: defaults.spans || debugFormat !== undefined,
      reproducible: choices.reproducible,
      realPath,
    },
    preprocessOnly: choices.preprocessOnly,
    outputPath: output,
    listingPath: listing,
  };
}
