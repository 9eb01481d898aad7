import type { BuildOptions } from "../core/build.ts";
import type { Diagnostic } from "../core/source/diagnostic.ts";
import type { ViewName, ViewRow } from "./views/registry.ts";

export type FileContent = string | Uint8Array;

export type AssemblerOptions = Required<Pick<BuildOptions, "defines" | "optimization" | "warnings">>;

export interface BuildRequest {
  /** Every file of the project. A file's content is left out if the worker already has it. */
  readonly files: ReadonlyMap<string, FileContent | undefined>;
  readonly entry: string;
  readonly modules?: readonly string[];
  readonly output: string;
  readonly options: AssemblerOptions;
}

export interface BuildSummary {
  readonly ok: boolean;
  readonly milliseconds: number;
  readonly codeBytes: number;
  readonly outputBytes: number;
  readonly usesCLibrary: boolean;
  readonly errorCount: number;
  readonly problemCount: number;
  /** The first diagnostics, for squiggles. The `problems` view has them all. */
  readonly markers: readonly Diagnostic[];
}

/** A line of a project file, counted from 1. */
export interface SourceLine {
  readonly file: string;
  readonly line: number;
}

/** The rows that a panel has on screen. */
export interface RowWindow {
  readonly first: number;
  readonly count: number;
  /** How many bytes fit in a row, for the views that show bytes. */
  readonly bytesPerRow: number;
}

export interface ViewRequest {
  readonly cursor: SourceLine | undefined;
  readonly windows: Partial<Record<ViewName, RowWindow>>;
}

export interface RowPage<Row> {
  readonly total: number;
  readonly first: number;
  readonly rows: readonly Row[];
  /** The first row, on this page or not, that shows what the cursor's line made. */
  readonly cursorRow: number | undefined;
}

export type ViewPages = { readonly [Name in ViewName]?: RowPage<ViewRow<Name>> };

export interface BuildReply {
  readonly summary: BuildSummary;
  readonly pages: ViewPages;
}

/** The names that the editor highlights, in lower case. */
export interface Vocabulary {
  readonly mnemonics: readonly string[];
  readonly registers: readonly string[];
}
