import { hex, hexBytes, lastAtOrBelow } from "../formats/numbers.ts";
import { fromByteString } from "../source/byte-strings.ts";
import type { CodeArea } from "./code-areas.ts";
import { instructionAt, instructionLength, type Stretch, stretchesOf } from "./disassembly.ts";
import type { Table } from "./model.ts";

interface Index {
  /** Each row's offset in its area. */
  readonly offsets: number[];
  readonly stretches: (Stretch & { readonly area: CodeArea; readonly firstRow: number })[];
}

function buildIndex(areas: readonly CodeArea[]): Index {
  const index: Index = { offsets: [], stretches: [] };
  for (const area of areas) {
    for (const stretch of stretchesOf(area)) {
      index.stretches.push({ ...stretch, area, firstRow: index.offsets.length });
      const { start, end } = stretch;
      for (let at = start; at < end; at += instructionLength(area, at, end)) index.offsets.push(at);
    }
  }
  return index;
}

export function disassemblyTable(areas: () => readonly CodeArea[]): Table {
  let built: Index | undefined;
  const index = (): Index => (built ??= buildIndex(areas()));
  return {
    kind: "disassembly",
    title: "Disassembly",
    columns: ["Address", "Bytes", "Label", "Instruction", "Refers to"],
    rowCount: () => index().offsets.length,
    row(row) {
      const { offsets, stretches } = index();
      const { area, label, start, end } =
        stretches[lastAtOrBelow(stretches, ({ firstRow }) => firstRow, row)];
      const at = offsets[row];
      const { address, bytes, text, references } = instructionAt(area, at, end);
      const texts = [
        `0x${hex(address)}`,
        hexBytes(bytes, " "),
        at === start ? label : "",
        text,
        references.join(", "),
      ];
      return {
        cells: texts.map((cell) => ({ text: fromByteString(cell) })),
        range: { offset: area.offset + at, size: bytes.length },
      };
    },
  };
}
