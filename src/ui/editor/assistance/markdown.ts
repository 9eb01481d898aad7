import type { Block } from "../../../core/language/explanations.ts";

/** Hovers are Markdown, and names and source must stay text in them. */
function escape(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, "\\$&").replace(/\s+/g, " ");
}

function blockToMarkdown(block: Block, language: string): string {
  if ("text" in block)
    return `${block.title ? `**${escape(block.title)}**\u2002` : ""}${escape(block.text)}`.trim();
  const code = block.code.join("\n");
  const longestRun = (code.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 2);
  const fence = "`".repeat(longestRun + 1);
  return `${fence}${block.isSource ? language : "plaintext"}\n${code}\n${fence}`;
}

export function toMarkdown(blocks: readonly Block[], language: string): string {
  return blocks.map((block) => blockToMarkdown(block, language)).join("\n\n");
}
