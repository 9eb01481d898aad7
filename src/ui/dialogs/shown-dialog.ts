import { create } from "zustand";

type ShownDialog =
  | { readonly name: "options" | "projects" | "shortcuts" }
  /** Renames `file`, or without one makes a new file. */
  | { readonly name: "file-name"; readonly file?: string };

export const useShownDialog = create<{ readonly shown?: ShownDialog }>(() => ({}));

export function showDialog(shown: ShownDialog): void {
  useShownDialog.setState({ shown });
}

export function closeDialog(): void {
  useShownDialog.setState({ shown: undefined });
}
