/** A menu or dialog that closes gives the focus back to its button, unless its action moved to the editor. */
export function isFocusOutsideEditor(): boolean {
  return !document.activeElement?.closest(".editor-pane");
}
