import type { Diagnostic, Place } from "../../core/source/diagnostic.ts";

function where({ file, line }: Place): string {
  return line > 0 ? `${file}:${line}` : file;
}

/** In NASM's form, which editors and build tools parse. Hints are left out, as NASM has none. */
export function formatDiagnostics(diagnostics: readonly Diagnostic[]): string {
  const lines = diagnostics.flatMap((diagnostic) => {
    const { severity, message, warningClass, notes } = diagnostic;
    if (severity === "hint") return [];
    const suffix = warningClass ? ` [-w+${severity === "error" ? "error=" : ""}${warningClass}]` : "";
    return [
      `${where(diagnostic)}: ${severity}: ${message}${suffix}\n`,
      ...notes.map((note) => `${where(note)}: ... ${note.message}\n`),
    ];
  });
  return lines.join("");
}
