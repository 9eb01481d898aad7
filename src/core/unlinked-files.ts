import { joinSymbols } from "./build-modules.ts";
import type { AssembledObject } from "./link-assembly.ts";
import type { Diagnostic } from "./source/diagnostic.ts";
import type { ReadFile } from "./source/sources.ts";

const GLOBAL_LINE = /^([ \t[]*global[ \t]+)([^;\]]*)/i;

/** Points at the files that have what the linker missed, but are not among the modules. */
export function unlinkedFileHints(
  objects: readonly AssembledObject[],
  unread: readonly string[],
  readFile: ReadFile,
): Diagnostic[] {
  const missing = new Set(
    joinSymbols(objects).flatMap(({ name, linkage }) => (linkage === "extern" ? [name] : [])),
  );
  return unread.flatMap((file): Diagnostic[] => {
    const text = readFile(file);
    const lines = typeof text === "string" ? text.split(/\r\n?|\n/) : [];
    for (const [index, line] of lines.entries()) {
      const [, lead = "", list = ""] = GLOBAL_LINE.exec(line) ?? [];
      const name = list.split(/[\s,:]+/).find((word) => missing.has(word));
      if (name === undefined) continue;
      const column = line.indexOf(name, lead.length) + 1;
      const message = `this file has '${name}' but is not linked; choose 'Link as a module' in its menu`;
      const place = { file, line: index + 1, column, endColumn: column + name.length };
      return [{ severity: "hint", message, ...place, notes: [] }];
    }
    return [];
  });
}
