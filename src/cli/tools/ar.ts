import { existsSync } from "node:fs";
import { type Archive, writeArchive } from "../../core/formats/archive.ts";
import { refuseDamaged } from "../../core/formats/damage.ts";
import { editMembers, readMembers, type Request } from "../binutils/archive-operations.ts";
import { openArchive, ToolRun } from "../binutils/objects.ts";
import { writeCopy } from "../binutils/rewriting.ts";
import { type Arguments, command } from "../command.ts";
import { readInput, writeOutput } from "../files.ts";
import { ToolError } from "../tool.ts";

const flags = {
  replace: { names: "-r", help: "add files, replacing members of the same name" },
  append: { names: "-q", help: "add files at the end" },
  delete: { names: "-d", help: "delete members" },
  move: { names: "-m", help: "move members" },
  list: { names: "-t", help: "list members" },
  print: { names: "-p", help: "print members" },
  extract: { names: "-x", help: "extract members" },
  index: { names: "-s", help: "write the symbol index, as every change does" },
  noIndex: { names: "-S", help: "write no symbol index" },
  create: { names: "-c", help: "create the archive without saying so" },
  verbose: { names: "-v", help: "say what is done; with -t, show details" },
  after: { names: "-a", help: "put members after the member named before ARCHIVE" },
  before: { names: "-b -i", help: "put members before it" },
  deterministic: { names: "-D", help: "store no dates, owners or modes (the default)" },
  actual: { names: "-U", help: "store them" },
  newer: { names: "-u", help: "with -U, replace only members older than their file" },
  keepDates: { names: "-o", help: "give extracted files their stored dates" },
  folder: { names: "--output", value: "FOLDER", help: "extract into FOLDER" },
};

const OPERATIONS = ["replace", "append", "delete", "move", "list", "print", "extract"] as const;

const runWithFlags = command(
  { name: "ar", usage: "[-]OPERATION[MODIFIERS] [MEMBER] ARCHIVE [FILE...]", flags },
  (args) => {
    const tool = new ToolRun("ar");
    const { path, request } = parseRequest(args);
    tool.attempt(path, () => {
      const { operation } = request;
      const isNew = (operation === "replace" || operation === "append") && !existsSync(path);
      const archive: Archive = isNew
        ? { members: [], hasIndex: false, damage: [] }
        : openArchive(readInput(path));
      if (operation === "list" || operation === "print" || operation === "extract") {
        readMembers(tool, request, archive.members);
        return tool.reportDamage(path, archive.damage);
      }
      refuseDamaged(archive);
      const bytes = writeArchive(
        editMembers(request, archive.members),
        args.lastOf("index", "noIndex") !== "noIndex",
      );
      if (!isNew) return writeCopy(path, undefined, bytes);
      if (!args.has("create")) tool.note(`creating ${path}`);
      writeOutput(path, bytes);
    });
    return tool.status;
  },
);

/** The first word is letters, with or without a dash. */
export function run(args: string[]): number {
  return runWithFlags(
    args.map((argument, index) => (index === 0 ? argument.replace(/^(?=[a-z])/i, "-") : argument)),
  );
}

function parseRequest(args: Arguments<keyof typeof flags>): { path: string; request: Request } {
  const operations = OPERATIONS.filter((operation) => args.has(operation));
  if (operations.length > 1 || (operations.length === 0 && !args.has("index"))) {
    throw new ToolError("give one operation of r, q, d, m, t, p, x and s; see 'asmpad ar --help'");
  }
  const files = args.operands;
  const side = args.lastOf("after", "before");
  const anchor = side && files.shift();
  const path = files.shift();
  if (path === undefined) throw new ToolError("no archive is named");
  const request: Request = {
    operation: operations.at(0) ?? "index",
    files,
    position: anchor === undefined ? undefined : { anchor, isAfter: side === "after" },
    verbose: args.has("verbose"),
    storesDetails: args.lastOf("deterministic", "actual") === "actual",
    onlyNewer: args.has("newer"),
    keepDates: args.has("keepDates"),
    folder: args.last("folder") ?? ".",
  };
  return { path, request };
}
