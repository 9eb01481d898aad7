// What is kept in the browser. docs/storage.md is the specification.
import {
  checkVersion,
  FORMAT_VERSION,
  fromDocument,
  fromJson,
  isFields,
  toDocument,
  toJson,
} from "../project/document.ts";
import { type Project, ProjectError } from "../project/project.ts";

/** Names one state of a saved project. A tab takes a new `writer` each time it opens a project. */
export interface Revision {
  readonly writer: string;
  readonly count: number;
}

export interface ProjectSummary {
  readonly id: string;
  readonly title: string;
  readonly savedAt: number;
  /** Undefined if the record is damaged. Such a project is never written over. */
  readonly revision: Revision | undefined;
}

/** A state of a project on its way into the database. */
export interface Draft {
  readonly id: string;
  /** The revision that the writer opened. */
  readonly base: Revision | undefined;
  readonly revision: Revision;
  readonly project: Project;
}

export function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join("");
}

function readRevision(value: unknown): Revision | undefined {
  if (!isFields(value) || typeof value.writer !== "string" || typeof value.count !== "number")
    return undefined;
  return { writer: value.writer, count: value.count };
}

export function readSummary(id: string, record: unknown): ProjectSummary {
  const { title, savedAt, revision } = isFields(record) ? record : { title: 0, savedAt: 0, revision: 0 };
  return {
    id,
    title: typeof title === "string" ? title : "Unnamed project",
    savedAt: typeof savedAt === "number" ? savedAt : 0,
    revision: readRevision(revision),
  };
}

export function toProjectRecord(project: Project): Record<string, unknown> {
  return { version: FORMAT_VERSION, project: toDocument(project) };
}

/** Throws a `ProjectError`. */
export function fromProjectRecord(record: unknown): Project {
  if (!isFields(record)) throw new ProjectError("it is damaged");
  checkVersion(record.version);
  return fromDocument(record.project);
}

export function draftToJson({ project, ...rest }: Draft): string {
  return toJson({ ...rest, ...toProjectRecord(project) });
}

/** Throws a `ProjectError`. */
export function draftFromJson(json: string): Draft {
  const record = fromJson(json);
  const project = fromProjectRecord(record);
  const revision = isFields(record) && readRevision(record.revision);
  if (!revision || typeof record.id !== "string") throw new ProjectError("it is damaged");
  return { id: record.id, base: readRevision(record.base), revision, project };
}

/** What to do with a draft, given what the database holds under its id. */
export function judgeDraft(draft: Draft, stored: ProjectSummary | undefined): "write" | "skip" | "copy" {
  if (!stored) return "write";
  const { revision } = stored;
  if (!revision) return "copy";
  if (revision.writer === draft.revision.writer)
    return revision.count < draft.revision.count ? "write" : "skip";
  return revision.writer === draft.base?.writer && revision.count === draft.base.count ? "write" : "copy";
}
