import type { Diagnostic, Place } from "../../core/source/diagnostic.ts";
import { writeOutput } from "../files.ts";
import type { Choices } from "./choices.ts";

type Style = Choices["messageStyle"];

function where({ file, line }: Pick<Place, "file" | "line">, style: Style): string {
  if (style === "vc") return line > 0 ? `${file}(${line}) : ` : `${file} : `;
  return line > 0 ? `${file}:${line}: ` : `${file}: `;
}

/** In NASM's form, which editors and build tools parse. */
function formatDiagnostics(diagnostics: readonly Diagnostic[], style: Style): string {
  const lines = diagnostics.flatMap((diagnostic) => {
    const { severity, message, warningClass, notes } = diagnostic;
    const suffix = warningClass ? ` [-w+${severity === "error" ? "error=" : ""}${warningClass}]` : "";
    return [
      `${where(diagnostic, style)}${severity}: ${message}${suffix}\n`,
      ...notes.map((note) => `${where(note, style)}... ${note.message}\n`),
    ];
  });
  return lines.join("");
}

/** The messages of one run, which go where the flags say. */
export class Messages {
  private text = "";

  constructor(private readonly choices: Choices) {}

  /** Hints are left out, as NASM has none. */
  report(diagnostics: readonly Diagnostic[]): void {
    const shown = diagnostics.filter(({ severity }) => severity !== "hint");
    this.add(formatDiagnostics(shown, this.choices.messageStyle));
  }

  /** For what no line of the source is to blame for. */
  say(severity: "error" | "warning" | "info", message: string): void {
    const suffix = severity === "warning" ? " [-w+other]" : "";
    this.add(
      `${where({ file: "asmpad", line: 0 }, this.choices.messageStyle)}${severity}: ${message}${suffix}\n`,
    );
  }

  finish(): void {
    const { message } = this.choices;
    if (message !== undefined) writeOutput(message, Buffer.from(this.text));
  }

  private add(text: string): void {
    const { message, messagesToOutput } = this.choices;
    if (message !== undefined) this.text += text;
    else if (text !== "") (messagesToOutput ? process.stdout : process.stderr).write(text);
  }
}
