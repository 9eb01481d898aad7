// Turns the log into diagnostics. On a line that failed, it looks for a cause that the parser could
// not see, such as a pasted character, and tells that in place of the symptoms.

import { fromByteString } from "../source/byte-strings.ts";
import type { LogEntry } from "../source/diagnostic-log.ts";
import type { Diagnostic, Fix, Place } from "../source/diagnostic.ts";
import type { Origin } from "../source/origin.ts";
import { firstLineOf, macroChainOf, placeOf } from "../source/places.ts";
import type { SourceFile } from "../source/sources.ts";
import { codeOf, type Finding } from "./code-text.ts";
import { findHabit } from "./habits.ts";
import { type FileSystem, findMisnamedFile } from "./missing-files.ts";
import { findPasteDamage, mendWholeFile } from "./pasted-text.ts";

/** Warnings that mean that a line was not understood. */
const TELLING_WARNINGS = ["label-orphan", "ptr", "pp-open-string"];
const CONTROL_CHARACTER = /(?!\t)\p{Cc}/gu;
const LONGEST_EXAMINED = 1000;

interface Cause {
  readonly place: Place;
  readonly message: string;
  readonly fix: Fix | undefined;
}

/** In source order, each said once. One with no line is put down to the entry file. */
export function diagnose(entries: readonly LogEntry[], files: FileSystem & { entry: string }): Diagnostic[] {
  const causes = new Causes(files);
  const seen = new Set<string>();
  const diagnostics: Diagnostic[] = [];
  for (const entry of entries.toSorted((a, b) => a.ordinal - b.ordinal)) {
    const { severity, warningClass, origin, ordinal } = entry;
    const isSymptom = severity === "error" || TELLING_WARNINGS.includes(warningClass ?? "");
    const cause = origin && isSymptom ? causes.of(origin) : undefined;
    const { path, line } = origin?.outermost ?? {};
    const said = cause ? warningClass : `${entry.span?.start} ${entry.message}`;
    const key = `${ordinal} ${path} ${line} ${severity} ${said}`;
    if (seen.has(key) || (severity === "hint" && origin && causes.of(origin))) continue;
    seen.add(key);
    const plain = toDiagnostic(entry, files.entry);
    if (!cause) diagnostics.push(plain);
    else
      diagnostics.push({
        ...plain,
        ...(!origin?.caller && cause.place),
        message: cause.message,
        fix: cause.fix,
      });
  }
  return diagnostics;
}

function toDiagnostic(entry: LogEntry, entryPath: string): Diagnostic {
  const { severity, warningClass, origin, span, replacement } = entry;
  const place = origin
    ? placeOf(origin.outermost, span)
    : { file: entryPath, line: 0, column: 1, endColumn: 1 };
  const isInLine = origin && span && span.start >= origin.outermost.start && span.end <= origin.outermost.end;
  return {
    severity,
    ...place,
    message: fromByteString(entry.message).replace(CONTROL_CHARACTER, spellOut),
    ...(warningClass && { warningClass }),
    notes: [...(origin ? macroChainOf(origin, span) : []), ...entry.notes],
    ...(replacement !== undefined && isInLine && { fix: replacing(place, fromByteString(replacement)) }),
  };
}

/** Quoted source must not steer the terminal that shows the message. */
function spellOut(character: string): string {
  return `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`;
}

function replacing(place: Place, text: string): Fix {
  return { title: text === "" ? "Remove it" : `Change to ${text.trim()}`, edits: [{ ...place, text }] };
}

class Causes {
  private readonly byLine = new Map<number, Cause | undefined>();
  private readonly fileFixes = new Map<SourceFile, Fix>();

  constructor(private readonly files: FileSystem) {}

  of(origin: Origin): Cause | undefined {
    if (!this.byLine.has(origin.start)) this.byLine.set(origin.start, this.examine(origin));
    return this.byLine.get(origin.start);
  }

  private examine(origin: Origin): Cause | undefined {
    if (origin.line === 0 || origin.end - origin.start > LONGEST_EXAMINED) return undefined;
    const line = fromByteString(firstLineOf(origin));
    const code = codeOf(line);
    const [damage] = findPasteDamage(code);
    const finding: Finding | undefined =
      damage ?? findMisnamedFile(line, this.files) ?? findHabit(code.trimEnd());
    if (!finding) return undefined;
    const { from, to, message, replacement } = finding;
    const place = {
      file: fromByteString(origin.path),
      line: origin.line,
      column: from + 1,
      endColumn: to + 1,
    };
    const fix = damage
      ? this.fileFix(origin.file)
      : replacement === undefined
        ? undefined
        : replacing(place, replacement);
    return { place, message, fix };
  }

  private fileFix(file: SourceFile): Fix {
    const fix =
      this.fileFixes.get(file) ?? mendWholeFile(fromByteString(file.path), fromByteString(file.text));
    this.fileFixes.set(file, fix);
    return fix;
  }
}
