import { create } from "zustand";
import type { Found, Position } from "../../worker/language/service.ts";

type ShownDialog =
  | { readonly name: "options" | "projects" | "shortcuts" | "outline" | "embed" }
  | { readonly name: "references"; readonly references: readonly Found[] }
  | { readonly name: "rename"; readonly text: string; readonly position: Position }
  /** Renames `file`, or without one makes a new file. */
  | { readonly name: "file-name"; readonly file?: string };

export const useShownDialog = create<{ readonly shown?: ShownDialog }>(() => ({}));

export function showDialog(shown: ShownDialog): void {
  useShownDialog.setState({ shown });
}

export function closeDialog(): void {
  useShownDialog.setState({ shown: undefined });
}
