import { encodeLink } from "../project/link.ts";
import { type Project, projectTitle } from "../project/project.ts";

function escapeAttribute(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** HTML that shows the project on another page. `page` is the playground's address, with no query. */
export function embedSnippet(project: Project, page: string): string {
  const source = escapeAttribute(`${page}?embed${encodeLink(project)}`);
  const title = escapeAttribute(projectTitle(project));
  return `<iframe src="${source}" title="${title}" width="100%" height="480" loading="lazy" style="border: 1px solid #8886"></iframe>`;
}
