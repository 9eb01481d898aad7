import { SectionType } from "../../core/formats/elf/constants.ts";
import type { ElfSection } from "../../core/formats/elf/reader.ts";
import { isSymbolTable } from "../../core/formats/elf/tables.ts";
import { toByteString } from "../../core/source/byte-strings.ts";
import { fullName, requireFiles, ToolRun } from "../binutils/objects.ts";
import { fileHeader, programHeaders, sectionHeaders } from "../binutils/readelf-headers.ts";
import { dynamicSection, hexDump, relocations, symbolTable } from "../binutils/readelf-tables.ts";
import type { View } from "../binutils/readelf-text.ts";
import { type Arguments, command } from "../command.ts";
import { print, printLines } from "../output.ts";
import { ToolError } from "../tool.ts";

const flags = {
  header: { names: "-h --file-header", help: "the ELF header" },
  segments: { names: "-l --program-headers --segments", help: "the segments" },
  sections: { names: "-S --section-headers --sections", help: "the sections" },
  headers: { names: "-e --headers", help: "the same as -h -l -S" },
  symbols: { names: "-s --syms --symbols", help: "the symbol tables" },
  dynamicSymbols: { names: "--dyn-syms", help: "the dynamic symbol table" },
  relocations: { names: "-r --relocs", help: "the relocations" },
  dynamic: { names: "-d --dynamic", help: "the dynamic section" },
  dump: { names: "-x --hex-dump", value: "SECTION", help: "the bytes of a section, by name or number" },
  wide: { names: "-W --wide", help: "long lines, and whole names" },
};

type ReadelfArguments = Arguments<keyof typeof flags>;

export const run = command({ name: "readelf", usage: "FLAGS FILE...", flags }, (args) => {
  if (!args.inOrder.some(({ key }) => key && key !== "wide")) {
    throw new ToolError("say what to show, such as -h, -S or -s; see 'asmpad readelf --help'");
  }
  const tool = new ToolRun("readelf");
  return tool.eachObject(requireFiles(args.operands), {
    readsOnlyElf: true,
    object(object) {
      if (object.archive !== undefined || args.operands.length > 1) print(`\nFile: ${fullName(object)}\n`);
      const view = {
        file: object.file,
        wide: args.has("wide"),
        hasHeader: args.has("header") || args.has("headers"),
      };
      show(args, view);
      dumpSections(tool, args.all("dump"), view);
    },
  });
});

function show(args: ReadelfArguments, view: View): void {
  const { sections } = view.file;
  if (view.hasHeader) printLines(fileHeader(view));
  if (args.has("sections") || args.has("headers")) printLines(sectionHeaders(view));
  if (args.has("segments") || args.has("headers")) printLines(programHeaders(view));
  if (args.has("dynamic")) printLines(dynamicSection(view));
  if (args.has("relocations")) printLines(relocations(view));
  if (args.has("symbols") && sections.length === 0)
    print("\nDynamic symbol information is not available for displaying symbols.\n");
  for (const table of sections.filter(isSymbolTable)) {
    const isAsked =
      args.has("symbols") || (args.has("dynamicSymbols") && table.type === SectionType.DynamicSymbols);
    if (isAsked) printLines(symbolTable(view, table));
  }
}

function dumpSections(tool: ToolRun, wanted: readonly string[], view: View): void {
  const { sections } = view.file;
  const matches = (section: ElfSection, text: string): boolean =>
    /^(\d+|0x[\da-f]+)$/i.test(text) ? Number(text) === section.index : toByteString(text) === section.name;
  for (const section of sections)
    if (wanted.some((text) => matches(section, text))) printLines(hexDump(view, section));
  for (const text of wanted) {
    if (!sections.some((section) => matches(section, text)))
      tool.note(`warning: there is no section '${text}' to dump`);
  }
}
