// What the Inspect panel shows, as plain data. All text is ready for people to read.

import type { Damage } from "../formats/damage.ts";

/** Bytes of the inspected file. */
export interface ByteRange {
  readonly offset: number;
  readonly size: number;
}

export interface Cell {
  readonly text: string;
  /** The ABI's name for the field, such as `sh_addr`. */
  readonly field?: string;
  readonly range?: ByteRange;
}

export interface Row {
  /** One for each column. */
  readonly cells: readonly Cell[];
  /** The bytes that the row is read from. */
  readonly range: ByteRange;
  /** The bytes that it is about: a section's contents, a symbol's code, the place of a relocation. */
  readonly target?: ByteRange;
}

export type TableKind =
  | "header"
  | "segments"
  | "sections"
  | "symbols"
  | "relocations"
  | "dynamic"
  | "members"
  | "strings"
  | "disassembly";

export interface TableHeading {
  readonly kind: TableKind;
  readonly title: string;
  readonly columns: readonly string[];
}

/** Rows are made only when they are asked for. */
export interface Table extends TableHeading {
  rowCount(): number;
  row(index: number): Row;
  /** The name of the field at a byte, for a table of fixed records. */
  fieldAt?(offset: number): NamedRange | undefined;
}

export interface NamedRange extends ByteRange {
  readonly name: string;
}

export type RegionKind =
  "headers" | "code" | "data" | "symbols" | "relocations" | "debug" | "other" | "padding";

export interface Region extends NamedRange {
  readonly kind: RegionKind;
}

export interface Overview {
  readonly kind: "elf" | "foreign" | "archive" | "flat";
  /** As in "ELF64 executable for x86-64". */
  readonly summary: string;
  readonly tables: readonly TableHeading[];
  /** Where the file's bytes go: in order, with no gap or overlap. */
  readonly regions: readonly Region[];
  readonly damage: readonly Damage[];
}

export function contains({ offset, size }: ByteRange, at: number): boolean {
  return at >= offset && at < offset + size;
}
