import { fromByteString } from "./byte-strings.ts";
import type { DiagnosticNote, Place } from "./diagnostic.ts";
import type { Origin } from "./origin.ts";
import type { Span } from "./sources.ts";

/** A line's code: from its first character that is not blank, up to its comment. */
const CODE = /^(\s*)(?:"[^"]*"|'[^']*'|`(?:\\.|[^`\\])*`|[^;])*/;
/** Keeps the cost of each diagnostic small on a line of megabytes. */
const LONGEST_SCANNED = 10_000;

export function firstLineOf({ file, start, end }: Origin): string {
  const text = file.text.slice(start - file.base, Math.min(end, start + LONGEST_SCANNED) - file.base);
  const lineBreak = text.search(/[\r\n]/);
  return lineBreak < 0 ? text : text.slice(0, lineBreak);
}

/** Where a span is in a line. A span from elsewhere, as from a `%define`, gives all of the line's code. */
export function placeOf(origin: Origin, span: Span | undefined): Place {
  const text = firstLineOf(origin);
  let from = span ? span.start - origin.start : -1;
  let to = span ? span.end - origin.start : -1;
  if (from < 0 || from >= text.length || to <= from || to > origin.end - origin.start) {
    const [code = "", indent = ""] = CODE.exec(text) ?? [];
    from = indent.length;
    to = Math.max(from, code.trimEnd().length);
  }
  const column = fromByteString(text.slice(0, from)).length + 1;
  const endColumn = Math.max(column, fromByteString(text.slice(0, to)).length) + 1;
  return { file: fromByteString(origin.path), line: origin.line, column, endColumn };
}

const LONGEST_CHAIN = 20;

/** The lines of macro bodies between the user's line and `origin`, outermost first. */
export function macroChainOf(origin: Origin, span: Span | undefined): DiagnosticNote[] {
  const chain: Origin[] = [];
  for (let line = origin; line.caller; line = line.caller) chain.push(line);
  // Of a runaway recursion, the two ends tell the story.
  if (chain.length > LONGEST_CHAIN) chain.splice(LONGEST_CHAIN / 2, chain.length - LONGEST_CHAIN);
  return chain.reverse().map((line) => ({
    ...placeOf(line, span),
    message: fromByteString(line.macroName ? `in the macro '${line.macroName}'` : "in this repeated block"),
  }));
}
