import { assembleModule } from "./assembler/assemble-module.ts";
import type { AssemblerOptions } from "./assembler/options.ts";
import { findFormat, FORMATS } from "./formats/registry.ts";
import { type SourceOptions, withDefaults } from "./source-options.ts";
import type { Diagnostic } from "./source/diagnostic.ts";
import { merged } from "./source/shapes.ts";
import { keepSpecimens } from "./specimens.ts";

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

/** Fills in the defaults. Undefined if the format is not known. */
export function resolveOptions(options: SourceOptions, formatName: string): AssemblerOptions | undefined {
  const format = findFormat(formatName);
  return format && merged(withDefaults(options, format), { formatName: formatName.toLowerCase() });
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
  keepSpecimens(resolved.format);
  const { ok, file, diagnostics, listing } = assembleModule(resolved);
  return {
    ok,
    output: ok && file ? file.bytes : new Uint8Array(0),
    diagnostics,
    ...(listing && { listing }),
  };
}
