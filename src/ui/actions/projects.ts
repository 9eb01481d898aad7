// Which project is open, and keeping it saved. An example or a link is saved from its first edit,
// as a new project, so opening one never touches saved work.
import { create } from "zustand";
import { IS_EMBEDDED } from "../embed.ts";
import { FIRST_PROJECT } from "../examples/examples.ts";
import { type Project, ProjectError, singleFileProject, withKnownOutput } from "../project/project.ts";
import { deleteProject, listProjects, loadProject } from "../storage/database.ts";
import type { ProjectSummary } from "../storage/records.ts";
import { ProjectSaver } from "../storage/saver.ts";
import { dismiss, notify } from "../store/notices.ts";
import { currentProject, jumpTo, showProject, useWorkspace } from "../store/workspace.ts";
import { rememberInHistory } from "./address.ts";
import { EXPORT_ZIP } from "./downloads.ts";

interface Saving {
  /** Of the open project. Undefined until it is edited, if it is an example or came from a link. */
  readonly id: string | undefined;
  readonly failing: boolean;
  readonly saved: readonly ProjectSummary[];
}

export const useSaving = create<Saving>(() => ({ id: undefined, failing: false, saved: [] }));

const INDENT = " ".repeat(4);
const SKELETON = [`${INDENT}global  _start`, "", `${INDENT}section .text`, "_start:", INDENT];

let saver: ProjectSaver | undefined;

export function reportStorageFailure(error: unknown): void {
  if (useSaving.getState().failing) return;
  useSaving.setState({ failing: true });
  const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
  const text = `Your work is not being saved: this browser's storage is ${isFull ? "full" : "blocked"}.`;
  notify({ topic: "storage", kind: "problem", text, action: EXPORT_ZIP });
}

function setOpenId(id: string | undefined): void {
  if (useSaving.getState().id !== id) useSaving.setState({ id });
}

function adopt(id: string): void {
  setOpenId(id);
  rememberInHistory(id);
}

function createSaver(opened: ProjectSummary | undefined): ProjectSaver {
  const created = new ProjectSaver(opened, {
    failed: reportStorageFailure,
    saved() {
      if (useSaving.getState().failing) useSaving.setState({ failing: false });
      dismiss("storage");
    },
    copied() {
      if (created === saver) adopt(created.id);
      const text = "Another tab changed this project, so your edits here are saved as a separate copy.";
      notify({ topic: "saved", kind: "news", text });
    },
  });
  return created;
}

function saveEdit(project: Project): void {
  saver ??= createSaver(undefined);
  saver.save(project);
  adopt(saver.id);
}

/** `summary` is that of a saved project. */
export function openProject(wanted: Project, summary?: ProjectSummary): void {
  const { project, caveat } = withKnownOutput({ project: wanted }, "project");
  saver?.rescue();
  saver = summary && createSaver(summary);
  setOpenId(summary?.id);
  dismiss("files");
  showProject(project);
  if (caveat) notify({ topic: "files", kind: "problem", text: caveat });
}

/** For an example or a new project, which is not worth saving until it is edited. */
export function openUnsaved(project: Project): void {
  openProject(project);
  rememberInHistory(undefined);
}

export function openNew(): void {
  const project = singleFileProject(SKELETON.join("\n"));
  openUnsaved(project);
  jumpTo({ file: project.entry, line: SKELETON.length, column: INDENT.length + 1 });
}

/** Opens a project that exists nowhere else in this browser, and saves it at once. */
export function openAndSave(project: Project): void {
  openProject(project);
  if (!IS_EMBEDDED) saveEdit(currentProject());
}

export async function refreshSavedProjects(): Promise<readonly ProjectSummary[]> {
  await saver?.finish();
  await listProjects().then((saved) => useSaving.setState({ saved }), reportStorageFailure);
  return useSaving.getState().saved;
}

export async function tryOpenSaved(id: string): Promise<boolean> {
  try {
    await saver?.finish();
    const saved = await loadProject(id);
    if (saved) openProject(saved.project, saved.summary);
    return saved !== undefined;
  } catch (error) {
    if (error instanceof ProjectError) {
      const text = `A saved project cannot be opened: ${error.message}. It is kept as it is.`;
      notify({ topic: "saved", kind: "problem", text });
    } else {
      reportStorageFailure(error);
    }
    return false;
  }
}

export async function openSaved(id: string): Promise<void> {
  if (await tryOpenSaved(id)) rememberInHistory(id);
}

/** Resolves to a function that undoes it, unless it failed. */
export async function deleteSaved(id: string): Promise<(() => Promise<unknown>) | undefined> {
  await saver?.finish();
  const restore = await deleteProject(id).catch(reportStorageFailure);
  if (!restore) return undefined;
  if (id === useSaving.getState().id) openUnsaved(FIRST_PROJECT);
  await refreshSavedProjects();
  return () => restore().then(refreshSavedProjects, reportStorageFailure);
}

export function saveEachEdit(): void {
  useWorkspace.subscribe(({ project, opening }, previous) => {
    if (opening > 0 && opening === previous.opening && project !== previous.project) saveEdit(project);
  });
  addEventListener("pagehide", () => saver?.rescue());
  document.addEventListener("visibilitychange", () => saver?.rescue());
}
