// What copying from a blog, slides or a PDF does to a file.

import { fromByteString } from "../source/byte-strings.ts";
import type { Edit, Fix, Place } from "../source/diagnostic.ts";
import type { SourceFile } from "../source/sources.ts";
import { asShown, codeOf, COLOUR_CODE, type Finding, LONGEST_EXAMINED, placeOfFinding } from "./code-text.ts";
import { measureLineNumbers } from "./line-numbers.ts";
import { findLookalikes, type Lookalike } from "./lookalikes.ts";

/** A character that changes a name without making its line fail. */
export interface HiddenCharacter extends Lookalike {
  readonly place: Place;
  /** The words beside it, as a reader sees them. */
  readonly words: readonly string[];
}

export interface Damage {
  /** The first finding of each line, by the position at which the line starts. */
  readonly ofLine: ReadonlyMap<number, Finding>;
  readonly hidden: readonly HiddenCharacter[];
  readonly fix: Fix;
}

// Far more than anybody copies.
const MOST_LINES = 200_000;
const MOST_EDITS = 50_000;
const CODE_FENCE = /^\s*```[\w-]*\s*$/;

/** Whether a line's code is reason enough to go through its file. */
export function looksPasted(code: string): boolean {
  return /^\s*(?:\d|```)|[^\t -~]/.test(code);
}

/** Whether some line has a byte above ASCII before any string or comment. */
export function mayHideCharacters({ text }: SourceFile): boolean {
  return /[\x80-\xff]/.test(text) && /^[^;'"`\r\n\x80-\xff]*[\x80-\xff]/m.test(text);
}

function removal(from: number, to: number, what: string): Required<Finding> {
  return { from, to, message: `${what}; remove it`, replacement: "" };
}

/** What came along with a line's code, and is no part of it. */
function findDebris(code: string, numberLength: number): Required<Finding>[] {
  if (CODE_FENCE.test(code))
    return [removal(0, code.length, "this is Markdown's fence around code, which came with copied text")];
  const colours = Array.from(code.matchAll(COLOUR_CODE), ({ 0: { length }, index }) =>
    removal(index, index + length, "this is a terminal's colour code, which came with copied text"),
  );
  const number = "this line starts with a number, most likely a line number that was copied with the code";
  return numberLength > 0 ? [removal(0, numberLength, number), ...colours] : colours;
}

function wordsAround(code: string, { from }: Lookalike): string[] {
  const start = Math.max(code.lastIndexOf(" ", from), code.lastIndexOf("\t", from)) + 1;
  const [written] = code.slice(start).split(/[ \t]/, 1);
  const seen = written.normalize("NFKC").replace(/\p{Cf}/gu, "");
  return seen.match(/[\w.@?$]+/g) ?? [];
}

function splitLines(text: string): { starts: number[]; lines: string[] } {
  const starts: number[] = [];
  const lines: string[] = [];
  for (const { 1: line, index } of text.matchAll(/(.*)(?:\r\n?|\n|$)/g)) {
    if (starts.push(index) > MOST_LINES) break;
    lines.push(line.length > LONGEST_EXAMINED ? "" : asShown(line));
  }
  return { starts, lines };
}

export function surveyDamage({ path, text, base }: SourceFile): Damage {
  const file = fromByteString(path);
  const { starts, lines } = splitLines(text);
  const numberLengths = measureLineNumbers(lines);
  const ofLine = new Map<number, Finding>();
  const hidden: HiddenCharacter[] = [];
  const edits: Edit[] = [];
  for (let at = 0; at < lines.length && edits.length < MOST_EDITS; at++) {
    const code = codeOf(lines[at]);
    if (!looksPasted(code)) continue;
    const placeOf = (found: Finding): Place => placeOfFinding(found, file, at + 1);
    const debris = findDebris(code, numberLengths[at]);
    const lookalikes = findLookalikes(code).filter(({ from }) =>
      debris.every((other) => from < other.from || from >= other.to),
    );
    const findings = [...debris, ...lookalikes].sort((a, b) => a.from - b.from);
    if (findings.length > 0) ofLine.set(base + starts[at], findings[0]);
    edits.push(...findings.map((found) => ({ ...placeOf(found), text: found.replacement })));
    for (const found of lookalikes)
      if (found.isHidden) hidden.push({ ...found, place: placeOf(found), words: wordsAround(code, found) });
  }
  return { ofLine, hidden, fix: { title: "Clean up the copied text in this file", edits } };
}
