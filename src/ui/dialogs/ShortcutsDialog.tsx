import type { ReactNode } from "react";
import { Dialog } from "./Dialog.tsx";

const IS_MAC = navigator.userAgent.includes("Mac");
const CONTROL = IS_MAC ? "Cmd" : "Ctrl";

const SHORTCUTS = [
  ["Leave the editor", "Esc, then Tab"],
  ["Run", `${CONTROL}+Enter`],
  ["Debug or continue, and stop", "F5, Shift+F5"],
  ["Breakpoint", "F9"],
  ["Step over, into, out, back", "F10, F11, Shift+F11, F7"],
  ["Next problem", "F8"],
  ["Previous problem", "Shift+F8"],
  ["Quick fix", `${CONTROL}+.`],
  ["Complete a word", "Ctrl+Space"],
  ["Explain the word at the cursor", `${CONTROL}+K, then ${CONTROL}+I`],
  ["Go to the definition", `F12, or ${CONTROL}+click`],
  ["Find references", "Shift+F12"],
  ["Outline", `${CONTROL}+Shift+O`],
  ["Rename", "F2"],
  ["Comment or uncomment", `${CONTROL}+/`],
  ["Find", `${CONTROL}+F`],
  ["Go to a line", "Ctrl+G"],
  ["Move a line", "Alt+↑ or ↓"],
  ["Select the next occurrence", `${CONTROL}+D`],
  ["All of the editor's commands", "F1"],
];

export function ShortcutsDialog(): ReactNode {
  return (
    <Dialog title="Keyboard shortcuts">
      <dl className="shortcuts">
        {SHORTCUTS.map(([action, keys]) => (
          <div key={action}>
            <dt>{action}</dt>
            <dd>
              <kbd>{keys}</kbd>
            </dd>
          </div>
        ))}
      </dl>
    </Dialog>
  );
}
