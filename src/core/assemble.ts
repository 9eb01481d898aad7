import { assembleModule } from "./assembler/assemble-module.ts";
import type { AssemblerOptions } from "./assembler/options.ts";
import { findFormat, FORMATS } from "./formats/registry.ts";
import { toByteString } from "./source/byte-strings.ts";
import type { Diagnostic } from "./source/diagnostic.ts";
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

export interface AssembleOptions extends SourceOptions {
  /** A name that `-f` takes. `bin` by default. */
  readonly format?: string;
}

export interface AssembleResult {
  /** False if any diagnostic is an error. */
  readonly ok: boolean;
  /** Empty unless `ok`. */
  readonly output: Uint8Array;
  /** All that is wrong with the source, in its order. */
  readonly diagnostics: readonly Diagnostic[];
  readonly listing?: Uint8Array;
}

const OPTIMIZATIONS = { 0: Optimization.None, 1: Optimization.Minimal, x: Optimization.Full };

/** Fills in the defaults. Undefined if the format is not known. */
export function resolveOptions(options: SourceOptions, formatName: string): AssemblerOptions | undefined {
  const {
    entry,
    readFile,
    includePaths = [],
    defines = {},
    optimization = "x",
    warnings = [],
    listing = false,
  } = options;
  const format = findFormat(formatName);
  const predefinitions = Object.entries(defines).map(([name, value]) => {
    return { kind: "define" as const, name: toByteString(name), value: toByteString(String(value)) };
  });
  return (
    format && {
      ...{ entry, readFile, includePaths, predefinitions, warnings, listing, format },
      formatName: formatName.toLowerCase(),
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
    }
  );
}

export function unknownFormatMessage(name: string): string {
  return `the output format '${name}' is not supported; the formats are ${FORMATS.map((format) => format.name).join(", ")}`;
}

/** An error about the request itself, which no line is to blame for. */
export function generalError(file: string, message: string): Diagnostic {
  return { severity: "error", file, line: 0, column: 1, endColumn: 1, message, notes: [] };
}

/** Assembles NASM source. Mistakes in it come back as diagnostics, never as exceptions. */
export function assemble(options: AssembleOptions): AssembleResult {
  const { format = "bin", entry } = options;
  const resolved = resolveOptions(options, format);
  if (!resolved)
    return {
      ok: false,
      output: new Uint8Array(0),
      diagnostics: [generalError(entry, unknownFormatMessage(format))],
    };
  const { ok, file, diagnostics, listing } = assembleModule(resolved);
  return {
    ok,
    output: ok && file ? file.bytes : new Uint8Array(0),
    diagnostics,
    ...(listing && { listing }),
  };
}
