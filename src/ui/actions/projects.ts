// Which project is open, and keeping it saved. An example or a link is saved from its first edit,
// as a new project, so opening one never touches saved work.
import { create } from "zustand";
import { FIRST_PROJECT } from "../examples/examples.ts";
import { decodeLink } from "../project/link.ts";
import { type Project, ProjectError, singleFileProject } from "../project/project.ts";
import { deleteProject, listProjects, loadProject } from "../storage/database.ts";
import type { ProjectSummary } from "../storage/records.ts";
import { ProjectSaver, saveRescuedDrafts } from "../storage/saver.ts";
import { dismiss, notify, reasonOf } from "../store/notices.ts";
import { jumpTo, showProject, useWorkspace } from "../store/workspace.ts";
import { projectInHistory, rememberInHistory } from "./address.ts";
import { exportZip } from "./downloads.ts";

interface Saving {
  /** Of the open project. Undefined until it is edited, if it is an example or came from a link. */
  readonly id: string | undefined;
  readonly failing: boolean;
  readonly saved: readonly ProjectSummary[];
}

export const useSaving = create<Saving>(() => ({ id: undefined, failing: false, saved: [] }));

const INDENT = " ".repeat(8);
const SKELETON = [`${INDENT}global  _start`, "", `${INDENT}section .text`, "_start:", INDENT];

let saver: ProjectSaver | undefined;

function reportStorageFailure(error: unknown): void {
  if (useSaving.getState().failing) return;
  useSaving.setState({ failing: true });
  const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
  const text = `Your work is not being saved: this browser's storage is ${isFull ? "full" : "blocked"}.`;
  notify({ topic: "storage", kind: "problem", text, action: { label: "Export a zip", run: exportZip } });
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

function open(project: Project, summary?: ProjectSummary): void {
  saver?.rescue();
  saver = summary && createSaver(summary);
  setOpenId(summary?.id);
  dismiss("files");
  showProject(project);
}

/** For an example or a new project, which is not worth saving until it is edited. */
export function openUnsaved(project: Project): void {
  open(project);
  rememberInHistory(undefined);
}

export function openNew(): void {
  const project = singleFileProject(SKELETON.join("\n"));
  openUnsaved(project);
  jumpTo({ file: project.entry, line: SKELETON.length, column: INDENT.length + 1 });
}

/** Opens a project that exists nowhere else in this browser, and saves it at once. */
export function openAndSave(project: Project): void {
  open(project);
  saveEdit(project);
}

export async function refreshSavedProjects(): Promise<readonly ProjectSummary[]> {
  await saver?.finish();
  await listProjects().then((saved) => useSaving.setState({ saved }), reportStorageFailure);
  return useSaving.getState().saved;
}

async function tryOpenSaved(id: string): Promise<boolean> {
  try {
    await saver?.finish();
    const saved = await loadProject(id);
    if (saved) open(saved.project, saved.summary);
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

async function tryOpenLink(fragment: string): Promise<boolean> {
  try {
    const { project, caveat } = await decodeLink(fragment);
    if (fragment !== location.hash) return true;
    open(project);
    if (caveat) notify({ topic: "link", kind: "problem", text: caveat });
    return true;
  } catch (error) {
    notify({ topic: "link", kind: "problem", text: `This link cannot be opened: ${reasonOf(error)}.` });
    return false;
  }
}

async function openLatest(): Promise<void> {
  const latest = (await refreshSavedProjects()).at(0);
  if (!latest || !(await tryOpenSaved(latest.id))) open(FIRST_PROJECT);
  else if (!location.hash) rememberInHistory(latest.id);
}

/** Opens what this history entry was editing, or else its link, or else the latest project. */
async function openFromAddress(): Promise<void> {
  dismiss("link");
  const isFirst = useWorkspace.getState().opening === 0;
  const rescued = isFirst ? saveRescuedDrafts().catch(reportStorageFailure) : undefined;
  const remembered = projectInHistory();
  if (remembered !== undefined) {
    const id = (await rescued)?.get(remembered) ?? remembered;
    if (await tryOpenSaved(id)) return id === remembered ? undefined : rememberInHistory(id);
  }
  if (location.hash && ((await tryOpenLink(location.hash)) || !isFirst)) return;
  await rescued;
  await openLatest();
}

export function startProjects(): void {
  useWorkspace.subscribe(({ project, opening }, previous) => {
    if (opening > 0 && opening === previous.opening && project !== previous.project) saveEdit(project);
  });
  // This also fires when only the fragment changes, as when a link is pasted into an open tab.
  addEventListener("popstate", () => void openFromAddress());
  addEventListener("pagehide", () => saver?.rescue());
  document.addEventListener("visibilitychange", () => saver?.rescue());
  void openFromAddress();
}
