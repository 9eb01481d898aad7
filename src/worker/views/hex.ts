import type { ByteKind } from "../../core/reference/byte-kind.ts";
import type { BuildIndex, Selection } from "../build-index.ts";
import type { SourceLine } from "../protocol.ts";
import type { View } from "./view.ts";

/** Neighbouring bytes of one kind, from one statement. Browsers paint these far faster than single bytes. */
interface HexRun {
  readonly column: number;
  readonly values: number[];
  /** Undefined outside the sections: headers, tables and padding. */
  readonly kind: ByteKind | undefined;
  readonly source: SourceLine | undefined;
  readonly selected: boolean;
}

export interface HexRow {
  readonly offset: number;
  readonly runs: readonly HexRun[];
  readonly selected: boolean;
}

function runsOf(index: BuildIndex, offset: number, bytes: Uint8Array, selection: Selection): HexRun[] {
  const runs: HexRun[] = [];
  let previousEntry: number | undefined;
  bytes.forEach((value, column) => {
    const { kind, entry } = index.describeByte(offset + column);
    const last = runs.at(-1);
    if (last && last.kind === kind && entry === previousEntry) {
      last.values.push(value);
    } else {
      const source = entry === undefined ? undefined : index.lineOfEntry(entry);
      runs.push({
        column,
        values: [value],
        kind,
        source,
        selected: entry !== undefined && selection.has(entry),
      });
    }
    previousEntry = entry;
  });
  return runs;
}

/** The whole output file. */
export function createHexView(index: BuildIndex, bytesPerRow: number): View<HexRow> {
  const { output } = index.build;
  return {
    total: Math.ceil(output.length / bytesPerRow),
    row(row, selection) {
      const offset = row * bytesPerRow;
      const runs = runsOf(index, offset, output.subarray(offset, offset + bytesPerRow), selection);
      return { offset, runs, selected: runs.some((run) => run.selected) };
    },
    rowOfEntry(entry) {
      const offset = index.fileOffsetOf(entry);
      return offset === undefined ? undefined : Math.floor(offset / bytesPerRow);
    },
  };
}
