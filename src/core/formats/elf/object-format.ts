import type { Module, ModuleSymbol, Section } from "../../object/module.ts";
import { readNumber } from "../../syntax/numbers.ts";
import { directiveMacros } from "../directive-macros.ts";
import type { WordSize } from "../fields.ts";
import type { FormatContext, FormatWriter, OutputFormat, WriteOptions, WrittenFile } from "../format.ts";
import { Machine, SectionFlag } from "./constants.ts";
import { debugParts } from "./object-debug.ts";
import { ObjectFile } from "./object-file.ts";
import {
  I386_RULES,
  type RelocationRules,
  RelocationTranslator,
  SPECIAL_SYMBOLS,
  X32_RULES,
  X64_RULES,
} from "./object-relocations.ts";
import { ObjectSection, SectionRequest, usualTraits } from "./object-sections.ts";
import { ObjectSymbols } from "./object-symbols.ts";

interface Variant {
  readonly wordSize: WordSize;
  readonly machine: Machine;
  readonly rules: RelocationRules;
}

const RESERVED_NAMES = [".shstrtab", ".strtab", ".symtab", ".symtab_shndx"];

class ElfWriter implements FormatWriter {
  /** Unless a directive declares it, it is written only if it is used, and after the others. */
  readonly initialSection: ObjectSection;
  private readonly sections = new Map<string, ObjectSection>();
  private symbols: ObjectSymbols;
  private osAbi = 0;
  private abiVersion = 0;

  constructor(
    private readonly variant: Variant,
    private readonly context: FormatContext,
  ) {
    this.initialSection = new ObjectSection(".text", usualTraits(".text", variant.wordSize));
    this.symbols = new ObjectSymbols([], context);
    for (const name of SPECIAL_SYMBOLS) context.defineSymbol(name, { kind: "special", name });
  }

  selectSection(argument: string): Section | undefined {
    const { log } = this.context;
    const [, name = "", attributes = ""] = /^([^ \t]*)[ \t]*(.*)$/s.exec(argument) ?? [];
    const request = new SectionRequest(attributes, this.variant.wordSize, log);
    if (RESERVED_NAMES.includes(name)) {
      log.error(`${name} is a section that the assembler writes itself; choose another name`);
      return undefined;
    }
    const section = this.sections.get(name) ?? this.declare(request.create(name));
    request.applyTo(section);
    return section;
  }

  alignSection(section: Section, alignment: number, inUse: boolean): void {
    const { traits, name } = section as ObjectSection;
    if (inUse || this.sections.has(name)) traits.alignment = Math.max(traits.alignment, alignment);
  }

  directive(name: string, argument: string): boolean {
    if (name !== "osabi") return false;
    const [osAbi, abiVersion = 0] = argument
      .split(",")
      .map((text) => Number(readNumber(text.trim())?.value ?? -1));
    if ([osAbi, abiVersion].some((value) => value < 0 || value > 255)) {
      this.context.log.error("osabi takes a number from 0 to 255, and perhaps a second for the version");
    }
    [this.osAbi, this.abiVersion] = [osAbi, abiVersion];
    return true;
  }

  declareSymbols(symbols: readonly ModuleSymbol[]): void {
    this.symbols = new ObjectSymbols(symbols, this.context);
  }

  write(module: Module, options: WriteOptions): WrittenFile {
    const { sourceName, symbols } = module;
    const { initialSection, osAbi, abiVersion } = this;
    const { wordSize, machine, rules } = this.variant;
    if (initialSection.size > 0 || symbols.some(({ anchor }) => anchor === initialSection))
      this.sections.set(".text", initialSection);
    const sections = [...this.sections.values()];
    const translator = new RelocationTranslator(rules, this.symbols, this.context.log);
    const relocations = sections.map((section) => translator.translate(section));
    if (options.debugFormat) this.symbols.describeData(module);
    const { bytes, offsets } = new ObjectFile({
      wordSize,
      machine,
      osAbi,
      abiVersion,
      rules,
      sourceName,
      sections,
      relocations,
      symbols: this.symbols.all,
      debug: debugParts(module, options, wordSize, rules.hasAddends),
    }).write();
    const placed = sections.map((section, at) => ({
      section,
      address: 0,
      fileOffset: section.holdsBytes ? offsets[at] : undefined,
      executable: (section.traits.flags & SectionFlag.Execute) !== 0,
    }));
    return { bytes, sections: placed };
  }

  private declare(created: ObjectSection): ObjectSection {
    const section = created.name === ".text" ? this.initialSection : created;
    Object.assign(section.traits, created.traits);
    section.holdsBytes = created.holdsBytes;
    this.sections.set(section.name, section);
    return section;
  }
}

const MACROS = {
  ...directiveMacros({ name: "osabi", takes: "line", keepsCase: true }),
  cSymbols: "plain",
} as const;

function elfFormat(name: string, description: string, variant: Variant): OutputFormat {
  const bits = variant.machine === Machine.I386 ? 32 : 64;
  return {
    name,
    description,
    extension: ".o",
    defaultBits: bits,
    addressSize: bits / 8,
    families: ["elf"],
    debugFormats: ["dwarf", "stabs"],
    macros: MACROS,
    createWriter: (context) => new ElfWriter(variant, context),
  };
}

export const elf32 = elfFormat("elf32", "ELF for i386: Linux and most Unix systems", {
  wordSize: 4,
  machine: Machine.I386,
  rules: I386_RULES,
});
export const elf64 = elfFormat("elf64", "ELF for x86-64: Linux and most Unix systems", {
  wordSize: 8,
  machine: Machine.X86_64,
  rules: X64_RULES,
});
export const elfx32 = elfFormat("elfx32", "ELF for x86-64 with 32-bit pointers", {
  wordSize: 4,
  machine: Machine.X86_64,
  rules: X32_RULES,
});
