// All that explains and navigates the source. It loads once the editor works.
import "./assistance.css";
import type { FileModels } from "../models.ts";
import type { editor, IDisposable } from "../monaco.ts";
import { LineBytesColumn } from "./line-bytes.ts";
import { addNavigation } from "./navigation.ts";
import { addProviders } from "./providers.ts";

export function addAssistance(codeEditor: editor.IStandaloneCodeEditor, models: FileModels): IDisposable[] {
  return [new LineBytesColumn(codeEditor), ...addProviders(codeEditor, models), ...addNavigation(codeEditor)];
}
