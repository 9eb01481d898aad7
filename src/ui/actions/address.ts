// Each history entry remembers which saved project it shows. A reload then comes back to this tab's
// own project, and Back returns to it from a link.
import { isFields } from "../project/document.ts";

export function projectInHistory(): string | undefined {
  const state: unknown = history.state;
  return isFields(state) && typeof state.project === "string" ? state.project : undefined;
}

/** Also drops the link from the address bar, since it no longer describes what is open. */
export function rememberInHistory(id: string | undefined): void {
  if (location.hash === "" && projectInHistory() === id) return;
  history.replaceState({ project: id }, "", location.pathname + location.search);
}

export function showInAddressBar(fragment: string): void {
  history.replaceState(history.state, "", fragment);
}
