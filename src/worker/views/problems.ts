import type { Diagnostic, Place } from "../../core/source/diagnostic.ts";
import type { BuildIndex } from "../build-index.ts";
import type { ProjectFiles } from "../project-files.ts";
import type { View } from "./view.ts";

/** Gives each file the name that it has in the project, however the source spelled its path. */
export function withProjectNames(diagnostic: Diagnostic, files: ProjectFiles): Diagnostic {
  const renamed = <Item extends Place>(item: Item): Item => ({
    ...item,
    file: files.nameOf(item.file) ?? item.file,
  });
  const { notes, fix } = diagnostic;
  return {
    ...renamed(diagnostic),
    notes: notes.map(renamed),
    fix: fix && { ...fix, edits: fix.edits.map(renamed) },
  };
}

export function createProblemsView({ build, files }: BuildIndex): View<Diagnostic> {
  return {
    total: build.diagnostics.length,
    row: (index) => withProjectNames(build.diagnostics[index], files),
    rowOfEntry: () => undefined,
  };
}
