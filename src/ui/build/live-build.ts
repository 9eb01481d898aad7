import { create } from "zustand";
import type { BuildSummary, RowWindow, ViewPages } from "../../worker/protocol.ts";
import type { ViewName } from "../../worker/views/registry.ts";
import type { Project } from "../project/project.ts";
import { dismiss, notify, reasonOf } from "../store/notices.ts";
import { currentProject, useWorkspace } from "../store/workspace.ts";
import { AssemblerClient, Overrun } from "./client.ts";
import { clearUnfinished, markUnfinished, wasUnfinished } from "./hang-guard.ts";

interface BuildState {
  readonly phase: "starting" | "slow" | "built" | "stopped";
  /** What the summary and the pages were built from. */
  readonly project: Project | undefined;
  readonly summary: BuildSummary | undefined;
  readonly pages: ViewPages;
}

const NO_BUILD = { project: undefined, summary: undefined, pages: {} };
const PATIENT_SECONDS = 60;

export const useBuild = create<BuildState>(() => ({ phase: "starting", ...NO_BUILD }));

const windows = new Map<ViewName, RowWindow>();

export const assembler = new AssemblerClient({
  viewRequest: () => ({ cursor: useWorkspace.getState().cursor, windows: Object.fromEntries(windows) }),
  viewed: (pages) => useBuild.setState({ pages }),
  slow: () => useBuild.setState({ phase: "slow" }),
  built(reply, project) {
    useBuild.setState({ phase: "built", project, ...reply });
    dismiss("build");
    clearUnfinished();
  },
  stopped(reason, project) {
    if (reason instanceof Overrun) {
      markUnfinished(project);
      showStopped(
        `The assembler was stopped because ${reason.message}. Look for a loop or macro that never ends.`,
      );
    } else {
      clearUnfinished();
      showStopped(`The assembler failed: ${reasonOf(reason)}.`);
    }
  },
});

function assembleFromScratch(project: Project, seconds?: number): void {
  dismiss("build");
  useBuild.setState({ phase: "starting", ...NO_BUILD });
  markUnfinished(project);
  assembler.assembleAfresh(project, seconds);
}

function showStopped(cause: string): void {
  useBuild.setState({ phase: "stopped", ...NO_BUILD });
  const run = (): void => assembleFromScratch(currentProject(), PATIENT_SECONDS);
  const text = `${cause} Your text is kept, and the next edit is assembled as usual.`;
  notify({ topic: "build", kind: "problem", text, action: { label: "Try for a minute", run } });
}

function assembleOpened(project: Project): void {
  if (wasUnfinished(project)) {
    assembler.assembleAfresh(undefined);
    showStopped("This source was not assembled, because last time it did not finish.");
    return;
  }
  assembleFromScratch(project);
}

/** Says which rows of a view are on screen, or that none are. */
export function setWindow(view: ViewName, window: RowWindow | undefined): void {
  if (window) windows.set(view, window);
  else windows.delete(view);
  assembler.refresh();
}

export function startLiveBuild(): void {
  useWorkspace.subscribe(({ project, opening, cursor }, previous) => {
    if (opening !== previous.opening) assembleOpened(project);
    else if (project !== previous.project) assembler.assemble(project);
    else if (cursor !== previous.cursor) assembler.refresh();
  });
  addEventListener("pagehide", () => {
    // Leaving a page that has barely started says nothing against its source.
    if (useBuild.getState().phase === "starting") clearUnfinished();
  });
}
