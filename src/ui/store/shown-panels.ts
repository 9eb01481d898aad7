import { createRef } from "react";
import type { PanelImperativeHandle } from "react-resizable-panels";
import { create } from "zustand";
import type { Pane } from "../panels/registry.ts";

/** The selected tab of each pane. By default it is the first. */
export const useShownPanels = create<Partial<Record<Pane, string>>>(() => ({}));

export const messagesPane = createRef<PanelImperativeHandle>();

export function showPanel(pane: Pane, name: string): void {
  useShownPanels.setState({ [pane]: name });
}
