import type { Completion } from "../../../core/language/completion.ts";
import { applyFix, isBuildCurrent } from "../../actions/fixes.ts";
import { assembler, useBuild } from "../../build/live-build.ts";
import { useWorkspace } from "../../store/workspace.ts";
import { LANGUAGE } from "../language.ts";
import type { FileModels } from "../models.ts";
import { editor, type IDisposable, languages, Range } from "../monaco.ts";
import { toMarkdown } from "./markdown.ts";

const APPLY_FIX = "asmpad.applyFix";

const ICONS: Record<Completion["kind"], languages.CompletionItemKind> = {
  mnemonic: languages.CompletionItemKind.Operator,
  register: languages.CompletionItemKind.Variable,
  directive: languages.CompletionItemKind.Keyword,
  label: languages.CompletionItemKind.Reference,
  extern: languages.CompletionItemKind.Reference,
  constant: languages.CompletionItemKind.Constant,
  structure: languages.CompletionItemKind.Struct,
  macro: languages.CompletionItemKind.Function,
  define: languages.CompletionItemKind.Constant,
};

function hoverProvider(models: FileModels): languages.HoverProvider {
  return {
    async provideHover(model, { lineNumber: line, column }) {
      const file = models.nameOf(model);
      const hover =
        file && (await assembler.askLanguage((language) => language.hover({ file, line, column })));
      if (!hover) return undefined;
      const range = new Range(line, hover.column, line, hover.endColumn);
      return { range, contents: [{ value: toMarkdown(hover.blocks, LANGUAGE) }] };
    },
  };
}

function completionProvider(
  codeEditor: editor.ICodeEditor,
  models: FileModels,
): languages.CompletionItemProvider {
  let knownOpening = useWorkspace.getState().opening;
  return {
    async provideCompletionItems(model, { lineNumber: line, column }) {
      const file = models.nameOf(model) ?? "";
      const before = model.getValueInRange(new Range(line, 1, line, column));
      const { typed = 0, items = [] } =
        (await assembler.askLanguage(async (language) => {
          const { opening } = useWorkspace.getState();
          if (opening !== knownOpening) await language.forgetNames();
          knownOpening = opening;
          return language.complete({ file, line }, before);
        })) ?? {};
      // Monaco would reuse a late answer for the next word, where without one it asks again.
      const now = codeEditor.getPosition();
      if (!now || model.getWordUntilPosition(now).startColumn > column) return undefined;
      const range = new Range(line, column - typed, line, column);
      const suggestions = items.map(({ text, kind, detail }, at) => ({
        label: { label: text, description: detail ?? kind },
        insertText: text,
        kind: ICONS[kind],
        sortText: String(at).padStart(3, "0"),
        range,
      }));
      return { suggestions, incomplete: true };
    },
  };
}

function fixProvider(models: FileModels): languages.CodeActionProvider {
  return {
    provideCodeActions(model, { startLineNumber, endLineNumber }) {
      const name = models.nameOf(model);
      const markers = (isBuildCurrent() && useBuild.getState().summary?.markers) || [];
      const actions = markers.flatMap((diagnostic) => {
        const { fix, file, line } = diagnostic;
        if (!fix || file !== name || line < startLineNumber || line > endLineNumber) return [];
        const { title } = fix;
        return {
          title,
          kind: "quickfix",
          isPreferred: true,
          command: { id: APPLY_FIX, title, arguments: [diagnostic] },
        };
      });
      return { actions, dispose: () => undefined };
    },
  };
}

export function addProviders(codeEditor: editor.ICodeEditor, models: FileModels): IDisposable[] {
  return [
    languages.registerHoverProvider(LANGUAGE, hoverProvider(models)),
    languages.registerCompletionItemProvider(LANGUAGE, completionProvider(codeEditor, models)),
    languages.registerCodeActionProvider(LANGUAGE, fixProvider(models), {
      providedCodeActionKinds: ["quickfix"],
    }),
    editor.registerCommand(APPLY_FIX, (_, diagnostic) => applyFix(diagnostic)),
  ];
}
