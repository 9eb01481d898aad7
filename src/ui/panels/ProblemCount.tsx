import type { ReactNode } from "react";
import { useBuild } from "../build/live-build.ts";
import { formatNumber } from "../format.ts";

export function ProblemCount(): ReactNode {
  const count = useBuild(({ summary }) => summary?.problemCount ?? 0);
  const hasErrors = useBuild(({ summary }) => summary?.ok === false);
  const hasWarnings = useBuild(({ summary }) => summary?.markers.some(({ severity }) => severity !== "hint"));
  // Hidden from the tab's name, which is fixed. The status bar gives the count to screen readers.
  return (
    count > 0 && (
      <span className={`badge ${hasErrors ? "error" : hasWarnings ? "warning" : "hint"}`} aria-hidden>
        {formatNumber(count)}
      </span>
    )
  );
}
