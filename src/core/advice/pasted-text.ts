// What copying from a blog, slides or a PDF does to code.

import type { Edit, Fix } from "../source/diagnostic.ts";
import { codeOf, COLOUR_CODE, type Finding } from "./code-text.ts";

const LOOKALIKES: readonly (readonly [RegExp, name: string, replacement: string])[] = [
  [/[\u00a0\u202f]/, "a non-breaking space", " "],
  [/[\u2000-\u200a\u205f\u3000]/, "a typographic space", " "],
  [/[\u00ad\u200b-\u200f\u2060\ufeff]/, "an invisible character", ""],
  [/[“”„]/, "a curly quote", '"'],
  [/[‘’]/, "a curly quote", "'"],
  [/[\u2010-\u2015\u2212]/, "a long dash", "-"],
  [/[×∗]/, "a multiplication sign", "*"],
  [/ﬁ/, "a ligature", "fi"],
  [/ﬂ/, "a ligature", "fl"],
  [/，/, "a full-width comma", ","],
  [/：/, "a full-width colon", ":"],
  [/；/, "a full-width semicolon", ";"],
];

const ANY_LOOKALIKE = new RegExp(LOOKALIKES.map(([pattern]) => pattern.source).join("|"), "g");
const LINE_NUMBER = /^\s*\d+[.:)|]?(?:\s|$)/;

/** The damage in a line's code, in its order. */
export function findPasteDamage(code: string): Required<Finding>[] {
  const [number = ""] = LINE_NUMBER.exec(code) ?? [];
  const found: Required<Finding>[] = [];
  if (number) {
    const message =
      "this line starts with a number, most likely a line number that was copied with the code; remove it";
    found.push({ from: 0, to: number.length, message, replacement: "" });
  }
  for (const { 0: character, index } of code.matchAll(ANY_LOOKALIKE)) {
    const [, name, replacement] = LOOKALIKES.find(([pattern]) => pattern.test(character)) ?? [];
    if (index < number.length || replacement === undefined) continue;
    const codePoint = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    const cure =
      replacement === ""
        ? "remove it"
        : `retype it as ${replacement === " " ? "a plain space" : replacement}`;
    const message = `this is ${name} (U+${codePoint}), which comes with copied text and is read as part of a name; ${cure}`;
    found.push({ from: index, to: index + 1, message, replacement });
    if (replacement === ";") break;
  }
  for (const { 0: sequence, index } of code.matchAll(COLOUR_CODE)) {
    const message = "this is a terminal's colour code, which came with copied text; remove it";
    found.push({ from: index, to: index + sequence.length, message, replacement: "" });
  }
  return found.sort((a, b) => a.from - b.from);
}

export function mendWholeFile(file: string, text: string): Fix {
  const edits = text.split(/\r\n?|\n/).flatMap((line, index) =>
    findPasteDamage(codeOf(line)).map(({ from, to, replacement }): Edit => {
      return { file, line: index + 1, column: from + 1, endColumn: to + 1, text: replacement };
    }),
  );
  return { title: "Clean up the copied text in this file", edits };
}
