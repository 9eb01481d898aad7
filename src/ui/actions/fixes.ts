import type { Diagnostic } from "../../core/source/diagnostic.ts";
import { useBuild } from "../build/live-build.ts";
import { useEditor } from "../store/editor.ts";
import { currentProject } from "../store/workspace.ts";

/** Places in a build are right only until the next edit. */
export function isBuildCurrent(): boolean {
  return useBuild.getState().project === currentProject();
}

export function applyFix({ fix }: Diagnostic): void {
  if (fix && isBuildCurrent()) useEditor.getState().applyEdits?.(fix.edits);
}
