import { SectionType } from "../../core/formats/elf/constants.ts";
import { type ElfFile, findSection } from "../../core/formats/elf/reader.ts";
import { contentSections } from "../../core/formats/elf/sections.ts";
import { relocationsBySection } from "../../core/inspect/relocations.ts";
import { fromByteString, toByteString } from "../../core/source/byte-strings.ts";
import { type Arguments, command } from "../binutils/flags.ts";
import { formatName } from "../binutils/format-names.ts";
import {
  fileSummary,
  relocationTable,
  sectionContents,
  sectionTable,
  symbolTable,
} from "../binutils/objdump-tables.ts";
import { orDefaultFile, print, printLines, ToolRun } from "../binutils/objects.ts";
import { ToolError } from "../tool.ts";

const VIEWS = {
  summary: { names: "-f --file-headers", help: "a summary of the file" },
  sections: { names: "-h --section-headers --headers", help: "the sections" },
  symbols: { names: "-t --syms", help: "the symbols" },
  dynamicSymbols: { names: "-T --dynamic-syms", help: "the dynamic symbols" },
  relocations: { names: "-r --reloc", help: "the relocations" },
  contents: { names: "-s --full-contents", help: "the bytes of the sections" },
};

const flags = {
  ...VIEWS,
  section: { names: "-j --section", value: "NAME", help: "only this section" },
  wide: { names: "-w --wide", help: "long lines" },
};

type ObjdumpArguments = Arguments<keyof typeof flags>;

export const run = command({ name: "objdump", usage: "FLAGS [FILE...]", flags }, (args) => {
  if (!args.inOrder.some(({ key }) => key && key in VIEWS)) {
    throw new ToolError("say what to show, such as -d, -h or -t; see 'asmpad objdump --help'");
  }
  const tool = new ToolRun("objdump");
  const unseen = new Set(args.all("section").map(toByteString));
  tool.eachObject(orDefaultFile(args.operands), {
    archive: (name) => print(`In archive ${name}:\n`),
    object({ file, name }) {
      print(`\n${name}:     file format ${formatName(file)}\n`);
      show(args, file);
      if (args.has("dynamicSymbols") && !findSection(file, SectionType.DynamicSymbols)) {
        tool.fail(`${fromByteString(name)}: not a dynamic object`);
      }
      for (const section of file.sections) unseen.delete(section.name);
    },
  });
  if (unseen.size === new Set(args.all("section")).size) {
    for (const name of unseen)
      tool.fail(`no input file has the section '${fromByteString(name)}' that -j names`);
  }
  return tool.status;
});

function show(args: ObjdumpArguments, file: ElfFile): void {
  const wanted = args.all("section").map(toByteString);
  const isShown = (name: string): boolean => wanted.length === 0 || wanted.includes(name);
  const numbered = new Map(
    contentSections(file).flatMap((section, number) =>
      isShown(section.name) ? [[section, number] as const] : [],
    ),
  );
  const sections = [...numbered.keys()];
  if (args.has("summary")) printLines(fileSummary(file));
  print("\n");
  if (args.has("sections")) printLines(sectionTable(file, numbered, args.has("wide")));
  if (args.has("symbols")) printLines(symbolTable(file, false, isShown));
  if (args.has("dynamicSymbols")) printLines(symbolTable(file, true, isShown));
  if (args.has("relocations")) {
    const relocations = relocationsBySection(file);
    for (const section of sections)
      printLines(relocationTable(file, section, relocations.get(section.index) ?? []));
  }
  if (args.has("contents")) for (const section of sections) printLines(sectionContents(section));
}
