import type { Diagnostic, Edit } from "../../core/source/diagnostic.ts";
import type { FileContent } from "../../worker/protocol.ts";
import { editableText, editedContent, isBinary } from "../project/file-content.ts";
import { findFile, type Project, withFile } from "../project/project.ts";
import { currentProject, editProject } from "../store/workspace.ts";
import { LANGUAGE } from "./language.ts";
import { editor, MarkerSeverity, Range } from "./monaco.ts";

export interface OpenFile {
  readonly model: editor.ITextModel;
  /** What the model's text stands for in the project. */
  content: FileContent;
  viewState: editor.ICodeEditorViewState | null;
}

const SEVERITIES = {
  error: MarkerSeverity.Error,
  warning: MarkerSeverity.Warning,
  hint: MarkerSeverity.Info,
};

function toMarker({
  severity,
  message,
  warningClass,
  line,
  column,
  endColumn,
}: Diagnostic): editor.IMarkerData {
  return {
    severity: SEVERITIES[severity],
    message,
    code: warningClass,
    startLineNumber: line,
    endLineNumber: line,
    startColumn: column,
    endColumn,
  };
}

/** A Monaco model for each file that has been shown, which keeps its undo history and its place. */
export class FileModels {
  hasMarkers = false;
  private readonly files = new Map<string, OpenFile>();

  /** Undefined for a binary file. */
  open(project: Project, name: string): OpenFile | undefined {
    const known = this.files.get(name);
    if (known) return known;
    const content = findFile(project, name)?.content;
    if (content === undefined || isBinary(content)) return undefined;
    const model = editor.createModel(editableText(content), LANGUAGE);
    const file = { model, content, viewState: null };
    model.onDidChangeContent(() => this.publish(file));
    this.files.set(name, file);
    return file;
  }

  /** Follows changes made outside the editor: files renamed, deleted or replaced. */
  reconcile(project: Project): void {
    for (const [name, file] of [...this.files]) {
      const current = findFile(project, name);
      if (current?.content === file.content) continue;
      this.files.delete(name);
      const renamed =
        !current &&
        project.files.find((other) => other.content === file.content && !this.files.has(other.name));
      if (renamed) this.files.set(renamed.name, file);
      else file.model.dispose();
    }
  }

  showMarkers(diagnostics: readonly Diagnostic[]): void {
    this.hasMarkers = diagnostics.length > 0;
    for (const [name, { model }] of this.files) {
      const markers = diagnostics.filter(({ file, line }) => file === name && line > 0).map(toMarker);
      editor.setModelMarkers(model, LANGUAGE, markers);
    }
  }

  nameOf(model: editor.ITextModel): string | undefined {
    return [...this.files].find(([, file]) => file.model === model)?.[0];
  }

  /** One step of each file's undo history. */
  apply(edits: readonly Edit[]): void {
    for (const name of new Set(edits.map(({ file }) => file))) {
      const model = this.open(currentProject(), name)?.model;
      const operations = edits
        .filter(({ file }) => file === name)
        .map(({ line, column, endColumn, text }) => ({
          range: new Range(line, column, line, endColumn),
          text,
        }));
      model?.pushStackElement();
      model?.pushEditOperations(null, operations, () => null);
      model?.pushStackElement();
    }
  }

  dispose(): void {
    for (const { model } of this.files.values()) model.dispose();
    this.files.clear();
  }

  private publish(file: OpenFile): void {
    const name = this.nameOf(file.model);
    if (name === undefined) return;
    const content = editedContent(
      file.content,
      file.model.getValue(editor.EndOfLinePreference.TextDefined, true),
    );
    file.content = content;
    editProject((project) => withFile(project, { name, content }));
  }
}
