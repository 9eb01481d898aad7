import type { ReactNode } from "react";
import { useBuild } from "../build/live-build.ts";

/** What an empty panel says: `children` if the build has nothing for it, or else why there is no build. */
export function NoRows({
  isLoaded,
  children,
}: {
  readonly isLoaded: boolean;
  readonly children: ReactNode;
}): ReactNode {
  const phase = useBuild((state) => state.phase);
  if (phase === "stopped") return <p className="empty-note">The assembler was stopped.</p>;
  if (phase === "slow") return <p className="empty-note">Assembling…</p>;
  return isLoaded && <p className="empty-note">{children}</p>;
}
