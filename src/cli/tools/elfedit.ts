import { isArchive, readArchive } from "../../core/formats/archive.ts";
import { FormatError, refuseDamaged } from "../../core/formats/damage.ts";
import { FileType, Machine } from "../../core/formats/elf/constants.ts";
import { HEADER } from "../../core/formats/elf/records.ts";
import { writeField } from "../../core/formats/fields.ts";
import { openElf, requireFiles, ToolRun } from "../binutils/objects.ts";
import { writeCopy } from "../binutils/rewriting.ts";
import { type Arguments, choose, command, parseNumber } from "../command.ts";
import { ToolError } from "../tool.ts";

const flags = {
  "output-mach": {
    names: "--output-mach",
    value: "MACHINE",
    help: "set the machine: none, i386, iamcu, l1om, k1om, x86-64",
  },
  "output-type": { names: "--output-type", value: "TYPE", help: "set the file type: none, rel, exec, dyn" },
  "output-osabi": {
    names: "--output-osabi",
    value: "SYSTEM",
    help: "set the system: none, Linux, FreeBSD and so on",
  },
  "output-abiversion": { names: "--output-abiversion", value: "NUMBER", help: "set the ABI version" },
  "input-mach": { names: "--input-mach", value: "MACHINE", help: "refuse a file for another machine" },
  "input-type": { names: "--input-type", value: "TYPE", help: "refuse a file of another type" },
  "input-osabi": { names: "--input-osabi", value: "SYSTEM", help: "refuse a file for another system" },
  "input-abiversion": {
    names: "--input-abiversion",
    value: "NUMBER",
    help: "refuse a file of another ABI version",
  },
};

const SYSTEMS =
  "none hpux netbsd gnu - - solaris aix irix freebsd tru64 modesto openbsd openvms nsk aros fenixos";

const PROPERTIES = [
  {
    flag: "mach",
    field: "machine",
    names: {
      none: 0,
      i386: Machine.I386,
      iamcu: 6,
      l1om: 180,
      k1om: 181,
      "x86-64": Machine.X86_64,
      x86_64: Machine.X86_64,
    },
  },
  {
    flag: "type",
    field: "type",
    names: { none: 0, rel: FileType.Relocatable, exec: FileType.Executable, dyn: FileType.Shared },
  },
  {
    flag: "osabi",
    field: "osAbi",
    names: {
      ...Object.fromEntries(
        SYSTEMS.split(" ")
          .map((name, number) => [name, number] as const)
          .filter(([name]) => name !== "-"),
      ),
      linux: 3,
    },
  },
  { flag: "abiversion", field: "abiVersion", names: undefined },
] as const;

interface Setting {
  readonly field: (typeof PROPERTIES)[number]["field"];
  readonly value: number;
  readonly written: string;
}

export const run = command({ name: "elfedit", usage: "FLAGS FILE...", flags }, (args) => {
  const conditions = settings(args, "input");
  const changes = settings(args, "output");
  if (changes.length === 0)
    throw new ToolError("say what to change, such as --output-osabi; see 'asmpad elfedit --help'");
  return new ToolRun("elfedit").eachFile(requireFiles(args.operands), (path, bytes) => {
    const archive = isArchive(bytes) ? readArchive(bytes) : { members: [{ bytes }], damage: [] };
    refuseDamaged(archive);
    for (const member of archive.members) edit(member.bytes, conditions, changes);
    writeCopy(path, undefined, bytes);
  });
});

function settings(args: Arguments<keyof typeof flags>, side: "input" | "output"): Setting[] {
  return PROPERTIES.flatMap(({ flag, field, names }) => {
    const given = args.last(`${side}-${flag}`);
    if (given === undefined) return [];
    const name = `--${side}-${flag}`;
    const value = names ? choose<number>(name, given.toLowerCase(), names) : Number(parseNumber(name, given));
    if (value > 0xff) throw new ToolError(`${name} takes 0 to 255`);
    return [{ field, value, written: `${name} ${given}` }];
  });
}

function edit(bytes: Uint8Array, conditions: readonly Setting[], changes: readonly Setting[]): void {
  const file = openElf(bytes);
  refuseDamaged(file);
  for (const { field, value, written } of conditions) {
    if (file.header[field] !== value) throw new FormatError(`it does not match '${written}'`);
  }
  for (const { field, value, written } of changes) {
    if (field === "machine" && value === Machine.I386 && file.wordSize === 8) {
      throw new FormatError(`'${written}' does not suit a 64-bit file`);
    }
    writeField(bytes, 0, HEADER[file.wordSize].fields[field], value);
  }
}
