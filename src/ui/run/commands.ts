// What the buttons and keys ask for. The code that does it is loaded at the first of them.
import { reportLoadFailure } from "../late-module.ts";
import type { COMMANDS } from "./control.ts";
import { isAlive, useRun } from "./state.ts";

export type Command = keyof typeof COMMANDS;

export const KEYS: Readonly<Record<Command, string>> = {
  run: "Ctrl+Enter",
  debug: "F5",
  restart: "Ctrl+Shift+F5",
  stop: "Shift+F5",
  pause: "F6",
  back: "F7",
  over: "F10",
  toCursor: "Ctrl+F10",
  into: "F11",
  out: "Shift+F11",
  instruction: "Alt+F11",
};

/** In the editor, these start a program. Elsewhere, F5 still reloads the page. */
const STARTERS: readonly Command[] = ["debug", "over", "toCursor"];

export function perform(command: Command): void {
  import("./control.ts").then(({ COMMANDS }) => COMMANDS[command](), reportLoadFailure);
}

function isAvailable(command: Command, target: EventTarget | null): boolean {
  const isWithin = (selector: string): boolean => target instanceof Element && !!target.closest(selector);
  if (isWithin("[role=dialog]")) return false;
  const { status, system } = useRun.getState();
  if (command === "run" || isAlive(status)) return true;
  if (command === "back" || command === "restart") return system !== undefined;
  return STARTERS.includes(command) && isWithin(".editor-pane");
}

export function performKey(event: KeyboardEvent): void {
  const { ctrlKey, metaKey, altKey, shiftKey, key } = event;
  const pressed = [(ctrlKey || metaKey) && "Ctrl", altKey && "Alt", shiftKey && "Shift", key].filter(Boolean);
  const command = (Object.keys(KEYS) as Command[]).find((each) => KEYS[each] === pressed.join("+"));
  if (!command || !isAvailable(command, event.target)) return;
  event.preventDefault();
  event.stopPropagation();
  perform(command);
}
