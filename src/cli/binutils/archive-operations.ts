// What ar does to an archive's members.

import { statSync, utimesSync } from "node:fs";
import { basename, join } from "node:path";
import type { ArchiveMember } from "../../core/formats/archive.ts";
import { FormatError } from "../../core/formats/damage.ts";
import { fromByteString, toByteString } from "../../core/source/byte-strings.ts";
import { isOtherThanFile, readInput, writeOutput } from "../files.ts";
import { print } from "../output.ts";
import { type ToolRun } from "./objects.ts";
import { PLAIN_MEMBER } from "./rewriting.ts";

export interface Request {
  readonly operation: "replace" | "append" | "delete" | "move" | "index" | "list" | "print" | "extract";
  readonly files: readonly string[];
  readonly position: { readonly anchor: string; readonly isAfter: boolean } | undefined;
  readonly verbose: boolean;
  readonly storesDetails: boolean;
  readonly onlyNewer: boolean;
  readonly keepDates: boolean;
  readonly folder: string;
}

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

function memberName(path: string): string {
  return toByteString(basename(path));
}

export function editMembers(request: Request, stored: readonly ArchiveMember[]): ArchiveMember[] {
  const { operation } = request;
  const say = (line: string): void => print(request.verbose ? `${line}\n` : "");
  const members = [...stored];
  // Two files of one name both go in, so only a member from before is ever replaced.
  const untouched = new Set(stored);
  for (const path of operation === "index" ? [] : request.files) {
    const shown = toByteString(path);
    const at =
      operation === "append"
        ? -1
        : members.findIndex((member) => untouched.has(member) && member.name === memberName(path));
    if (operation === "delete") {
      if (at >= 0) members.splice(at, 1);
      say(at >= 0 ? `d - ${shown}` : `No member named \`${shown}'`);
    } else if (operation === "move") {
      if (at < 0) throw new FormatError(`no entry ${path} in archive`);
      const [member] = members.splice(at, 1);
      members.splice(insertionPoint(request, members), 0, member);
      say(`m - ${shown}`);
    } else {
      const member = memberFromFile(request, path);
      if (at >= 0 && request.onlyNewer && request.storesDetails && member.modified <= members[at].modified)
        continue;
      if (at >= 0) members.splice(at, 1);
      members.splice(at >= 0 && !request.position ? at : insertionPoint(request, members), 0, member);
      say(`${at >= 0 ? "r" : "a"} - ${shown}`);
    }
  }
  return members;
}

function insertionPoint({ position }: Request, members: readonly ArchiveMember[]): number {
  const at = position ? members.findIndex(({ name }) => name === memberName(position.anchor)) : -1;
  return at < 0 ? members.length : at + Number(position?.isAfter);
}

function memberFromFile({ storesDetails }: Request, path: string): ArchiveMember {
  const bytes = readInput(path);
  const { mtimeMs, uid, gid, mode } = statSync(path);
  const details = storesDetails
    ? { modified: Math.floor(mtimeMs / 1000), owner: uid, group: gid, mode }
    : PLAIN_MEMBER;
  return { name: memberName(path), bytes, ...details };
}

export function readMembers(tool: ToolRun, request: Request, members: readonly ArchiveMember[]): void {
  const { operation, verbose, files } = request;
  const remaining = [...members];
  const named = files.flatMap((path) => {
    const at = remaining.findIndex(({ name }) => name === memberName(path) || name === toByteString(path));
    if (at < 0) tool.fail(`no entry ${path} in archive`);
    return at < 0 ? [] : remaining.splice(at, 1);
  });
  for (const member of files.length > 0 ? named : members) {
    if (operation === "list") print(`${verbose ? details(member) : ""}${member.name}\n`);
    else if (operation === "extract")
      tool.attempt(fromByteString(member.name), () => extract(tool, request, member));
    else {
      if (verbose) print(`\n<${member.name}>\n\n`);
      process.stdout.write(member.bytes);
    }
  }
}

function details({ mode, owner, group, bytes, modified }: ArchiveMember): string {
  const permissions = [..."rwxrwxrwx"]
    .map((letter, index) => (mode & (0o400 >> index) ? letter : "-"))
    .join("");
  const date = new Date(modified * 1000);
  const day = `${MONTHS[date.getMonth()]} ${`${date.getDate()}`.padStart(2)}`;
  return `${permissions} ${owner}/${group} ${`${bytes.length}`.padStart(6)} ${day} ${date.toTimeString().slice(0, 5)} ${date.getFullYear()} `;
}

/** Whatever a member is called, it becomes a plain file directly in the folder. */
function extract(tool: ToolRun, { folder, verbose, keepDates }: Request, member: ArchiveMember): void {
  const stored = fromByteString(member.name);
  const name = stored.split(/[/\\]/).at(-1) ?? "";
  if (["", ".", ".."].includes(name) || name.includes("\0"))
    throw new FormatError("this is no name for a file");
  if (name !== stored) tool.note(`warning: '${stored}' holds a path, so it is extracted as '${name}'`);
  const path = join(folder, name);
  // Writing through a link could reach outside the folder.
  if (isOtherThanFile(path))
    throw new FormatError(`'${path}' exists and is not a plain file, so it is left alone`);
  if (verbose) print(`x - ${toByteString(path)}\n`);
  writeOutput(path, member.bytes, member.mode & 0o777 || PLAIN_MEMBER.mode);
  if (keepDates) utimesSync(path, member.modified, member.modified);
}
