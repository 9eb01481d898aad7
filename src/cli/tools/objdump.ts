import { FormatError } from "../../core/formats/damage.ts";
import { SectionType } from "../../core/formats/elf/constants.ts";
import { type ElfFile, findSection, isX86 } from "../../core/formats/elf/reader.ts";
import { contentSections } from "../../core/formats/elf/sections.ts";
import { flatArea, isCode, sectionAreas, segmentAreas } from "../../core/inspect/code-areas.ts";
import { relocationsBySection } from "../../core/inspect/relocations.ts";
import { fromByteString, toByteString } from "../../core/source/byte-strings.ts";
import type { Bits } from "../../core/x86/decoder/decoded.ts";
import { formatName } from "../binutils/format-names.ts";
import { type CodeStyle, disassembly } from "../binutils/objdump-code.ts";
import {
  fileSummary,
  relocationTable,
  sectionContents,
  sectionTable,
  symbolTable,
} from "../binutils/objdump-tables.ts";
import { orDefaultFile, ToolRun } from "../binutils/objects.ts";
import { type Arguments, choose, command, parseNumber } from "../command.ts";
import { print, printLines } from "../output.ts";
import { ToolError } from "../tool.ts";

const VIEWS = {
  code: { names: "-d --disassemble", help: "disassemble the code, in NASM syntax" },
  everything: { names: "-D --disassemble-all", help: "disassemble every section" },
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
  zeros: { names: "-z --disassemble-zeroes", help: "do not skip runs of zeros" },
  noBytes: { names: "--no-show-raw-insn", help: "leave out the bytes of instructions" },
  machine: { names: "-m --architecture", value: "MACHINE", help: "decode as i8086, i386 or i386:x86-64" },
  syntax: {
    names: "-M --disassembler-options",
    value: "intel",
    help: "accepted: the syntax is NASM's anyway",
  },
  target: { names: "-b --target", value: "binary", help: "with -D and -m, take the file as flat code" },
  origin: { names: "--adjust-vma", value: "ADDRESS", help: "with -b binary, the address of the first byte" },
};

type ObjdumpArguments = Arguments<keyof typeof flags>;

export const run = command({ name: "objdump", usage: "FLAGS [FILE...]", flags }, (args) => {
  if (!args.inOrder.some(({ key }) => key && key in VIEWS)) {
    throw new ToolError("say what to show, such as -d, -h or -t; see 'asmpad objdump --help'");
  }
  const tool = new ToolRun("objdump");
  for (const syntax of args.all("syntax")) choose("-M", syntax, { intel: true });
  if (args.has("target") || args.has("origin")) return disassembleFlatFiles(tool, args);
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
  const disassembles = args.has("code") || args.has("everything");
  if (args.has("relocations") && !disassembles) {
    const relocations = relocationsBySection(file);
    for (const section of sections)
      printLines(relocationTable(file, section, relocations.get(section.index) ?? []));
  }
  if (args.has("contents")) for (const section of sections) printLines(sectionContents(section));
  if (!disassembles) return;
  if (!isX86(file.header.machine))
    throw new FormatError(`disassembling for machine ${file.header.machine} is not supported`);
  const chosen = sections.filter((section) => args.has("everything") || wanted.length > 0 || isCode(section));
  for (const area of file.sections.length > 0 ? sectionAreas(file, chosen) : segmentAreas(file)) {
    printLines(
      disassembly({ ...area, bits: chosenBits(args) ?? area.bits }, codeStyle(args, file.wordSize * 2)),
    );
  }
}

function chosenBits(args: ObjdumpArguments): Bits | undefined {
  const machine = args.last("machine");
  return machine === undefined
    ? undefined
    : choose<Bits>("-m", machine, { i8086: 16, i386: 32, "i386:x86-64": 64 });
}

function codeStyle(args: ObjdumpArguments, digits: number): CodeStyle {
  return {
    digits,
    wide: args.has("wide"),
    showsBytes: !args.has("noBytes"),
    showsZeros: args.has("zeros"),
    showsRelocations: args.has("relocations"),
  };
}

function disassembleFlatFiles(tool: ToolRun, args: ObjdumpArguments): number {
  const bits = chosenBits(args);
  const asksForMore = args.inOrder.some(({ key }) => key && key !== "everything" && key in VIEWS);
  if (args.last("target") !== "binary" || bits === undefined || asksForMore) {
    throw new ToolError(
      "-b and --adjust-vma are supported only as in '-D -b binary -m i8086 --adjust-vma=0x7c00'",
    );
  }
  const origin = parseNumber("--adjust-vma", args.last("origin") ?? "0");
  return tool.eachFile(orDefaultFile(args.operands), (path, bytes) => {
    print(`\n${toByteString(path)}:     file format binary\n\n`);
    printLines(disassembly(flatArea(".data", bytes, bits, origin), codeStyle(args, bits === 64 ? 16 : 8)));
  });
}
