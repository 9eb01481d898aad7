import type { Selection } from "../build-index.ts";

/** One build as a list of rows, each made only when it is on screen. */
export interface View<Row> {
  readonly total: number;
  row(index: number, selection: Selection): Row;
  /** The first row that shows an entry of the span map. */
  rowOfEntry(entry: number): number | undefined;
}
