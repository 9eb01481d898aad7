import type { RowWindow } from "../../../worker/protocol.ts";
import type { LineBytes } from "../../../worker/views/line-bytes.ts";
import { setWindow, useBuild } from "../../build/live-build.ts";
import { formatHex } from "../../format.ts";
import { byteKindClass } from "../../panels/byte-kinds.ts";
import { useEditor } from "../../store/editor.ts";
import { useWorkspace } from "../../store/workspace.ts";
import { gutterWidth, PLAIN_GUTTER } from "../gutter.ts";
import type { editor, IDisposable } from "../monaco.ts";

const BYTES_PER_LINE = 7;
/** Lines are fetched in steps of this many, with a step to spare on each side. */
const STEP = 16;

interface Lines {
  readonly first: number;
  readonly last: number;
}

function windowAround(lines: Lines): RowWindow {
  const first = Math.max(0, Math.floor(lines.first / STEP) - 1) * STEP;
  return { first, count: (Math.ceil((lines.last - first) / STEP) + 1) * STEP, bytesPerRow: BYTES_PER_LINE };
}

function span(className: string, textContent: string): HTMLElement {
  return Object.assign(document.createElement("span"), { className, textContent });
}

function spansOf({ runs, isCutShort }: LineBytes): HTMLElement[] {
  const spans = runs.map(({ kind, values }) =>
    span(byteKindClass(kind), values.map((value) => formatHex(value, 2)).join("")),
  );
  return isCutShort ? [...spans, span(byteKindClass(undefined), "…")] : spans;
}

/** Each visible line's bytes, in the gutter, where they neither move the text nor get copied with it. */
export class LineBytesColumn implements IDisposable {
  private readonly node = document.createElement("div");
  private readonly stops: (() => void)[];
  /** By what they show and where, so that a keystroke touches only the lines that it changes. */
  private rows = new Map<string, HTMLElement>();
  private asked = "";

  constructor(private readonly editor: editor.IStandaloneCodeEditor) {
    this.node.className = "line-bytes";
    // The Listing says the same to screen readers.
    this.node.ariaHidden = "true";
    editor.addOverlayWidget({
      getId: () => "line-bytes",
      getDomNode: () => this.node,
      getPosition: () => null,
    });
    const update = (): void => this.update();
    editor.onDidScrollChange(update);
    editor.onDidLayoutChange(update);
    editor.onDidChangeModel(update);
    this.stops = [
      useEditor.subscribe(update),
      useBuild.subscribe(({ pages }, previous) => pages !== previous.pages && this.draw()),
    ];
    update();
  }

  dispose(): void {
    for (const stop of this.stops) stop();
    setWindow("lineBytes", undefined);
  }

  private visibleLines(): Lines | undefined {
    const range = useEditor.getState().showsBytes ? this.editor.getVisibleRanges().at(0) : undefined;
    const lineCount = this.editor.getModel()?.getLineCount() ?? 0;
    return (
      range && {
        first: Math.max(1, range.startLineNumber - 1),
        last: Math.min(lineCount, range.endLineNumber + 1),
      }
    );
  }

  private update(): void {
    const { decorationsLeft, height } = this.editor.getLayoutInfo();
    const lines = this.visibleLines();
    const width = gutterWidth() - PLAIN_GUTTER / 2;
    this.node.hidden = !lines;
    Object.assign(this.node.style, {
      position: "absolute",
      top: "0",
      left: `${decorationsLeft}px`,
      width: `${width}px`,
      height: `${height}px`,
    });
    const window = lines && windowAround(lines);
    const key = `${window?.first} ${window?.count}`;
    if (key !== this.asked) setWindow("lineBytes", window);
    this.asked = key;
    this.draw();
  }

  private draw(): void {
    const page = useBuild.getState().pages.lineBytes;
    const { first = 1, last = 0 } = this.visibleLines() ?? {};
    const { file } = useWorkspace.getState().cursor;
    const rows = new Map<string, HTMLElement>();
    for (let line = first; page && line <= last; line++) {
      const bytes: LineBytes | undefined = page.rows[line - 1 - page.first];
      if (bytes?.file !== file || bytes.runs.length === 0) continue;
      const key = `${line} ${JSON.stringify(bytes)}`;
      const row = this.rows.get(key) ?? this.addRow(bytes);
      row.style.top = `${this.editor.getTopForLineNumber(line) - this.editor.getScrollTop()}px`;
      rows.set(key, row);
    }
    for (const [key, row] of this.rows) if (!rows.has(key)) row.remove();
    this.rows = rows;
  }

  private addRow(bytes: LineBytes): HTMLElement {
    const row = document.createElement("div");
    row.append(...spansOf(bytes));
    return this.node.appendChild(row);
  }
}
