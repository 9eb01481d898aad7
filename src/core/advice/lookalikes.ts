// The characters that blogs, slides and PDFs put in place of those that were typed.

import { DOUBLE_QUOTES, type Finding, SINGLE_QUOTES } from "./code-text.ts";

export interface Lookalike extends Required<Finding> {
  /** "a long dash (U+2013)" */
  readonly name: string;
  /** No reader would notice it, and no writer puts it in a name on purpose. */
  readonly isHidden: boolean;
}

/** With no replacement given, it is the character's plain form in Unicode. */
type Kind = readonly [pattern: RegExp, name: string, replacement?: string];

const HIDDEN: readonly Kind[] = [
  [/[\u00a0\u202f]/, "a non-breaking space", " "],
  [/[\u2000-\u200a\u205f\u3000]/, "a typographic space", " "],
  [/[\u00ad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/, "an invisible character", ""],
  [/[\u2028\u2029]/, "a typographic line break", "\n"],
  [/[\ufb00-\ufb06]/, "a ligature"],
];

const KINDS: readonly Kind[] = [
  ...HIDDEN,
  [new RegExp(`[${DOUBLE_QUOTES}]`), "a curly quote", '"'],
  [new RegExp(`[${SINGLE_QUOTES}]`), "a curly quote", "'"],
  [/[\u2010-\u2015\u2212]/, "a long dash", "-"],
  [/[×∗]/, "a multiplication sign", "*"],
  [/[˜∼]/, "a typographic tilde", "~"],
  [/ˆ/, "an accent", "^"],
  [/[\uff01-\uff5e]/, "a full-width character"],
  // Between operands these are shifts. Around one they are quotes, and are left alone.
  [/(?<!(?:,|\b[dD][bB])\s*)«/, "a ligature", "<<"],
  [/»(?=\s*[\w(])/, "a ligature", ">>"],
];

const ANY_KIND = new RegExp(KINDS.map(([{ source }]) => `(${source})`).join("|"), "g");

const CURES: ReadonlyMap<string, string> = new Map([
  ["", "remove it"],
  [" ", "retype it as a plain space"],
  ["\n", "retype it as a line break"],
]);

export function findLookalikes(code: string): Lookalike[] {
  const found: Lookalike[] = [];
  for (const match of code.matchAll(ANY_KIND)) {
    const { 0: character, index } = match;
    const kind = match.indexOf(character, 1) - 1;
    const [, kindName, replacement = character.normalize("NFKC")] = KINDS[kind];
    const name = `${kindName} (U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")})`;
    const cure = CURES.get(replacement) ?? `retype it as ${replacement}`;
    const message = `this is ${name}, which comes with copied text and is read as part of a name; ${cure}`;
    found.push({ from: index, to: index + 1, message, replacement, name, isHidden: kind < HIDDEN.length });
    // What follows was meant as a comment.
    if (replacement === ";") break;
  }
  return found;
}
