import "./editor.css";
import type { Edit } from "../../core/source/diagnostic.ts";
import { assembler, useBuild } from "../build/live-build.ts";
import { reportLoadFailure } from "../late-module.ts";
import { useEditor } from "../store/editor.ts";
import { type Jump, moveCursor, useWorkspace } from "../store/workspace.ts";
import { attachDebugging } from "./debugging/attach.ts";
import { gutterWidth } from "./gutter.ts";
import { registerLanguage } from "./language.ts";
import { FileModels, type OpenFile } from "./models.ts";
import { editor, type IDisposable, KeyCode } from "./monaco.ts";
import { followPageTheme } from "./theme.ts";

/** To match one bracket, Monaco parses the whole file in one task. */
const MOST_MATCHED_LINES = 5000;
const FONT_SIZE = 13;
const FONT = getComputedStyle(document.documentElement).getPropertyValue("--font-code");

/** Monaco sets every model back to these whenever an option changes. Its types lack the last two. */
const MODEL_OPTIONS = {
  detectIndentation: false,
  tabSize: 8,
  indentSize: 4,
  "bracketPairColorization.enabled": false,
};

const OPTIONS: editor.IStandaloneEditorConstructionOptions = {
  ...MODEL_OPTIONS,
  model: null,
  ariaLabel: "Source. To leave the editor, press Escape and then Tab.",
  automaticLayout: true,
  fontFamily: FONT,
  fontSize: FONT_SIZE,
  lineHeight: 20,
  lineNumbersMinChars: 5,
  padding: { top: 6, bottom: 6 },
  minimap: { enabled: false },
  guides: { indentation: false },
  folding: false,
  renderFinalNewline: "on",
  scrollBeyondLastColumn: 2,
  scrollbar: { verticalScrollbarSize: 10, horizontalScrollbarSize: 10, useShadows: false },
  scrollBeyondLastLine: false,
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  renderLineHighlight: "all",
  autoClosingBrackets: "never",
  fixedOverflowWidgets: true,
  hover: { above: false },
  wordBasedSuggestions: "off",
  quickSuggestionsDelay: 200,
  // Enter and Tab follow whole words all the time, so they accept only a suggestion that was chosen.
  suggest: { selectionMode: "whenTriggerCharacter" },
  // A text area works with more assistive and input tools than the newer EditContext does.
  editContext: false,
};

/** Keeps Monaco and the stores in step. */
class SourceEditor implements IDisposable {
  private readonly editor: editor.IStandaloneCodeEditor;
  private readonly models = new FileModels();
  private readonly disposables: IDisposable[];
  private shown: OpenFile | undefined;
  private isSwitching = false;
  private isDisposed = false;

  constructor(container: HTMLElement) {
    const theme = followPageTheme();
    this.editor = editor.create(container, { ...OPTIONS, lineDecorationsWidth: gutterWidth() });
    this.editor.onDidChangeCursorPosition(() => this.publishCursor());
    this.editor.onDidChangeModel(() => this.limitBracketMatching());
    this.editor.onDidChangeModelContent(() => this.limitBracketMatching());
    // Tab indents, except straight after Escape.
    this.editor.onKeyDown(({ keyCode }) => {
      if (keyCode === KeyCode.Tab || keyCode === KeyCode.Shift) return;
      this.letTabLeave(keyCode === KeyCode.Escape);
    });
    this.editor.onDidBlurEditorText(() => this.letTabLeave(false));
    const stops = [this.followWorkspace(), this.followBuild(), this.followSettings()];
    this.disposables = [
      ...stops.map((dispose) => ({ dispose })),
      attachDebugging(this.editor),
      this.editor,
      this.models,
      theme,
    ];
    const { jump } = useWorkspace.getState();
    this.showCurrentFile(jump);
    useEditor.setState({ applyEdits: (edits) => this.applyEdits(edits) });
    import("./assistance/assistance.ts").then(({ addAssistance }) => {
      if (!this.isDisposed) this.disposables.unshift(...addAssistance(this.editor, this.models));
    }, reportLoadFailure);
  }

