import { CircleCheck, CircleX, Keyboard } from "lucide-react";
import type { ReactNode } from "react";
import type { BuildSummary } from "../../worker/protocol.ts";
import { useSaving } from "../actions/projects.ts";
import { useBuild } from "../build/live-build.ts";
import { showDialog } from "../dialogs/shown-dialog.ts";
import { IS_EMBEDDED } from "../embed.ts";
import { formatCount, formatNumber } from "../format.ts";
import { BYTE_KIND_NAMES, byteKindClass } from "../panels/byte-kinds.ts";
import { outputOf } from "../project/commands.ts";
import { EmbedLink } from "./EmbedLink.tsx";
import { IconButton } from "./IconButton.tsx";

const OUTPUT_NOUNS = { executable: "executable", object: "object file", flat: "binary" };

function Outcome({ summary }: { readonly summary: BuildSummary }): ReactNode {
  const { ok, milliseconds, errorCount, codeBytes, outputBytes } = summary;
  const kind = useBuild(({ project }) => project && outputOf(project).kind);
  if (!ok || !kind) {
    return (
      <span className="error" role="status">
        <CircleX /> {formatCount(errorCount, "error")}
      </span>
    );
  }
  return (
    <>
      <span>
        <CircleCheck className="success" /> Assembled in {milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms
      </span>
      {kind !== "flat" && <span className="status-detail">{formatCount(codeBytes, "byte")} of code</span>}
      <span>
        {formatNumber(outputBytes)}-byte {OUTPUT_NOUNS[kind]}
      </span>
    </>
  );
}

function BuildStatus(): ReactNode {
  const phase = useBuild((state) => state.phase);
  const summary = useBuild((state) => state.summary);
  if (phase === "built" && summary) return <Outcome summary={summary} />;
  return <span>{phase === "stopped" ? "Stopped" : "Assembling…"}</span>;
}

function SavingStatus(): ReactNode {
  const { id, failing } = useSaving();
  if (failing) return <span className="error">Not saving</span>;
  return id !== undefined && <span className="status-detail">Saved in this browser</span>;
}

const LEGEND = (
  <ul className="legend colour-key" aria-label="Colours of bytes">
    {[...BYTE_KIND_NAMES].map(([kind, name]) => (
      <li key={kind} className={byteKindClass(kind)}>
        {name}
      </li>
    ))}
  </ul>
);

export function StatusBar(): ReactNode {
  return (
    <footer className="status-line">
      <div className="status-items">
        <BuildStatus />
        <SavingStatus />
      </div>
      {LEGEND}
      {IS_EMBEDDED && <EmbedLink />}
      <IconButton
        icon={Keyboard}
        label="Keyboard shortcuts"
        onClick={() => showDialog({ name: "shortcuts" })}
      />
    </footer>
  );
}
