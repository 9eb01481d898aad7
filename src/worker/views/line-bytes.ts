import type { BuildIndex, ByteRun } from "../build-index.ts";
import type { View } from "./view.ts";

/** The first bytes that a line of the cursor's file made. */
export interface LineBytes {
  readonly file: string | undefined;
  readonly runs: readonly ByteRun[];
  readonly isCutShort: boolean;
}

/** Lines are looked up this many at a time. */
const BLOCK = 128;

function bytesOf(index: BuildIndex, entries: readonly number[], most: number): Omit<LineBytes, "file"> {
  const runs: ByteRun[] = [];
  let room = most;
  for (const entry of entries) {
    if (index.fileOffsetOf(entry) === undefined) continue;
    const size = index.build.spans.size(entry);
    runs.push(...index.runsOf(entry, 0, Math.min(size, room)));
    room -= size;
    if (room < 0) break;
  }
  return { runs, isCutShort: room < 0 };
}

/** A row for each line of the file in the editor. Lines past its end are empty. */
export function createLineBytesView(index: BuildIndex, bytesPerRow: number): View<LineBytes> {
  const blocks = new Map<string, number[][]>();
  return {
    total: Infinity,
    row(row, { file }) {
      if (file === undefined) return { file, runs: [], isCutShort: false };
      const first = row - (row % BLOCK);
      const key = `${first} ${file}`;
      const block = blocks.get(key) ?? index.entriesOfLines({ file, line: first + 1 }, BLOCK);
      blocks.set(key, block);
      return { file, ...bytesOf(index, block[row - first], bytesPerRow) };
    },
    rowOfEntry: () => undefined,
  };
}
