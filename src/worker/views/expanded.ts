import type { BuildIndex } from "../build-index.ts";
import type { SourceLine } from "../protocol.ts";
import type { View } from "./view.ts";

interface ExpandedRow {
  readonly text: string;
  /** The line, outside any macro, that it comes from. */
  readonly source: SourceLine | undefined;
  readonly isFromMacro: boolean;
  readonly selected: boolean;
}

const MAX_TEXT = 500;

/** The source as the assembler sees it, after the preprocessor. */
export function createExpandedView(index: BuildIndex): View<ExpandedRow> {
  const { expandedLines } = index.build;
  return {
    total: expandedLines.length,
    row(row, selection) {
      const { origin, text } = expandedLines[row];
      const { file, start } = origin.outermost;
      return {
        text: text.slice(0, MAX_TEXT).trim() + (text.length > MAX_TEXT ? "…" : ""),
        source: index.lineAt(file, start),
        isFromMacro: origin.caller !== undefined,
        selected: selection.made(origin),
      };
    },
    rowOfEntry: (entry) => index.expandedLineOf(entry),
  };
}
