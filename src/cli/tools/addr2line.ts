import { createInterface } from "node:readline";
import { FormatError } from "../../core/formats/damage.ts";
import { type Location, Locations } from "../../core/formats/debug/locations.ts";
import type { ElfFile } from "../../core/formats/elf/reader.ts";
import { isAllocated } from "../../core/formats/elf/sections.ts";
import { toByteString } from "../../core/source/byte-strings.ts";
import { openElf, ToolRun, word } from "../binutils/objects.ts";
import { type Arguments, command } from "../command.ts";
import { print } from "../output.ts";

const flags = {
  file: { names: "-e --exe", value: "FILE", help: "the executable or object, a.out by default" },
  addresses: { names: "-a --addresses", help: "show each address before its place" },
  functions: { names: "-f --functions", help: "show the label that each address follows" },
  baseNames: { names: "-s --basenames", help: "leave out the folders of files" },
  pretty: { names: "-p --pretty-print", help: "one line for each address" },
  section: { names: "-j --section", value: "NAME", help: "addresses count from the start of this section" },
  inlines: { names: "-i --inlines", help: "accepted: assembly has no inlined functions" },
};

type Addr2lineArguments = Arguments<keyof typeof flags>;

export const run = command({ name: "addr2line", usage: "[FLAGS] [ADDRESS...]", flags }, (args) => {
  const tool = new ToolRun("addr2line");
  return tool.eachFile([args.last("file") ?? "a.out"], (path, bytes) => {
    const file = openElf(bytes);
    const answer = answerer(args, file);
    tool.reportDamage(path, file.damage);
    if (args.operands.length > 0) args.operands.forEach(answer);
    else answerEachLine(answer);
  });
});

/** Programs keep it running as a filter, so each line is answered as it comes, while something listens. */
function answerEachLine(answer: (text: string) => void): void {
  createInterface({ input: process.stdin }).on("line", answer);
  process.stdout.on("error", () => process.stdin.destroy());
}

function answerer(args: Addr2lineArguments, file: ElfFile): (text: string) => void {
  const locations = new Locations(file);
  const name = args.last("section");
  const base =
    name === undefined ? undefined : file.sections.find((section) => section.name === toByteString(name));
  if (name !== undefined && !base) throw new FormatError(`there is no section '${name}'`);
  const sections = (base ? [base] : file.sections).filter(isAllocated);
  return (text) => {
    const given = BigInt.asUintN(
      8 * file.wordSize,
      BigInt(`0x${/^\s*(?:0x)?([\da-f]+)/i.exec(text)?.[1] ?? 0}`),
    );
    const address = given + (base?.address ?? 0n);
    const [location] = sections
      .filter((section) => address >= section.address && address - section.address < section.size)
      .flatMap((section) => locations.find(section, address) ?? []);
    const start = args.has("addresses") ? `0x${word(file, given)}${args.has("pretty") ? ": " : "\n"}` : "";
    print(`${start}${describe(args, location)}\n`);
  };
}

function describe(args: Addr2lineArguments, location: Location | undefined): string {
  const separator = !args.has("pretty") ? "\n" : location ? " at " : " ";
  const start = args.has("functions") ? (location?.functionName || "??") + separator : "";
  if (!location) return `${start}??:0`;
  const { path, line, discriminator } = location;
  const shown = args.has("baseNames") ? path.slice(path.lastIndexOf("/") + 1) : path;
  return `${start}${shown || "??"}:${line || "?"}${line && discriminator ? ` (discriminator ${discriminator})` : ""}`;
}
