import {
  Binary,
  Braces,
  ChevronDown,
  Container,
  Cpu,
  Download,
  FileArchive,
  FileCode,
  FileText,
  Minimize2,
  Scissors,
} from "lucide-react";
import type { ReactNode } from "react";
import {
  type Conversion,
  conversionName,
  downloadConverted,
  downloadListing,
  downloadOutput,
  downloadSource,
  exportZip,
} from "../actions/downloads.ts";
import { useBuild } from "../build/live-build.ts";
import { baseName, outputName, outputOf } from "../project/commands.ts";
import { useWorkspace } from "../store/workspace.ts";
import { Menu, type MenuItem } from "./Menu.tsx";

type Offer = readonly [Conversion, string, MenuItem["icon"]];

const CONTAINER: Offer = ["container", "Container image", Container];
const OF_EXECUTABLES: readonly Offer[] = [
  ["stripped", "Stripped executable", Scissors],
  ["tiny", "Tiny executable", Minimize2],
  CONTAINER,
  ["tinyContainer", "Container image, tiny", Container],
];
const MEMORY_IMAGES: readonly Offer[] = [
  ["intelHex", "Intel HEX", Cpu],
  ["sRecords", "S-records", Cpu],
];
const TEXTS: readonly Offer[] = [
  ["cArray", "C array", Braces],
  ["hexString", "Hex string", Binary],
  ["base64", "Base64", Binary],
];

/** The groups of downloads that make sense for each kind of output. A flat binary may be a hand-made ELF. */
const OFFERS = {
  executable: [OF_EXECUTABLES, [...MEMORY_IMAGES, ...TEXTS]],
  flat: [[CONTAINER], [...MEMORY_IMAGES, ...TEXTS]],
  object: [TEXTS],
};

export function DownloadButton(): ReactNode {
  const isBuilt = useBuild(({ summary }) => summary?.ok === true);
  const name = useWorkspace(({ project }) => outputName(project));
  const base = useWorkspace(({ project }) => baseName(project));
  const kind = useWorkspace(({ project }) => outputOf(project).kind);
  const shownFile = useWorkspace(({ cursor }) => cursor.file);
  const items = [
    { label: "Listing", icon: FileText, detail: `${base}.lst`, disabled: !isBuilt, choose: downloadListing },
    { label: "Source", icon: FileCode, detail: shownFile, choose: downloadSource },
    { label: "Project with a Makefile", icon: FileArchive, detail: `${base}.zip`, choose: exportZip },
  ];
  const toItem = ([conversion, label, icon]: Offer): MenuItem => ({
    label,
    icon,
    detail: conversionName(conversion, base),
    disabled: !isBuilt,
    choose: () => downloadConverted(conversion),
  });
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
        <Download /> <span className="wide-only">Download</span>
      </button>
      <Menu
        trigger={trigger}
        groups={[items, ...OFFERS[kind].map((group) => group.map(toItem))]}
        align="end"
      />
    </div>
  );
}
