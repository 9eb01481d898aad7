import type { ComponentType } from "react";
import { HexPanel } from "./HexPanel.tsx";
import { ListingPanel } from "./ListingPanel.tsx";
import { ProblemCount, ProblemsPanel } from "./ProblemsPanel.tsx";

/** Beside the editor, the upper pane shows the output and the lower one what there is to say about it. */
export type Pane = "output" | "messages";

interface PanelEntry {
  readonly name: string;
  readonly pane: Pane;
  /** Mounted only while its tab is selected. */
  readonly Content: ComponentType;
  readonly Badge?: ComponentType;
}

export const PANELS: readonly PanelEntry[] = [
  { name: "Listing", pane: "output", Content: ListingPanel },
  { name: "Hex", pane: "output", Content: HexPanel },
  { name: "Problems", pane: "messages", Content: ProblemsPanel, Badge: ProblemCount },
];
