import { formatCount } from "../format.ts";
import { encodeLink } from "../project/link.ts";
import { notify, reasonOf } from "../store/notices.ts";
import { currentProject } from "../store/workspace.ts";
import { showInAddressBar } from "./address.ts";
import { EXPORT_ZIP } from "./downloads.ts";

/** The length of a whole message in Discord, the tightest of the common chat tools. */
const CHAT_LIMIT = 2000;
/** Firefox refuses longer addresses. */
const ADDRESS_LIMIT = 1_000_000;

export async function copyToClipboard(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

export async function share(): Promise<void> {
  try {
    const fragment = encodeLink(currentProject());
    if (fragment.length > ADDRESS_LIMIT) throw new Error("its link would be longer than browsers allow");
    showInAddressBar(fragment);
  } catch (error) {
    const text = `This project cannot go in a link: ${reasonOf(error)}.`;
    notify({ topic: "link", kind: "problem", text, action: EXPORT_ZIP });
    return;
  }
  const link = location.href;
  const text = (await copyToClipboard(link))
    ? "Link copied."
    : "The link is in the address bar. Copy it from there.";
  const warning = `It has ${formatCount(link.length, "character")}, and some chat tools cut links that long.`;
  if (link.length <= CHAT_LIMIT) notify({ topic: "link", kind: "news", text });
  else notify({ topic: "link", kind: "news", text: `${text} ${warning}`, action: EXPORT_ZIP });
}
