import type { AssemblerOptions } from "./assembler/options.ts";
import type { OutputFormat } from "./formats/format.ts";
import { toByteString } from "./source/byte-strings.ts";
import { DEFAULT_LIMITS } from "./source/limits.ts";
import type { ReadFile } from "./source/sources.ts";
import { Optimization } from "./x86/mode.ts";

/** The options that say what the source is and how to read it. */
export interface SourceOptions {
  /** The path of the file to assemble, as `readFile` knows it. */
  readonly entry: string;
  /** Gives a file's content, or undefined if there is no such file. A string is taken as UTF-8. */
  readonly readFile: ReadFile;
  /** Folders for `%include` and `incbin`, like `-I`. */
  readonly includePaths?: readonly string[];
  /** The names in a folder, which is "" or ends in a slash. Lets an error name a file in another letter case. */
  readonly listFolder?: (folder: string) => readonly string[];
  /** Single-line macros, like `-D`. */
  readonly defines?: Readonly<Record<string, string>>;
  /** Like `-O0`, `-O1` and `-Ox`, which is the default. */
  readonly optimization?: 0 | 1 | "x";
  /** Arguments of `-w`, such as `+error` or `-label-orphan`. */
  readonly warnings?: readonly string[];
  /** Like `-g`: add debug information, if the format has any. */
  readonly debug?: boolean;
  /** Also write the text that `nasm -l` would. */
  readonly listing?: boolean;
}

const OPTIMIZATIONS = { 0: Optimization.None, 1: Optimization.Minimal, x: Optimization.Full };

export function withDefaults(options: SourceOptions, format: OutputFormat): AssemblerOptions {
  const {
    entry,
    readFile,
    includePaths = [],
    defines = {},
    optimization = "x",
    warnings = [],
    listing = false,
  } = options;
  const predefinitions = Object.entries(defines).map(([name, value]) => {
    return { kind: "define" as const, name: toByteString(name), value: toByteString(String(value)) };
  });
  return {
    entry,
    readFile,
    includePaths,
    predefinitions,
    warnings,
    listing,
    format,
    listFolder: options.listFolder,
    formatName: format.name,
    outputName: entry.replace(/\.[^./]*$/, "") + format.extension,
    optimization: OPTIMIZATIONS[optimization] ?? Optimization.Full,
    affixes: {},
    limits: DEFAULT_LIMITS,
    debugFormat: options.debug ? format.debugFormats?.[0] : undefined,
    reproducible: false,
    realPath: (path) => path,
    now: new Date(),
    environment: {},
    tolerant: true,
    spans: options.debug === true || format.needsLines === true,
  };
}
