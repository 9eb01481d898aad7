import { createStore, delMany, getMany, keys, promisifyRequest, setMany, type UseStore } from "idb-keyval";
import { type Project, projectTitle } from "../project/project.ts";
import {
  type Draft,
  fromProjectRecord,
  judgeDraft,
  type ProjectSummary,
  randomId,
  readSummary,
  toProjectRecord,
} from "./records.ts";

interface SavedProject {
  readonly summary: ProjectSummary;
  readonly project: Project;
}

// A project is two records, so that listing and conflict checks need not read its files.
const SUMMARY = "summary:";
const PROJECT = "project:";

let opened: UseStore | undefined;

function database(): UseStore {
  return (opened ??= createStore("asmpad", "projects"));
}

function keysOf(id: string): [summary: string, project: string] {
  return [SUMMARY + id, PROJECT + id];
}

/** The most recently saved first. */
export async function listProjects(): Promise<ProjectSummary[]> {
  const summaryKeys = (await keys(database())).map(String).filter((key) => key.startsWith(SUMMARY));
  const records = await getMany<unknown>(summaryKeys, database());
  return records
    .map((record, index) => readSummary(summaryKeys[index].slice(SUMMARY.length), record))
    .sort((a, b) => b.savedAt - a.savedAt);
}

/** Throws a `ProjectError` if the project is there but cannot be read. */
export async function loadProject(id: string): Promise<SavedProject | undefined> {
  const [summary, record] = await getMany<unknown>(keysOf(id), database());
  if (summary === undefined) return undefined;
  return { summary: readSummary(id, summary), project: fromProjectRecord(record) };
}

/**
 * Resolves to the id that the draft was saved under: a new one if another tab has changed the
 * project. The check and the write are one transaction.
 */
export async function saveDraft(draft: Draft): Promise<string> {
  return database()("readwrite", async (store) => {
    const stored = await promisifyRequest<unknown>(store.get(SUMMARY + draft.id));
    const verdict = judgeDraft(draft, stored === undefined ? undefined : readSummary(draft.id, stored));
    if (verdict === "skip") return draft.id;
    const id = verdict === "copy" ? randomId() : draft.id;
    const { project, revision } = draft;
    store.put({ title: projectTitle(project), savedAt: Date.now(), revision }, SUMMARY + id);
    store.put(toProjectRecord(project), PROJECT + id);
    await promisifyRequest(store.transaction);
    return id;
  });
}

/** Resolves to a function that puts the records back, whether or not they can be read. */
export async function deleteProject(id: string): Promise<() => Promise<void>> {
  const recordKeys = keysOf(id);
  const records = await getMany<unknown>(recordKeys, database());
  await delMany(recordKeys, database());
  return () =>
    setMany(
      recordKeys.map((key, index) => [key, records[index]]),
      database(),
    );
}
