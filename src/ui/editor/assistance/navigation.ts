import type { Found, Position } from "../../../worker/language/service.ts";
import { assembler } from "../../build/live-build.ts";
import { showDialog } from "../../dialogs/shown-dialog.ts";
import { toggleBytes } from "../../store/editor.ts";
import { notify } from "../../store/notices.ts";
import { jumpTo, useWorkspace } from "../../store/workspace.ts";
import { editor, type IDisposable, type IPosition, KeyCode, KeyMod } from "../monaco.ts";

type NameAction = (references: readonly Found[], position: Position) => void;

const goToDefinition: NameAction = ([definition]) => jumpTo(definition);
const listReferences: NameAction = (references) => showDialog({ name: "references", references });
const rename: NameAction = ([{ text }], position) => showDialog({ name: "rename", text, position });

async function actOnName(action: NameAction, place: IPosition | null): Promise<void> {
  if (!place) return;
  const position = {
    file: useWorkspace.getState().cursor.file,
    line: place.lineNumber,
    column: place.column,
  };
  const references = await assembler.askLanguage((language) => language.references(position));
  if (references?.length) action(references, position);
  else
    notify({
      topic: "editor",
      kind: "news",
      text: "There is no label, constant or macro of this project here.",
    });
}

/** These work across files, which Monaco's own do only if every file has a model. */
export function addNavigation(codeEditor: editor.IStandaloneCodeEditor): IDisposable[] {
  const onName = (action: NameAction) => () => actOnName(action, codeEditor.getPosition());
  const actions: [string, number[], () => void | Promise<void>][] = [
    ["Go to Definition", [KeyCode.F12], onName(goToDefinition)],
    ["Find References", [KeyMod.Shift | KeyCode.F12], onName(listReferences)],
    ["Outline…", [KeyMod.CtrlCmd | KeyMod.Shift | KeyCode.KeyO], () => showDialog({ name: "outline" })],
    ["Rename…", [KeyCode.F2], onName(rename)],
    ["Show or Hide Each Line's Bytes", [], toggleBytes],
  ];
  const click = codeEditor.onMouseUp(({ event, target }) => {
    const isOnText = target.type === editor.MouseTargetType.CONTENT_TEXT;
    if (isOnText && event.leftButton && (event.ctrlKey || event.metaKey))
      void actOnName(goToDefinition, target.position);
  });
  return [
    click,
    ...actions.map(([label, keybindings, run], order) =>
      codeEditor.addAction({
        id: `asmpad.${order}`,
        label,
        keybindings,
        run,
        contextMenuGroupId: "navigation",
        contextMenuOrder: order,
      }),
    ),
  ];
}
