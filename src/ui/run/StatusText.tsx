import type { ReactNode } from "react";
import { formatSentence } from "../format.ts";
import { useWorkspace } from "../store/workspace.ts";
import { isAlive, type RunStatus, useRun } from "./state.ts";

const PAUSES = {
  entry: "Paused at the start",
  step: "Paused",
  request: "Paused",
  breakpoint: "Paused at a breakpoint",
  oldest: "Paused where the history begins",
};

const PLAIN = {
  none: "Nothing is running",
  starting: "Starting…",
  running: "Running",
  waiting: "Waiting for input",
  sleeping: "Sleeping",
  stopped: "Stopped",
};

function describe(status: RunStatus): string {
  switch (status.kind) {
    case "paused":
      return PAUSES[status.reason];
    case "failed":
      return formatSentence(`not running: ${status.reason}`);
    case "crashed":
      return `Crashed${status.signal ? ` with ${status.signal}` : ""}, status ${status.status}`;
    case "exited":
      if (status.halted) return "Halted";
      return `${status.signal ? `Ended by ${status.signal},` : "Exited with"} status ${status.status}`;
    default:
      return PLAIN[status.kind];
  }
}

function toneOf(status: RunStatus): string {
  if (status.kind === "crashed" || status.kind === "failed") return "bad";
  if (status.kind === "paused") return "paused";
  return isAlive(status) ? "alive" : "over";
}

export function StatusText(): ReactNode {
  const text = useRun(({ status }) => describe(status));
  const tone = useRun(({ status }) => toneOf(status));
  const built = useRun(({ project, system }) => system && project?.files);
  const isOutdated = useWorkspace(({ project }) => built !== undefined && built !== project.files);
  return (
    <p className="run-status" role="status" data-tone={tone}>
      <span>
        {text}
        {isOutdated && <span className="muted"> · the source has changed since</span>}
      </span>
    </p>
  );
}
