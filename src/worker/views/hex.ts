import type { ByteKind } from "../../core/reference/byte-kind.ts";
import type { BuildIndex, Selection } from "../build-index.ts";
import type { View } from "./view.ts";

export interface HexCell {
  readonly value: number;
  /** Undefined outside the sections: headers, tables and padding. */
  readonly kind: ByteKind | undefined;
  readonly selected: boolean;
}

export interface HexRow {
  readonly offset: number;
  readonly cells: readonly HexCell[];
  readonly selected: boolean;
}

function cellAt(index: BuildIndex, offset: number, selection: Selection): HexCell {
  const { output, sections } = index.build;
  const value = output[offset];
  const sectionIndex = index.sectionAt(offset);
  if (sectionIndex < 0) return { value, kind: undefined, selected: false };
  const { kinds, fileOffset = 0 } = sections[sectionIndex];
  const entry = index.entryAt(offset);
  return { value, kind: kinds[offset - fileOffset], selected: entry !== undefined && selection.has(entry) };
}

/** The whole output file. */
export function createHexView(index: BuildIndex, bytesPerRow: number): View<HexRow> {
  const size = index.build.output.length;
  return {
    total: Math.ceil(size / bytesPerRow),
    row(row, selection) {
      const offset = row * bytesPerRow;
      const length = Math.min(bytesPerRow, size - offset);
      const cells = Array.from({ length }, (_, column) => cellAt(index, offset + column, selection));
      return { offset, cells, selected: cells.some((cell) => cell.selected) };
    },
    rowOfEntry(entry) {
      const offset = index.fileOffsetOf(entry);
      return offset === undefined ? undefined : Math.floor(offset / bytesPerRow);
    },
  };
}
