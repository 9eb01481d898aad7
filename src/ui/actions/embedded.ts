import { FIRST_PROJECT } from "../examples/examples.ts";
import { decodeLink } from "../project/link.ts";
import { notify, reasonOf } from "../store/notices.ts";
import { showProject } from "../store/workspace.ts";

/** Shows the link's project, and saves nothing. */
export async function openEmbedded(): Promise<void> {
  try {
    const { project, caveat } = await decodeLink(location.hash);
    showProject(project);
    if (caveat) notify({ topic: "link", kind: "problem", text: caveat });
  } catch (error) {
    showProject(FIRST_PROJECT);
    if (location.hash)
      notify({ topic: "link", kind: "problem", text: `This link cannot be opened: ${reasonOf(error)}.` });
  }
}
