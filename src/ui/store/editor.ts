import { create } from "zustand";
import type { Edit } from "../../core/source/diagnostic.ts";
import { browserStorage } from "../storage/web-storage.ts";

interface EditorState {
  /** Edits files in a way that the editor can undo. Undefined until the editor works. */
  readonly applyEdits: ((edits: readonly Edit[]) => void) | undefined;
  readonly showsBytes: boolean;
}

const BYTES_KEY = "asmpad:line-bytes";
const ROOM_FOR_BYTES = matchMedia("(min-width: 1200px)");

function wantsBytes(): boolean {
  const chosen = browserStorage.getItem(BYTES_KEY);
  return chosen === null ? ROOM_FOR_BYTES.matches : chosen === "true";
}

export const useEditor = create<EditorState>(() => ({ applyEdits: undefined, showsBytes: wantsBytes() }));

ROOM_FOR_BYTES.addEventListener("change", () => useEditor.setState({ showsBytes: wantsBytes() }));

export function toggleBytes(): void {
  useEditor.setState(({ showsBytes }) => ({ showsBytes: !showsBytes }));
  browserStorage.setItem(BYTES_KEY, String(useEditor.getState().showsBytes));
}
