import { breakpointsIn, setBreakpointsIn, toggleBreakpoint } from "../../run/breakpoints.ts";
import { useRunSettings } from "../../run/state.ts";
import { useWorkspace } from "../../store/workspace.ts";
import { editor, KeyCode, Range } from "../monaco.ts";

const BREAKPOINT: editor.IModelDecorationOptions = {
  marginClassName: "breakpoint-mark",
  stickiness: editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges,
};

function shownFile(): string {
  return useWorkspace.getState().cursor.file;
}

/** A click on a line's number, or F9, toggles its breakpoint. Gives the function that detaches it. */
export function attachBreakpoints(host: editor.IStandaloneCodeEditor): () => void {
  const marks = host.createDecorationsCollection();
  const toggle = (line: number | undefined): void => {
    if (line !== undefined) toggleBreakpoint({ file: shownFile(), line });
  };
  const show = (): void => {
    const model = host.getModel();
    if (!model) return;
    const lines = breakpointsIn(shownFile()).filter((line) => line <= model.getLineCount());
    // A mark holds on to the line's first character, so a line break typed before that takes it along.
    const rangeOf = (line: number): Range => {
      const column = model.getLineFirstNonWhitespaceColumn(line) || 1;
      return new Range(line, column, line, column + 1);
    };
    marks.set(lines.map((line) => ({ range: rangeOf(line), options: BREAKPOINT })));
  };
  const followEdit = ({ changes }: editor.IModelContentChangedEvent): void => {
    const before = breakpointsIn(shownFile());
    const isGone = (line: number): boolean =>
      changes.some(({ range }) => Range.containsRange(range, new Range(line, 1, line + 1, 1)));
    const lines = marks.getRanges().map(({ startLineNumber }) => startLineNumber);
    setBreakpointsIn(
      shownFile(),
      lines.filter((_, at) => !isGone(before[at])),
    );
  };
  host.updateOptions({ selectOnLineNumbers: false });
  host.onDidChangeModel(show);
  host.onDidChangeModelContent(followEdit);
  host.onMouseDown(({ target, event }) => {
    if (event.leftButton && target.type === editor.MouseTargetType.GUTTER_LINE_NUMBERS) {
      toggle(target.position.lineNumber);
    }
  });
  host.addAction({
    id: "asmpad.toggleBreakpoint",
    label: "Toggle Breakpoint",
    keybindings: [KeyCode.F9],
    contextMenuGroupId: "debug",
    run: () => toggle(host.getPosition()?.lineNumber),
  });
  return useRunSettings.subscribe(show);
}
