// What strip and objcopy share.

import { statSync } from "node:fs";
import { isArchive, readArchive, writeArchive } from "../../core/formats/archive.ts";
import { refuseDamaged } from "../../core/formats/damage.ts";
import { isElf, readElf } from "../../core/formats/elf/reader.ts";
import { rewriteElf, type RewriteOptions } from "../../core/formats/elf/rewrite.ts";
import { toByteString } from "../../core/source/byte-strings.ts";
import type { Arguments } from "../command.ts";
import { realPath, writeOutput } from "../files.ts";
import { ToolError } from "../tool.ts";
import { openElf } from "./objects.ts";

export const REWRITE_FLAGS = {
  unneeded: { names: "--strip-unneeded", help: "remove the symbols that linking does not need" },
  discardLocals: { names: "-x --discard-all", help: "remove local symbols" },
  removeSection: { names: "-R --remove-section", value: "PATTERN", help: "remove these sections" },
  keepSymbol: { names: "-K --keep-symbol", value: "NAME", help: "keep this symbol" },
  removeSymbol: { names: "-N --strip-symbol", value: "NAME", help: "remove this symbol" },
  deterministic: {
    names: "-D --enable-deterministic-archives",
    help: "no dates or owners in archives (always so)",
  },
};

export const PLAIN_MEMBER = { modified: 0, owner: 0, group: 0, mode: 0o644 };

function globToRegExp(pattern: string): RegExp {
  const source = toByteString(pattern).replace(/\[!?[\w.-]+\]|\*+|\W/g, (part) => {
    if (part[0] === "*") return ".*";
    if (part.length > 1) return part.replace("!", "^");
    return part === "?" ? "." : `\\${part}`;
  });
  try {
    return new RegExp(`^${source}$`, "s");
  } catch {
    throw new ToolError(`the pattern '${pattern}' has a range that runs backwards`);
  }
}

/** Patterns have `*`, `?` and `[...]`. One that starts with `!` makes an exception. */
export function sectionMatcher(patterns: readonly string[]): (name: string) => boolean {
  const wanted = patterns.filter((pattern) => !pattern.startsWith("!")).map(globToRegExp);
  const excepted = patterns
    .filter((pattern) => pattern.startsWith("!"))
    .map((pattern) => globToRegExp(pattern.slice(1)));
  return (name) =>
    wanted.some((pattern) => pattern.test(name)) && !excepted.some((pattern) => pattern.test(name));
}

export function rewriteOptions<Key extends string>(
  args: Arguments<Key | keyof typeof REWRITE_FLAGS | "all" | "debug">,
): RewriteOptions & Required<Pick<RewriteOptions, "keepsSection">> {
  const isRemoved = sectionMatcher(args.all("removeSection"));
  return {
    strip: args.lastOf("all", "debug", "unneeded"),
    discardLocals: args.has("discardLocals"),
    keepsSection: (name) => !isRemoved(name),
    keepSymbols: args.all("keepSymbol").map(toByteString),
    removeSymbols: args.all("removeSymbol").map(toByteString),
  };
}

/** An ELF file, or each one in an archive. */
export function rewrite(bytes: Uint8Array, options: RewriteOptions): Uint8Array {
  if (!isArchive(bytes)) return rewriteElf(openElf(bytes), options);
  const archive = readArchive(bytes);
  refuseDamaged(archive);
  const members = archive.members.map(({ name, bytes: contents }) => ({
    ...PLAIN_MEMBER,
    name,
    bytes: isElf(contents) ? rewriteElf(readElf(contents), options) : contents,
  }));
  return writeArchive(members, archive.hasIndex);
}

/** Writes a changed copy of `source` with its permissions: to `target`, or else over it. */
export function writeCopy(source: string, target: string | undefined, bytes: Uint8Array): void {
  writeOutput(target ?? realPath(source), bytes, statSync(source).mode & 0o777);
}
