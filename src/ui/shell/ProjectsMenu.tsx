import { Check, ChevronDown, CodeXml, FileCode, FilePlus, FolderOpen, List } from "lucide-react";
import type { ReactNode } from "react";
import { pickFiles } from "../actions/imports.ts";
import { openNew, openSaved, refreshSavedProjects, useSaving } from "../actions/projects.ts";
import { showDialog } from "../dialogs/shown-dialog.ts";
import { formatTime } from "../format.ts";
import { Menu } from "./Menu.tsx";

const RECENT_COUNT = 8;

const ACTIONS = [
  { label: "New project", icon: FilePlus, choose: openNew },
  { label: "Open files or a zip…", icon: FolderOpen, choose: pickFiles },
  { label: "Embed in a page…", icon: CodeXml, choose: () => showDialog({ name: "embed" }) },
  { label: "All projects…", icon: List, choose: () => showDialog({ name: "projects" }) },
];

export function ProjectsMenu(): ReactNode {
  const { id: openId, saved } = useSaving();
  const trigger = (
    <button type="button" className="action quiet">
      Projects <ChevronDown />
    </button>
  );
  const recent = saved.slice(0, RECENT_COUNT).map(({ id, title, savedAt }) => ({
    label: title,
    icon: id === openId ? Check : FileCode,
    detail: formatTime(savedAt),
    choose: () => openSaved(id),
  }));
  return <Menu trigger={trigger} groups={[ACTIONS, recent]} onOpen={() => void refreshSavedProjects()} />;
}
