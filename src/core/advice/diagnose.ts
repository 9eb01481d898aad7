// Turns the log into diagnostics. Where a line failed for a cause that the parser could not see, such
// as a pasted character, it tells that in place of the symptoms.

import { fromByteString } from "../source/byte-strings.ts";
import type { LogEntry } from "../source/diagnostic-log.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import type { Origin } from "../source/origin.ts";
import { macroChainOf, placeOf } from "../source/places.ts";
import type { SourceFile, Span } from "../source/sources.ts";
import { Causes } from "./causes.ts";
import { replacing } from "./code-text.ts";
import type { FileSystem } from "./missing-files.ts";

/** Warnings that mean that a line was not understood. */
const TELLING_WARNINGS = ["label-orphan", "ptr", "pp-open-string"];
const CONTROL_CHARACTER = /(?!\t)\p{Cc}/gu;

/** In source order, each said once. One with no line is put down to the entry file. */
export function diagnose(
  entries: readonly LogEntry[],
  request: FileSystem & { entry: string },
  files: readonly SourceFile[],
): Diagnostic[] {
  const causes = new Causes(request, files);
  const seen = new Set<string>();
  const diagnostics: Diagnostic[] = [];
  for (const entry of entries.toSorted((a, b) => a.ordinal - b.ordinal)) {
    const { severity, warningClass, origin, ordinal } = entry;
    const isSymptom = severity === "error" || TELLING_WARNINGS.includes(warningClass ?? "");
    const cause = origin && (isSymptom || severity === "hint") ? causes.ofLine(origin) : undefined;
    const { path, line } = origin?.outermost ?? {};
    const said = cause ? warningClass : `${entry.span?.start} ${entry.message}`;
    const key = `${ordinal} ${path} ${line} ${severity} ${said}`;
    if (seen.has(key) || (severity === "hint" && cause)) continue;
    seen.add(key);
    const plain = toDiagnostic(entry, request.entry);
    if (!cause) diagnostics.push(withCauseElsewhere(plain, entry, causes));
    else
      diagnostics.push({
        ...plain,
        ...(!origin?.caller && cause.place),
        message: printable(cause.message),
        fix: cause.fix,
      });
  }
  for (const hint of causes.hiddenCharacterHints()) insertUnlessTold(diagnostics, hint);
  return diagnostics;
}

function withCauseElsewhere(plain: Diagnostic, { origin, span }: LogEntry, causes: Causes): Diagnostic {
  if (plain.severity !== "error" || !origin || !isWithin(span, origin)) return plain;
  const { text, base } = origin.file;
  const cause = causes.ofWord(text.slice(span.start - base, span.end - base));
  if (!cause) return plain;
  // What follows the semicolon is a guess at the cure.
  const [symptom] = plain.message.split("; ");
  return { ...plain, message: `${symptom}; ${printable(cause.message)}`, fix: cause.fix };
}

function insertUnlessTold(diagnostics: Diagnostic[], hint: Diagnostic): void {
  if (diagnostics.some(({ fix }) => fix === hint.fix)) return;
  const later = diagnostics.findIndex(({ file, line }) => file === hint.file && line > hint.line);
  diagnostics.splice(later < 0 ? diagnostics.length : later, 0, hint);
}

function isWithin(span: Span | undefined, line: Origin): span is Span {
  return span !== undefined && span.start >= line.start && span.end <= line.end;
}

function toDiagnostic(entry: LogEntry, entryPath: string): Diagnostic {
  const { severity, warningClass, origin, span, replacement } = entry;
  const place = origin
    ? placeOf(origin.outermost, span)
    : { file: entryPath, line: 0, column: 1, endColumn: 1 };
  const isInLine = origin && isWithin(span, origin.outermost);
  return {
    severity,
    ...place,
    message: printable(fromByteString(entry.message)),
    ...(warningClass && { warningClass }),
    notes: [...(origin ? macroChainOf(origin, span) : []), ...entry.notes],
    ...(replacement !== undefined && isInLine && { fix: replacing(place, fromByteString(replacement)) }),
  };
}

/** Quoted source must not steer the terminal that shows the message. */
function printable(message: string): string {
  return message.replace(
    CONTROL_CHARACTER,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}
