import { create } from "zustand";
import type { SourceLine } from "../../worker/protocol.ts";
import { findFile, type Project, singleFileProject } from "../project/project.ts";

/** A request that the editor move its cursor. */
export interface Jump extends SourceLine {
  readonly column?: number;
}

interface Workspace {
  readonly project: Project;
  /** Counts the projects opened in this tab, which tells opening from editing. 0 before the first. */
  readonly opening: number;
  /** Its file is the one in the editor. */
  readonly cursor: SourceLine;
  readonly jump: Jump | undefined;
}

const NOTHING_YET = singleFileProject("");

export const useWorkspace = create<Workspace>(() => ({
  project: NOTHING_YET,
  opening: 0,
  cursor: { file: NOTHING_YET.entry, line: 1 },
  jump: undefined,
}));

export function currentProject(): Project {
  return useWorkspace.getState().project;
}

export function showProject(project: Project): void {
  const cursor = { file: project.entry, line: 1 };
  useWorkspace.setState(({ opening }) => ({ project, opening: opening + 1, cursor, jump: undefined }));
}

/** Changes the open project, and shows `file` if it is given. */
export function editProject(change: (project: Project) => Project, file?: string): void {
  useWorkspace.setState((state) => {
    const project = change(state.project);
    const wanted = file ?? state.cursor.file;
    const shown = findFile(project, wanted) ? wanted : project.entry;
    return { project, cursor: shown === state.cursor.file ? state.cursor : { file: shown, line: 1 } };
  });
}

export function moveCursor(cursor: SourceLine): void {
  const { file, line } = useWorkspace.getState().cursor;
  if (file !== cursor.file || line !== cursor.line) useWorkspace.setState({ cursor });
}

export function showFile(file: string): void {
  editProject((project) => project, file);
}

export function jumpTo({ file, line, column }: Jump): void {
  if (line < 1 || !findFile(currentProject(), file)) return;
  useWorkspace.setState({ cursor: { file, line }, jump: { file, line, column } });
}
