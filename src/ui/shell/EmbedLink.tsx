import { ExternalLink } from "lucide-react";
import type { ReactNode } from "react";
import { encodeLink } from "../project/link.ts";
import { currentProject } from "../store/workspace.ts";

function openInFull(): void {
  open(location.pathname + encodeLink(currentProject()), "_blank", "noopener");
}

/** Takes the embedded project, with the reader's edits, to the whole playground. */
export function EmbedLink(): ReactNode {
  return (
    <button type="button" className="action quiet" onClick={openInFull}>
      Open in asmpad <ExternalLink />
    </button>
  );
}
