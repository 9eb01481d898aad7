import type { SourceLine } from "../../worker/protocol.ts";
import { editableText } from "../project/file-content.ts";
import { findFile, type Project } from "../project/project.ts";
import { currentProject } from "../store/workspace.ts";
import { useRun, useRunSettings } from "./state.ts";

export function breakpointsIn(file: string): number[] {
  return useRunSettings.getState().breakpoints.flatMap((each) => (each.file === file ? [each.line] : []));
}

export function setBreakpoints(breakpoints: readonly SourceLine[]): void {
  const keyOf = ({ file, line }: SourceLine): string => `${line}:${file}`;
  const distinct = new Map(breakpoints.map((each) => [keyOf(each), each]));
  const old = useRunSettings.getState().breakpoints;
  if (old.length === distinct.size && old.every((each) => distinct.has(keyOf(each)))) return;
  useRunSettings.setState({ breakpoints: [...distinct.values()] });
}

export function setBreakpointsIn(file: string, lines: readonly number[]): void {
  const others = useRunSettings.getState().breakpoints.filter((each) => each.file !== file);
  setBreakpoints([...others, ...lines.map((line) => ({ file, line }))]);
}

export function toggleBreakpoint({ file, line }: SourceLine): void {
  const lines = breakpointsIn(file);
  setBreakpointsIn(file, lines.includes(line) ? lines.filter((other) => other !== line) : [...lines, line]);
}

/** Whether lines were added to a file or taken from it since the program was built. */
export function haveLinesMoved(file: string): boolean {
  const [before, now] = [useRun.getState().project, currentProject()];
  const lineCount = (project: Project): number =>
    editableText(findFile(project, file)?.content ?? "").split("\n").length;
  return before !== undefined && before !== now && lineCount(before) !== lineCount(now);
}
