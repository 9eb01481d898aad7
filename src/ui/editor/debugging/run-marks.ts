import type { Diagnostic } from "../../../core/source/diagnostic.ts";
import type { SourceLine } from "../../../worker/protocol.ts";
import { findFile } from "../../project/project.ts";
import { haveLinesMoved } from "../../run/breakpoints.ts";
import { useRun } from "../../run/state.ts";
import { currentProject, showFile, useWorkspace } from "../../store/workspace.ts";
import { editor, MarkerSeverity, Range } from "../monaco.ts";
import { showCrashNote } from "./crash-note.ts";

const PAUSED = { isWholeLine: true, className: "paused-line", marginClassName: "paused-mark" };
const CRASHED = { isWholeLine: true, className: "crashed-line", marginClassName: "paused-mark crashed" };

function isShown({ file, line }: SourceLine): boolean {
  return line > 0 && file === useWorkspace.getState().cursor.file && !haveLinesMoved(file);
}

function toMarker({ message, line, column, endColumn }: Diagnostic): editor.IMarkerData {
  const range = new Range(line, column, line, endColumn);
  return { ...range, severity: MarkerSeverity.Warning, message, source: "last run" };
}

/** Shows the line without taking the focus, which may be on a stepping button. */
function reveal(host: editor.IStandaloneCodeEditor, { file, line }: SourceLine): void {
  if (!findFile(currentProject(), file) || haveLinesMoved(file)) return;
  showFile(file);
  const model = host.getModel();
  if (!model || line > model.getLineCount()) return;
  host.setPosition({ lineNumber: line, column: model.getLineFirstNonWhitespaceColumn(line) });
  host.revealLineInCenterIfOutsideViewport(line, editor.ScrollType.Immediate);
}

/** Marks the line where the program is, and the lines that failed. Gives the function that detaches it. */
export function attachRunMarks(host: editor.IStandaloneCodeEditor): () => void {
  const marks = host.createDecorationsCollection();
  let closeNote: (() => void) | undefined;
  const show = (): void => {
    const { mark, status, notes, project } = useRun.getState();
    // An edit may well be the cure.
    const isCurrent = project?.files === currentProject().files;
    const hasCrashed = status.kind === "crashed";
    const isMarked = mark && isShown(mark) && (isCurrent || !hasCrashed);
    const options = hasCrashed ? CRASHED : PAUSED;
    marks.set(isMarked ? [{ range: new Range(mark.line, 1, mark.line, 1), options }] : []);
    closeNote?.();
    closeNote = hasCrashed && isMarked ? showCrashNote(host, status.report) : undefined;
    const model = host.getModel();
    if (model) editor.setModelMarkers(model, "run", isCurrent ? notes.filter(isShown).map(toMarker) : []);
  };
  host.onDidChangeModel(show);
  host.onDidChangeModelContent(() => useRun.getState().project && queueMicrotask(show));
  return useRun.subscribe(({ mark, notes }, previous) => {
    if (mark && mark !== previous.mark) reveal(host, mark);
    if (mark !== previous.mark || notes.length !== previous.notes.length) show();
  });
}
