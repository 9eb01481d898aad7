import { editor, type IDisposable } from "./monaco.ts";

const THEME = "asmpad";

/** Each has a `--syntax-` variable in the style sheet. */
const TOKENS = ["comment", "string", "number", "label", "register", "mnemonic", "directive", "preprocessor"];

const COLOURS = {
  "editor.background": "--surface",
  "editor.foreground": "--text",
  "editor.lineHighlightBackground": "--current-line",
  "editor.lineHighlightBorder": "--current-line",
  "editor.selectionBackground": "--selection",
  "editorCursor.foreground": "--accent-text",
  "editorError.foreground": "--error",
  "editorWarning.foreground": "--warning",
  "editorInfo.foreground": "--accent-text",
  "editorLightBulb.foreground": "--warning",
  "editorLightBulbAutoFix.foreground": "--accent-text",
  "editorSuggestWidget.selectedBackground": "--selected-bytes",
  "editorSuggestWidget.selectedForeground": "--text",
  "editorSuggestWidget.selectedIconForeground": "--text",
  "editorSuggestWidget.highlightForeground": "--accent-text",
  "editorSuggestWidget.focusHighlightForeground": "--accent-text",
  "editorLineNumber.foreground": "--text-faint",
  "editorLineNumber.activeForeground": "--text",
  "editorWidget.foreground": "--text",
  "list.hoverBackground": "--hover",
  "editorWidget.background": "--raised",
  "editorWidget.border": "--border-strong",
  "editorOverviewRuler.errorForeground": "--error",
  "scrollbarSlider.background": "--scrollbar",
  "input.background": "--surface",
  "list.activeSelectionBackground": "--accent",
  "input.foreground": "--text",
  "editor.rangeHighlightBackground": "--current-line",
  "editor.findMatchBackground": "--selection",
  "widget.border": "--border-strong",
  "menu.background": "--raised",
  "menu.foreground": "--text",
  "menu.border": "--border-strong",
  "menu.separatorBackground": "--border",
  focusBorder: "--accent-text",
};

/** Monaco takes no short forms, and the minifier shortens colours where it can. */
function readColour(variable: string): string {
  const colour = getComputedStyle(document.documentElement).getPropertyValue(variable).trim();
  return colour.length < 7 ? colour.replace(/\w/g, "$&$&") : colour;
}

/** Gives Monaco the colours of the style sheet, now and whenever the system's theme changes. */
export function followPageTheme(): IDisposable {
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const apply = (): void => {
    editor.defineTheme(THEME, {
      base: dark.matches ? "vs-dark" : "vs",
      inherit: true,
      rules: TOKENS.map((token) => ({ token, foreground: readColour(`--syntax-${token}`) })),
      colors: Object.fromEntries(
        Object.entries(COLOURS).map(([name, variable]) => [name, readColour(variable)]),
      ),
    });
    editor.setTheme(THEME);
  };
  apply();
  dark.addEventListener("change", apply);
  return { dispose: () => dark.removeEventListener("change", apply) };
}
