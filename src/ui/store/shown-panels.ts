import { create } from "zustand";
import type { Pane } from "../panels/registry.ts";

/** The selected tab of each pane. By default it is the first. */
export const useShownPanels = create<Partial<Record<Pane, string>>>(() => ({}));

export function showPanel(pane: Pane, name: string): void {
  useShownPanels.setState({ [pane]: name });
}
