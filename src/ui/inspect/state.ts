import { create } from "zustand";
import type { ByteRange } from "../../core/inspect/model.ts";
import { useBuild } from "../build/live-build.ts";
import { showPanel, useShownPanels } from "../store/shown-panels.ts";
import { useWorkspace } from "../store/workspace.ts";

export interface OpenedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** The archive that it is a member of. */
  readonly parent?: OpenedFile;
}

export interface Picked {
  readonly range: ByteRange;
  readonly name?: string;
  /** The first cell of the picked row. */
  readonly label?: string;
  /** What the picked row is about, such as a section's contents. */
  readonly target?: ByteRange;
}

interface InspectState {
  /** `output`, `hex`, `opened`, or a slash and the name of a file of the project. */
  readonly subject: string;
  readonly opened: OpenedFile | undefined;
  readonly hexText: string;
  /** For a flat file. Undefined until the user chooses. */
  readonly bits: 16 | 32 | 64 | undefined;
  readonly originText: string;
  readonly tableTitle: string;
  readonly picked: Picked | undefined;
}

const FRESH = { bits: undefined, originText: "", picked: undefined };
const SIGNATURES = ["\x7fELF", "!<arch>\n"];

export const useInspect = create<InspectState>(() => ({
  ...FRESH,
  subject: "output",
  opened: undefined,
  hexText: "",
  tableTitle: "",
}));

export function chooseSubject(subject: string): void {
  useInspect.setState({ ...FRESH, subject });
}

export function pick(picked: Picked | undefined): void {
  useInspect.setState({ picked });
}

export function openInInspect(opened: OpenedFile): void {
  useInspect.setState({ ...FRESH, subject: "opened", opened });
  showPanel("output", "Inspect");
}

/** Whether a dropped file is to be looked at, and not to join the project. */
export function isForInspect(bytes: Uint8Array): boolean {
  const isShown = useShownPanels.getState().output === "Inspect";
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  return SIGNATURES.some((signature) => start.startsWith(signature)) || (isShown && bytes.includes(0));
}

/** Hex goes back to following the cursor. */
function dropPickInOutput(): void {
  const { subject, picked } = useInspect.getState();
  if (subject === "output" && picked) pick(undefined);
}

useBuild.subscribe(({ summary }, previous) => summary !== previous.summary && dropPickInOutput());

useWorkspace.subscribe(({ opening, cursor }, previous) => {
  if (opening !== previous.opening) chooseSubject("output");
  else if (cursor !== previous.cursor) dropPickInOutput();
});
