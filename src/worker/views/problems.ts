import type { Diagnostic, Fix, Place } from "../../core/source/diagnostic.ts";
import type { BuildIndex } from "../build-index.ts";
import type { ProjectFiles } from "../project-files.ts";
import type { View } from "./view.ts";

function isRepeatedBy(warning: Diagnostic, other: Diagnostic | undefined): boolean {
  const { message, line, file } = warning;
  return (
    other?.severity === "error" && other.message === message && other.line === line && other.file === file
  );
}

/** NASM can warn of a mistake and then fail on it. The error says it all. */
function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.filter(
    (diagnostic, at) =>
      diagnostic.severity === "error" ||
      !(isRepeatedBy(diagnostic, diagnostics[at - 1]) || isRepeatedBy(diagnostic, diagnostics[at + 1])),
  );
}

/** Gives each file the name that it has in the project, however the source spelled its path. */
function withProjectName<Item extends Place>(item: Item, files: ProjectFiles): Item {
  return { ...item, file: files.nameOf(item.file) ?? item.file };
}

/** A fix reads its lines as UTF-8, so in another code page it could change the bytes of a string. */
function safeFix({ title, edits }: Fix, files: ProjectFiles): Fix | undefined {
  const isSafe = edits.every(
    ({ file, line, text }) =>
      !files.isLegacyText(file) || (!/\P{ASCII}/u.test(text) && files.hasSameColumns(file, line)),
  );
  return isSafe ? { title, edits: edits.map((edit) => withProjectName(edit, files)) } : undefined;
}

export class ProblemsView implements View<Diagnostic> {
  readonly total: number;
  private readonly diagnostics: readonly Diagnostic[];
  /** Many diagnostics can share one large fix, which must stay one object on its way to the page. */
  private readonly fixes = new Map<Fix, Fix | undefined>();

  constructor(private readonly index: BuildIndex) {
    this.diagnostics = withoutRepeats(index.build.diagnostics);
    this.total = this.diagnostics.length;
  }

  row(at: number): Diagnostic {
    const { files } = this.index;
    const { notes, fix } = this.diagnostics[at];
    if (fix && !this.fixes.has(fix)) this.fixes.set(fix, safeFix(fix, files));
    return {
      ...withProjectName(this.diagnostics[at], files),
      notes: notes.map((note) => withProjectName(note, files)),
      fix: fix && this.fixes.get(fix),
    };
  }

  rowOfEntry(): undefined {
    return undefined;
  }
}

export function createProblemsView(index: BuildIndex): View<Diagnostic> {
  return new ProblemsView(index);
}
