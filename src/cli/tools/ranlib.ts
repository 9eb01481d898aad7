import { writeArchive } from "../../core/formats/archive.ts";
import { refuseDamaged } from "../../core/formats/damage.ts";
import { openArchive, requireFiles, ToolRun } from "../binutils/objects.ts";
import { writeCopy } from "../binutils/rewriting.ts";
import { command } from "../command.ts";

const flags = {
  deterministic: { names: "-D", help: "give the index no date or owner (always so)" },
};

export const run = command({ name: "ranlib", usage: "[FLAGS] ARCHIVE...", flags }, (args) =>
  new ToolRun("ranlib").eachFile(requireFiles(args.operands), (path, bytes) => {
    const archive = openArchive(bytes);
    refuseDamaged(archive);
    writeCopy(path, undefined, writeArchive(archive.members, true));
  }),
);
