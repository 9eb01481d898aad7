import type { ComponentType } from "react";
import type { SystemName } from "../../core/machine/model.ts";
import { isRealMode } from "../run/state.ts";
import { HexPanel } from "./HexPanel.tsx";
import { latePanel } from "./late-panel.tsx";
import { ListingPanel } from "./ListingPanel.tsx";
import { ProblemCount } from "./ProblemCount.tsx";

/** Beside the editor, the upper pane shows the output and the lower one what there is to say about it. */
export type Pane = "output" | "messages";

interface PanelEntry {
  readonly name: string;
  readonly pane: Pane;
  /** Mounted only while its tab is selected. */
  readonly Content: ComponentType;
  readonly Badge?: ComponentType;
  /** For a tab that is there only while a program is loaded. */
  readonly isOffered?: (system: SystemName | undefined) => boolean;
}

export const PANELS: readonly PanelEntry[] = [
  { name: "Listing", pane: "output", Content: ListingPanel },
  { name: "Hex", pane: "output", Content: HexPanel },
  {
    name: "Inspect",
    pane: "output",
    Content: latePanel(async () => (await import("../inspect/InspectPanel.tsx")).InspectPanel),
  },
  {
    name: "Expanded",
    pane: "output",
    Content: latePanel(async () => (await import("./ExpandedPanel.tsx")).ExpandedPanel),
  },
  {
    name: "Debugger",
    pane: "output",
    Content: latePanel(async () => (await import("../run/debugger/DebuggerPanel.tsx")).DebuggerPanel),
    isOffered: (system) => system !== undefined,
  },
  {
    name: "Screen",
    pane: "output",
    Content: latePanel(async () => (await import("../run/ScreenPanel.tsx")).ScreenPanel),
    isOffered: isRealMode,
  },
  {
    name: "Problems",
    pane: "messages",
    Content: latePanel(async () => (await import("./ProblemsPanel.tsx")).ProblemsPanel),
    Badge: ProblemCount,
  },
  {
    name: "Terminal",
    pane: "messages",
    Content: latePanel(async () => (await import("../run/TerminalPanel.tsx")).TerminalPanel),
  },
  {
    name: "Encoding",
    pane: "messages",
    Content: latePanel(async () => (await import("./EncodingPanel.tsx")).EncodingPanel),
  },
];
