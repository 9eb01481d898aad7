import type { Choices } from "./choices.ts";

const LINE_WIDTH = 62;

function quoteForMake(path: string): string {
  // Backslashes are doubled only where they would escape something.
  return path
    .replace(
      /(\\*)([ \t]|$)/g,
      (_, slashes: string, blank: string) => slashes + slashes + (blank && `\\${blank}`),
    )
    .replace(/[$#]/g, (special) => (special === "$" ? "$$" : "\\#"));
}

function quoteForWatcom(path: string): string {
  const escaped = path.replace(/[$#]/g, "$$$&").replaceAll('"', '""');
  return /[ \t&"]/.test(path) ? `"${escaped}"` : escaped;
}

/** The text of `-M`: the target, then the files that it is made from. */
export function makeRule(choices: Choices, outputName: string, dependencies: readonly string[]): string {
  const { ruleTarget = { name: outputName, isQuoted: true }, isForWatcom, addsPhonyRules } = choices;
  const quote = isForWatcom ? quoteForWatcom : quoteForMake;
  const files = dependencies.map(quote);
  const lines = [`${ruleTarget.isQuoted ? quote(ruleTarget.name) : ruleTarget.name} :`];
  for (const file of files) {
    if (Buffer.byteLength(lines[lines.length - 1] + file) > LINE_WIDTH) lines.push(" ");
    lines[lines.length - 1] += ` ${file}`;
  }
  const phonyRules = addsPhonyRules
    ? files.map((file) => `${file} :\n${isForWatcom ? "\t%null\n" : ""}\n`)
    : [];
  return `${lines.join(isForWatcom ? " &\n" : " \\\n")}\n\n${phonyRules.join("")}`;
}
