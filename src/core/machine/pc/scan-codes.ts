// The keys of a US keyboard, in scan code set 1.

/** By scan code, without and with Shift. A space stands for a key that has no character. */
const PLAIN = " \x1b1234567890-=\b\tqwertyuiop[]\r asdfghjkl;'` \\zxcvbnm,./";
const SHIFTED = ' \x1b!@#$%^&*()_+\b\tQWERTYUIOP{}\r ASDFGHJKL:"~ |ZXCVBNM<>?';
const SPACE = 0x39;

/** By scan code from 1, as `KeyboardEvent.code` names them. A letter or a digit stands for its key. */
const NAMES =
  `Escape 1 2 3 4 5 6 7 8 9 0 Minus Equal Backspace Tab Q W E R T Y U I O P BracketLeft BracketRight
  Enter ControlLeft A S D F G H J K L Semicolon Quote Backquote ShiftLeft Backslash Z X C V B N M Comma Period
  Slash ShiftRight NumpadMultiply AltLeft Space CapsLock F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 NumLock ScrollLock
  Numpad7 Numpad8 Numpad9 NumpadSubtract Numpad4 Numpad5 Numpad6 NumpadAdd Numpad1 Numpad2 Numpad3 Numpad0
  NumpadDecimal`.split(/\s+/);
/** As on the first PC, these are the same keys as their twins. */
const TWINS = new Map(
  Object.entries({
    ...{ ControlRight: "ControlLeft", AltRight: "AltLeft", NumpadEnter: "Enter", NumpadDivide: "Slash" },
    ...{ ArrowUp: "Numpad8", ArrowLeft: "Numpad4", ArrowRight: "Numpad6", ArrowDown: "Numpad2" },
    ...{ Home: "Numpad7", PageUp: "Numpad9", End: "Numpad1", PageDown: "Numpad3" },
    ...{ Insert: "Numpad0", Delete: "NumpadDecimal" },
  }),
);

/** 0 for a key that a PC does not have. */
export function scanCodeOfKey(code: string): number {
  return NAMES.indexOf(TWINS.get(code) ?? code.replace(/^(Key|Digit)/, "")) + 1;
}

export function scanCodeOfCharacter(character: string): number {
  if (character === " ") return SPACE;
  const index = Math.max(PLAIN.indexOf(character), SHIFTED.indexOf(character));
  // A control character comes from its letter's key.
  return Math.max(0, index < 0 ? PLAIN.indexOf(String.fromCharCode(character.charCodeAt(0) + 0x60)) : index);
}

/** For the keys whose `KeyboardEvent.key` is a name, such as Enter. */
export function controlCharacterOf(scanCode: number): number {
  const code = PLAIN.charCodeAt(scanCode);
  return code < 0x20 ? code : 0;
}
