// Remembers, across reloads of this tab, a project whose build did not come back. The mark is set
// before the first build, so it also survives a build that takes the whole tab down.
import { toDocument, toJson } from "../project/document.ts";
import type { Project } from "../project/project.ts";
import { tabStorage } from "../storage/web-storage.ts";

const KEY = "asmpad:unfinished";

/** FNV-1a. */
function fingerprint(project: Project): string {
  const text = toJson(toDocument(project));
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return `${text.length}:${hash >>> 0}`;
}

export function markUnfinished(project: Project): void {
  tabStorage.setItem(KEY, fingerprint(project));
}

export function clearUnfinished(): void {
  tabStorage.removeItem(KEY);
}

export function wasUnfinished(project: Project): boolean {
  const mark = tabStorage.getItem(KEY);
  return mark !== null && mark === fingerprint(project);
}
