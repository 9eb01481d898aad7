import type { SourceLine } from "../../worker/protocol.ts";
import { jumpTo } from "../store/workspace.ts";

/** Moves the cursor, unless the click ended a drag that selected bytes to copy. */
export function jumpFromClick(line: SourceLine | undefined): void {
  const selection = getSelection();
  const isSelecting =
    selection?.type === "Range" && selection.anchorNode?.parentElement?.closest(".byte-rows");
  if (line && !isSelecting) jumpTo(line);
}
