// Which project a page shows when it starts, and when its address changes.
import { FIRST_PROJECT } from "../examples/examples.ts";
import { decodeLink } from "../project/link.ts";
import { saveRescuedDrafts } from "../storage/saver.ts";
import { dismiss, notify, reasonOf } from "../store/notices.ts";
import { useWorkspace } from "../store/workspace.ts";
import { projectInHistory, rememberInHistory } from "./address.ts";
import {
  openProject,
  refreshSavedProjects,
  reportStorageFailure,
  saveEachEdit,
  tryOpenSaved,
} from "./projects.ts";

async function tryOpenLink(fragment: string): Promise<boolean> {
  try {
    const { project, caveat } = await decodeLink(fragment);
    // The address has changed again meanwhile, and that change opens its own project.
    if (fragment !== location.hash) return true;
    openProject(project);
    if (caveat) notify({ topic: "link", kind: "problem", text: caveat });
    return true;
  } catch (error) {
    notify({ topic: "link", kind: "problem", text: `This link cannot be opened: ${reasonOf(error)}.` });
    return false;
  }
}

async function openLatest(): Promise<void> {
  const latest = (await refreshSavedProjects()).at(0);
  if (!latest || !(await tryOpenSaved(latest.id))) openProject(FIRST_PROJECT);
  else if (!location.hash) rememberInHistory(latest.id);
}

/** Opens what this history entry was editing, or else its link, or else the latest project. */
async function openFromAddress(): Promise<void> {
  dismiss("link");
  const isFirst = useWorkspace.getState().opening === 0;
  const rescued = isFirst ? saveRescuedDrafts().catch(reportStorageFailure) : undefined;
  const remembered = projectInHistory();
  if (remembered !== undefined) {
    const id = (await rescued)?.get(remembered) ?? remembered;
    if (await tryOpenSaved(id)) return id === remembered ? undefined : rememberInHistory(id);
  }
  if (location.hash && ((await tryOpenLink(location.hash)) || !isFirst)) return;
  await rescued;
  await openLatest();
}

async function openEmbedded(): Promise<void> {
  dismiss("link");
  if (!location.hash || !(await tryOpenLink(location.hash))) openProject(FIRST_PROJECT);
}

function followAddress(open: () => Promise<void>): void {
  // This also fires when only the fragment changes, as when a link is pasted into an open tab.
  addEventListener("popstate", () => void open());
  void open();
}

export function startProjects(): void {
  saveEachEdit();
  followAddress(openFromAddress);
}

/** Shows the link's project, and saves nothing. */
export function startEmbedded(): void {
  followAddress(openEmbedded);
}
