import type { Anchor } from "../../object/anchor.ts";
import type { Module, ModuleSymbol, Section } from "../../object/module.ts";
import { machoDwarf } from "../debug/dwarf.ts";
import { directiveMacros } from "../directive-macros.ts";
import type { WordSize } from "../fields.ts";
import type { FormatContext, FormatWriter, OutputFormat, WriteOptions, WrittenFile } from "../format.ts";
import { SectionFlag, SUBSECTIONS_VIA_SYMBOLS } from "./constants.ts";
import { MachoFile } from "./object-file.ts";
import { GOT_ENTRY, RelocationTranslator, THREAD_LOCAL } from "./relocations.ts";
import { type MachoSection, MachoSections, sectionOf } from "./sections.ts";
import { MachoSymbols } from "./symbols.ts";

const MOST_SECTIONS = 255;

class MachoWriter implements FormatWriter {
  readonly initialSection: Section;
  private readonly sections: MachoSections;
  private readonly symbols: MachoSymbols;
  private flags = 0;

  constructor(
    private readonly wordSize: WordSize,
    private readonly context: FormatContext,
  ) {
    this.sections = new MachoSections(context.log);
    this.symbols = new MachoSymbols(context.log);
    this.initialSection = this.sections.ensure(".text");
    for (const name of wordSize === 8 ? [THREAD_LOCAL, GOT_ENTRY] : [THREAD_LOCAL])
      context.defineSymbol(name, { kind: "special", name });
  }

  selectSection(argument: string): Section | undefined {
    return this.sections.select(argument);
  }

  alignSection(section: MachoSection, alignment: number): void {
    section.alignment = Math.max(section.alignment, alignment);
  }

  directive(): boolean {
    return false;
  }

  pragma(name: string, value: string): boolean {
    if (name === "no_dead_strip") {
      for (const label of value.match(/[^\s,]+/g) ?? []) this.keepSectionOf(label);
      return true;
    }
    if (name !== "subsections_via_symbols") return false;
    if (value === "") {
      this.flags = SUBSECTIONS_VIA_SYMBOLS;
      this.context.splitSections();
    } else {
      this.context.log.error(`${name} takes no arguments`);
    }
    return true;
  }

  declareSymbols(symbols: readonly ModuleSymbol[]): void {
    for (const symbol of symbols) this.symbols.declare(symbol);
  }

  write(module: Module, options: WriteOptions): WrittenFile {
    const { log } = this.context;
    if (options.debugFormat) this.addDwarf(module, options);
    const sections = [...this.sections.byName.values()];
    const file = new MachoFile(this.wordSize, sections, this.symbols.all);
    const translator = new RelocationTranslator(this.wordSize, this.symbols, log);
    const relocations = sections.map((section) => translator.translate(section));
    log.origin = undefined;
    if (sections.length > MOST_SECTIONS) log.error(`Mach-O can hold at most ${MOST_SECTIONS} sections`);
    const placed = sections.map((section) => ({
      section,
      address: section.address,
      fileOffset: file.offsets.get(section),
      executable: section.isCode,
    }));
    return { bytes: file.write(this.flags, relocations), sections: placed };
  }

  private keepSectionOf(label: string): void {
    const { context } = this;
    const find = context.findSymbol(label);
    context.defer(() => {
      const section = sectionOf(find());
      if (section) section.flags |= SectionFlag.NoDeadStrip;
      else
        context.log.error(
          `no_dead_strip takes labels in the sections of this file, and '${label}' is not one`,
        );
    });
  }

  private addDwarf(module: Module, options: WriteOptions): void {
    const { abbrev, info, line, str } = machoDwarf(module, options, {
      version: 2,
      addressSize: this.wordSize,
      storesAddends: true,
      sequenceAt: codePartFinder(module.symbols),
    });
    this.context.log.origin = undefined;
    for (const debug of [abbrev, info, line, str]) {
      const section = this.sections.ensure(debug.name);
      section.tail = debug.finish();
      if (!section.holdsBytes)
        this.context.log.warn(
          "other",
          `${section.name} only reserves space, so its debug information is dropped`,
        );
    }
  }
}

/** Gives the subsection of code at ascending offsets. What precedes a section's first is in its last. */
function codePartFinder(
  symbols: readonly ModuleSymbol[],
): (section: Section, offset: number) => Anchor | undefined {
  const seen = new Set<Anchor>();
  const ahead = new Map<Anchor, ModuleSymbol[]>();
  const current = new Map<Anchor, Anchor | undefined>();
  for (const symbol of symbols) {
    const { anchor, linkage } = symbol;
    if (!anchor?.parent || linkage === "local" || seen.has(anchor)) continue;
    seen.add(anchor);
    current.set(anchor.parent, anchor);
    if (!ahead.get(anchor.parent)?.push(symbol)) ahead.set(anchor.parent, [symbol]);
  }
  for (const starts of ahead.values()) starts.reverse();
  return (section, offset) => {
    const starts = ahead.get(section) ?? [];
    while ((starts.at(-1)?.value ?? Infinity) <= offset) current.set(section, starts.pop()?.anchor);
    return sectionOf(section)?.isCode ? (current.get(section) ?? section) : undefined;
  };
}

const MACROS = directiveMacros(
  { name: "subsections_via_symbols", takes: "nothing", pragma: "macho", keepsCase: true },
  { name: "no_dead_strip", takes: "line", pragma: "macho", keepsCase: true },
);

function machoFormat(wordSize: WordSize, processor: string): OutputFormat {
  return {
    name: `macho${8 * wordSize}`,
    description: `Mach-O for ${processor}: macOS`,
    extension: ".o",
    defaultBits: wordSize === 8 ? 64 : 32,
    addressSize: wordSize,
    families: ["macho"],
    debugFormats: ["dwarf"],
    macros: MACROS,
    createWriter: (context) => new MachoWriter(wordSize, context),
  };
}

export const macho32 = machoFormat(4, "i386");
export const macho64 = machoFormat(8, "x86-64");
