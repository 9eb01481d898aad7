import { create } from "zustand";
import type { Status, SystemName } from "../../core/machine/model.ts";
import type { Diagnostic } from "../../core/source/diagnostic.ts";
import type { SourceLine } from "../../worker/protocol.ts";
import type { Project } from "../project/project.ts";
import { useWorkspace } from "../store/workspace.ts";

export type RunStatus =
  | Status
  | { readonly kind: "none" | "starting" | "stopped" }
  | { readonly kind: "failed"; readonly reason: string };

interface RunState {
  readonly status: RunStatus;
  /** What the program was built from. */
  readonly project: Project | undefined;
  /** Undefined while there is no machine to look at. */
  readonly system: SystemName | undefined;
  /** Where a Linux program's own data starts, if it has any. */
  readonly dataAddress: number | undefined;
  /** Changes when the debugger's views are out of date. */
  readonly revision: number;
  /** The line at which the program is paused or has crashed. */
  readonly mark: SourceLine | undefined;
  readonly notes: readonly Diagnostic[];
  readonly writtenFiles: ReadonlyMap<string, Uint8Array>;
}

export const NO_RUN: RunState = {
  status: { kind: "none" },
  project: undefined,
  system: undefined,
  dataAddress: undefined,
  revision: 0,
  mark: undefined,
  notes: [],
  writtenFiles: new Map(),
};

export const useRun = create<RunState>(() => NO_RUN);

interface RunSettings {
  /** As typed, with quotes. */
  readonly argumentText: string;
  readonly breakpoints: readonly SourceLine[];
  /** In real mode, in instructions a second. */
  readonly speed: number;
}

const NO_SETTINGS: RunSettings = { argumentText: "", breakpoints: [], speed: Infinity };

export const useRunSettings = create<RunSettings>(() => NO_SETTINGS);

useWorkspace.subscribe(({ opening }, previous) => {
  if (opening !== previous.opening) useRunSettings.setState(NO_SETTINGS);
});

export function isMoving({ kind }: RunStatus): boolean {
  return kind === "running" || kind === "waiting" || kind === "sleeping";
}

/** The program has been started and has not ended. */
export function isAlive(status: RunStatus): boolean {
  return isMoving(status) || status.kind === "paused" || status.kind === "starting";
}

export function isRealMode(system: SystemName | undefined): boolean {
  return system === "boot" || system === "dos";
}
