import { fromByteString } from "../source/byte-strings.ts";
import type { Fix, Place } from "../source/diagnostic.ts";

/** A longer line is data that a program wrote, and patterns could be slow on it. */
export const LONGEST_EXAMINED = 1000;

/** What a terminal's colours leave in text that is copied from it. It may hold a semicolon. */
export const COLOUR_CODE = /\p{Cc}\[[\d;]*m/gu;

// What typesetting puts in place of quotes. It often uses one shape at both ends, or changes just one end.
export const DOUBLE_QUOTES = "“”„″";
export const SINGLE_QUOTES = "‘’′´";

function quoted(quotes: string): string {
  return `[${quotes}][^${quotes}]*[${quotes}]`;
}

const STRING_OR_COMMENT = new RegExp(
  [
    COLOUR_CODE.source,
    ...['"', "'", `"${DOUBLE_QUOTES}`, `'${SINGLE_QUOTES}`].map(quoted),
    "`(?:\\\\.|[^`\\\\])*`",
    ";.*",
  ].join("|"),
  "gsu",
);

/** Where Windows-1252 differs from the first 256 code points, as far as punctuation goes. */
const LEGACY_BYTES = "\x84\x88\x91\x92\x93\x94\x96\x97\x98";
const LEGACY_PUNCTUATION = "„ˆ‘’“”–—˜";

/** A line's bytes as an editor shows them: as UTF-8 if they are that, and else as Windows-1252. */
export function asShown(bytes: string): string {
  const text = fromByteString(bytes);
  if (!text.includes("\ufffd") || bytes.includes("\xef\xbf\xbd")) return text;
  return bytes.replace(/[\x80-\x9f]/g, (byte) => LEGACY_PUNCTUATION[LEGACY_BYTES.indexOf(byte)] ?? byte);
}

/** A line with the insides of its strings and its comment blanked, so that patterns see only code. */
export function codeOf(line: string): string {
  return line.replace(STRING_OR_COMMENT, (found) => {
    if (found[0] === ";") return "";
    const isColourCode = found.endsWith("m");
    return isColourCode ? found : found[0] + "_".repeat(found.length - 2) + found.slice(-1);
  });
}

/** What is wrong with part of a line. Offsets count from 0. */
export interface Finding {
  readonly from: number;
  readonly to: number;
  readonly message: string;
  /** What to put there, if there is just one way to mend it. */
  readonly replacement?: string;
}

export function placeOfFinding({ from, to }: Finding, file: string, line: number): Place {
  return { file, line, column: from + 1, endColumn: to + 1 };
}

export function replacing(place: Place, text: string): Fix {
  return { title: text === "" ? "Remove it" : `Change to ${text.trim()}`, edits: [{ ...place, text }] };
}
