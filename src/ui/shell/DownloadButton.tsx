import { ChevronDown, Download, FileArchive, FileCode, FileText } from "lucide-react";
import type { ReactNode } from "react";
import { downloadListing, downloadOutput, downloadSource, exportZip } from "../actions/downloads.ts";
import { useBuild } from "../build/live-build.ts";
import { baseName, outputName } from "../project/commands.ts";
import { useWorkspace } from "../store/workspace.ts";
import { Menu } from "./Menu.tsx";

export function DownloadButton(): ReactNode {
  const isBuilt = useBuild(({ summary }) => summary?.ok === true);
  const name = useWorkspace(({ project }) => outputName(project));
  const base = useWorkspace(({ project }) => baseName(project));
  const shownFile = useWorkspace(({ cursor }) => cursor.file);
  const items = [
    { label: "Listing", icon: FileText, detail: `${base}.lst`, disabled: !isBuilt, choose: downloadListing },
    { label: "Source", icon: FileCode, detail: shownFile, choose: downloadSource },
    { label: "Project with a Makefile", icon: FileArchive, detail: `${base}.zip`, choose: exportZip },
  ];
  const trigger = (
    <button type="button" className="action primary icon-only" aria-label="Other files to save">
      <ChevronDown />
    </button>
  );
  return (
    <div className="split-button">
      <button
        type="button"
        className="action primary"
        disabled={!isBuilt}
        title={isBuilt ? `Save as ${name}` : "There is nothing to save until the source assembles"}
        onClick={() => void downloadOutput()}
      >
        <Download /> Download
      </button>
      <Menu trigger={trigger} groups={[items]} align="end" />
    </div>
  );
}
