import { create } from "zustand";
import type { Project } from "../project/project.ts";
import { useWorkspace } from "./workspace.ts";

export interface Notice {
  /** A notice replaces the one before it on the same topic. */
  readonly topic:
    "link" | "storage" | "saved" | "build" | "files" | "download" | "loading" | "editor" | "update";
  /** A problem is a banner until it is dismissed or solved. News is a toast. */
  readonly kind: "problem" | "news";
  readonly text: string;
  /** A shell command to show after the text. */
  readonly command?: string;
  readonly action?: { readonly label: string; readonly run: () => void };
  /** The notice goes as soon as this is true of the open project. */
  readonly isOutdated?: (project: Project) => boolean;
}

export const useNotices = create<{ readonly notices: readonly Notice[] }>(() => ({ notices: [] }));

export function dismiss(topic: Notice["topic"]): void {
  const { notices } = useNotices.getState();
  const others = notices.filter((notice) => notice.topic !== topic);
  if (others.length < notices.length) useNotices.setState({ notices: others });
}

export function notify(notice: Notice): void {
  dismiss(notice.topic);
  useNotices.setState(({ notices }) => ({ notices: [...notices, notice] }));
}

useWorkspace.subscribe(({ project }) => {
  for (const { topic, isOutdated } of useNotices.getState().notices) {
    if (isOutdated?.(project)) dismiss(topic);
  }
});

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message || error.name : String(error);
}
