import type { Diagnostic, Place } from "../../core/source/diagnostic.ts";

export function placeText({ file, line }: Pick<Place, "file" | "line">): string {
  return line > 0 ? `${file}:${line}` : file;
}

/** Unlike `asmpad nasm`, this shows hints. */
export function printReports(reports: readonly Diagnostic[]): void {
  for (const report of reports) {
    const { severity, message, warningClass, notes } = report;
    const first = `${placeText(report)}: ${severity}: ${message}${warningClass ? ` [-w+${warningClass}]` : ""}\n`;
    process.stderr.write(first + notes.map((note) => `${placeText(note)}: note: ${note.message}\n`).join(""));
  }
}