  dispose(): void {
    this.isDisposed = true;
    useEditor.setState({ applyEdits: undefined });
    for (const disposable of this.disposables) disposable.dispose();
  }

  private letTabLeave(tabFocusMode: boolean): void {
    if (this.editor.getOption(editor.EditorOption.tabFocusMode) === tabFocusMode) return;
    this.editor.updateOptions({ tabFocusMode });
  }

  private limitBracketMatching(): void {
    const matchBrackets =
      (this.editor.getModel()?.getLineCount() ?? 0) > MOST_MATCHED_LINES ? "never" : "always";
    if (this.editor.getOption(editor.EditorOption.matchBrackets) !== matchBrackets)
      this.editor.updateOptions({ matchBrackets });
  }

  private followWorkspace(): () => void {
    return useWorkspace.subscribe(({ project, opening, jump }, previous) => {
      if (opening !== previous.opening) this.models.dispose();
      else if (project !== previous.project) this.models.reconcile(project);
      this.showCurrentFile(jump === previous.jump ? undefined : jump);
    });
  }

  private applyEdits(edits: readonly Edit[]): void {
    this.models.apply(edits);
    this.editor.focus();
  }

  private followSettings(): () => void {
    return useEditor.subscribe(() => this.editor.updateOptions({ lineDecorationsWidth: gutterWidth() }));
  }

  private followBuild(): () => void {
    return useBuild.subscribe(({ summary }, previous) => {
      const staysClean = summary?.markers.length === 0 && !this.models.hasMarkers;
      if (summary !== previous.summary && !staysClean) this.showMarkers();
    });
  }

  private showMarkers(): void {
    const { project, summary } = useBuild.getState();
    // Places in older text would be wrong. Monaco moves the squiggles along until the next build.
    if (!project || project === useWorkspace.getState().project)
      this.models.showMarkers(summary?.markers ?? []);
  }

  private showCurrentFile(jump: Jump | undefined): void {
    const { project, cursor } = useWorkspace.getState();
    const file = this.models.open(project, cursor.file);
    if (file === this.shown && !jump) return;
    this.isSwitching = true;
    if (file !== this.shown) this.switchTo(file);
    if (jump) this.jump(jump);
    this.isSwitching = false;
    this.publishCursor();
  }

  private switchTo(file: OpenFile | undefined): void {
    if (this.shown) this.shown.viewState = this.editor.saveViewState();
    this.shown = file;
    this.editor.setModel(file?.model ?? null);
    this.editor.restoreViewState(file?.viewState ?? null);
    this.showMarkers();
  }

  private jump({ line, column }: Jump): void {
    const model = this.shown?.model;
    if (!model) return;
    const lineNumber = Math.min(line, model.getLineCount());
    const position = { lineNumber, column: column ?? model.getLineFirstNonWhitespaceColumn(lineNumber) };
    this.editor.setPosition(position);
    this.editor.revealPositionInCenterIfOutsideViewport(position, editor.ScrollType.Immediate);
    this.editor.focus();
  }

  private publishCursor(): void {
    const position = this.editor.getPosition();
    if (this.isSwitching || !position) return;
    moveCursor({ file: useWorkspace.getState().cursor.file, line: position.lineNumber });
  }
}

export type CreateEditor = (container: HTMLElement) => IDisposable;

export async function prepareEditor(): Promise<CreateEditor> {
  // Without the assembler or the font the editor still works, only plainer.
  const [vocabulary] = await Promise.all([
    assembler.vocabulary().catch(() => ({ mnemonics: [], registers: [] })),
    // Monaco measures characters once, so the font has to be there first.
    document.fonts.load(`${FONT_SIZE}px ${FONT}`).catch(() => undefined),
  ]);
  registerLanguage(vocabulary);
  return (container) => new SourceEditor(container);
}
