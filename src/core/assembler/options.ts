import type { OutputFormat, WriteOptions } from "../formats/format.ts";
import type { ListingListener, Predefinition, PreprocessorOptions } from "../preprocessor/host.ts";
import { fromByteString, toByteString } from "../source/byte-strings.ts";
import type { Limits } from "../source/limits.ts";
import type { Token } from "../preprocessor/token.ts";
import type { Origin } from "../source/origin.ts";
import type { ReadFile, Sources } from "../source/sources.ts";
import type { Optimization } from "../x86/mode.ts";
import type { Affixes } from "./definitions.ts";
import type { KnownLines } from "./known-lines.ts";

/** Everything that decides one assembly, with no defaults left open. Paths are ordinary text. */
export interface AssemblerOptions {
  readonly entry: string;
  readonly readFile: ReadFile;
  readonly includePaths: readonly string[];
  /** The names in a folder, to suggest a file whose name differs in letter case. */
  readonly listFolder?: (folder: string) => readonly string[];
  /** Hears of each line that the preprocessor gives, and with no line when the source is read anew. */
  readonly onLine?: (tokens?: readonly Token[], origin?: Origin) => void;
  readonly format: OutputFormat;
  /** The format's name as the user gave it, which `__?OUTPUT_FORMAT?__` tells. */
  readonly formatName: string;
  readonly outputName: string;
  readonly predefinitions: readonly Predefinition[];
  readonly optimization: Optimization;
  /** Arguments of `-w`. */
  readonly warnings: readonly string[];
  readonly affixes: Affixes;
  readonly limits: Limits;
  readonly debugFormat: string | undefined;
  readonly reproducible: boolean;
  /** The absolute form of a path, for debug information. */
  readonly realPath: (path: string) => string;
  readonly now: Date;
  readonly environment: Readonly<Record<string, string | undefined>>;
  /** Go on after a pass with errors, to find all of them and the bytes of the other lines. */
  readonly tolerant: boolean;
  readonly listing: boolean;
  /** The letters of `-L`. */
  readonly listingOptions?: string;
  /** `-a`, `--no-line` and `-t`. */
  readonly skipsPreprocessor?: boolean;
  readonly ignoresLineDirectives?: boolean;
  readonly tasm?: boolean;
  /** Keep the span map and the kind of each byte. Debug information needs it. */
  readonly spans: boolean;
  readonly knownLines?: KnownLines;
  /** Is given the objects that do the work, for `specimens.ts`. */
  readonly keep?: (part: object) => void;
}

export function preprocessorOptions(
  options: AssemblerOptions,
  listing?: ListingListener,
): PreprocessorOptions {
  const {
    formatName,
    format,
    debugFormat,
    now,
    environment,
    skipsPreprocessor,
    ignoresLineDirectives,
    tasm,
  } = options;
  const debugName: Predefinition[] = debugFormat
    ? [{ kind: "define", name: "__?DEBUG_FORMAT?__", value: debugFormat }]
    : [];
  const predefinitions = [...debugName, ...options.predefinitions];
  return {
    formatName,
    formatMacros: format.macros,
    predefinitions,
    now,
    environment,
    textOnly: false,
    skipsPreprocessor,
    ignoresLineDirectives,
    tasm,
    listing,
  };
}

export function writeOptions(options: AssemblerOptions, sources: Sources): WriteOptions {
  const { outputName, debugFormat, reproducible, now, realPath } = options;
  return {
    outputName: toByteString(outputName),
    debugFormat,
    reproducible,
    now,
    readFile: (path) => sources.openBinary(path),
    realPath: (path) => toByteString(realPath(fromByteString(path))),
  };
}
