import type { Module, ModuleSymbol, Section } from "../../object/module.ts";
import { byteStringToBytes } from "../../source/byte-strings.ts";
import type { Site } from "../../source/diagnostic-log.ts";
import { ByteWriter } from "../byte-writer.ts";
import { CodeViewSymbols, codeViewTypes } from "../debug/codeview.ts";
import { directiveMacros } from "../directive-macros.ts";
import type { FormatContext, FormatWriter, OutputFormat, WriteOptions, WrittenFile } from "../format.ts";
import { type Flavor, FUNCTION_TYPE, MOST_RELOCATIONS, SectionFlag, SectionNumber } from "./constants.ts";
import { CoffFile, firstSymbolIndex } from "./object-file.ts";
import { type CoffRelocation, IMAGE_BASE, RelocationTranslator } from "./relocations.ts";
import { type CoffSection, CoffSections, INFORMATION, LARGEST_ALIGNMENT } from "./sections.ts";
import { CoffSymbols } from "./symbols.ts";

const DEBUG = { flags: SectionFlag.Data | SectionFlag.Read | SectionFlag.Discardable, alignment: 1 };
const HANDLERS = { flags: SectionFlag.Information, alignment: 0 };
const MOST_SECTIONS = 0xfeff;
/** With bit 0 set, this symbol tells the linker that all exception handlers are declared. */
const FEATURES = "@feat.00";
const [SECTION_NUMBER, SECTION_OFFSET] = [10, 11];

class CoffWriter implements FormatWriter {
  readonly initialSection: Section;
  private readonly sections: CoffSections;
  private readonly symbols: CoffSymbols;
  private readonly exports: string[] = [];
  private readonly earlierExports = new Set<string | undefined>();
  private handlers: { name: string; site: Site }[] = [];
  private isFirstPass = true;
  private textIsDeclared = false;
  /** Of `.text`, in case no directive declares it. */
  private textAlignment = 0;

  constructor(
    private readonly flavor: Flavor,
    private readonly context: FormatContext,
  ) {
    this.sections = new CoffSections(flavor, context.log);
    this.symbols = new CoffSymbols(this.sections, context.log);
    this.initialSection = this.sections.text;
    if (context.debugFormat) for (const name of [".debug$S", ".debug$T"]) this.sections.ensure(name, DEBUG);
    if (flavor === "win64") context.defineSymbol(IMAGE_BASE, { kind: "special", name: IMAGE_BASE });
  }

  beginPass(): void {
    this.sections.beginPass();
    this.handlers = [];
  }

  endFirstPass(): void {
    this.isFirstPass = false;
  }

  selectSection(argument: string): Section {
    return this.sections.select(argument);
  }

  alignSection(contents: Section, alignment: number, _inUse: boolean, offset: number): void {
    const section = this.sections.of(contents);
    const least = Math.min(alignment, LARGEST_ALIGNMENT);
    if (section) section.leastAlignment = Math.max(section.leastAlignment, least);
    else if (offset > 0) this.textAlignment = Math.max(this.textAlignment, least);
  }

  directive(name: string, argument: string): boolean {
    if (name === "export") {
      if (this.isFirstPass) this.addExport(argument);
      return true;
    }
    if (name !== "safeseh" || this.flavor !== "win32") return false;
    this.sections.ensure(".sxdata", HANDLERS);
    this.context.defer(() => this.handlers.push({ name: argument, site: this.context.log.site() }));
    return true;
  }

  declareSymbols(symbols: readonly ModuleSymbol[]): void {
    for (const symbol of symbols) this.symbols.declare(symbol);
  }

  write(module: Module, options: WriteOptions): WrittenFile {
    const { flavor, sections, symbols, initialSection } = this;
    this.textIsDeclared = sections.of(initialSection) !== undefined;
    if (!this.textIsDeclared && initialSection.size > 0)
      sections.ensure(".text").leastAlignment = this.textAlignment;
    const translator = new RelocationTranslator(flavor, sections, symbols, this.context.log);
    const relocations = new Map(sections.all.map((section) => [section, translator.translate(section)]));
    this.addHandlers();
    if (options.debugFormat) this.addCodeView(module, options, relocations);
    for (const name of this.exports)
      sections.ensure(".drectve").tail.push(byteStringToBytes(`-export:${name} `));
    if (flavor === "win32" && !symbols.named(FEATURES))
      symbols.add(FEATURES, 1, SectionNumber.Absolute, false);
    for (const section of sections.all) symbols.nameComdat(section);
    this.check(relocations);

    const [sourceName, time] = options.reproducible
      ? ["", 0]
      : [module.sourceName, options.now.getTime() / 1000];
    const file = new CoffFile({ flavor, sourceName, time, sections, symbols: symbols.all, relocations });
    const bytes = file.write();
    const placed = sections.all.map((section) => ({
      section: section.contents,
      address: 0,
      fileOffset: file.offsets.get(section),
      executable: (section.kind.flags & SectionFlag.Code) !== 0,
    }));
    return { bytes, sections: placed };
  }

  private addExport(name: string): void {
    if (!/^\S+$/.test(name)) return this.context.log.error("export takes the name of one symbol");
    this.sections.ensure(".drectve", INFORMATION);
    // NASM drops a repeated name, unless it repeats the last one.
    if (this.earlierExports.has(name)) return;
    this.earlierExports.add(this.exports.at(-1));
    this.exports.push(name);
  }

  /** `.sxdata` lists the exception handlers by their places in the symbol table. */
  private addHandlers(): void {
    const { sections, symbols } = this;
    const { log } = this.context;
    for (const { name, site } of this.handlers) {
      const symbol = symbols.named(name);
      log.moveTo(site);
      if (!symbol) {
        log.error(`safeseh needs a label of this file, or an extern that is used; '${name}' is neither`);
        continue;
      }
      symbol.type = FUNCTION_TYPE;
      const index = firstSymbolIndex(sections) + symbols.all.indexOf(symbol);
      sections.ensure(".sxdata").tail.push(new ByteWriter(4).u32(index).finish());
    }
  }

  private addCodeView(
    module: Module,
    options: WriteOptions,
    relocations: Map<CoffSection, CoffRelocation[]>,
  ): void {
    const { sections, symbols } = this;
    const [symbolSection, typeSection] = sections.all;
    const text = sections.all.find(({ contents }) => contents.name.startsWith(".text"));
    const { bytes, references } = new CodeViewSymbols(module, options, {
      is64Bit: this.flavor === "win64",
      log: this.context.log,
      symbols: symbols.placed,
      text: text?.contents,
      // NASM learns of an undeclared .text only after its first line.
      isCode: (contents, offset) =>
        ((sections.of(contents)?.kind.flags ?? 0) & SectionFlag.Execute) !== 0 &&
        (this.textIsDeclared || contents !== sections.text || offset !== 0),
    });
    symbolSection.tail.push(bytes);
    typeSection.tail.push(codeViewTypes());
    const sectionsByName = new Map(
      sections.all.map((section) => [section.contents.name, section] as const).reverse(),
    );
    for (const reference of references) {
      const target = sectionsByName.get(reference.name) ?? symbols.named(reference.name) ?? text;
      const offset = symbolSection.contents.size + reference.offset;
      relocations
        .get(symbolSection)
        ?.push(
          { offset, target, type: SECTION_OFFSET },
          { offset: offset + 4, target, type: SECTION_NUMBER },
        );
    }
  }

  private check(relocations: ReadonlyMap<CoffSection, CoffRelocation[]>): void {
    const { log } = this.context;
    if (log.entries.some(({ severity }) => severity === "error")) return;
    log.origin = undefined;
    if (relocations.size > MOST_SECTIONS) log.error(`COFF can hold at most ${MOST_SECTIONS} sections`);
    for (const [{ comdat, contents }, { length }] of relocations) {
      if (comdat?.selection === 0)
        log.error(
          `a section has 'comdat=5:${comdat.name}', but no section of another kind has that COMDAT name`,
        );
      if (this.flavor === "coff" && length >= MOST_RELOCATIONS)
        log.error(
          `${contents.name} has ${length} relocations, and coff allows fewer than ${MOST_RELOCATIONS}`,
        );
    }
  }
}

const MACROS = directiveMacros("export", { name: "safeseh", takes: "one" });

function coffFormat(name: Flavor, description: string): OutputFormat {
  const bits = name === "win64" ? 64 : 32;
  const isWindows = name !== "coff";
  return {
    name,
    description,
    extension: isWindows ? ".obj" : ".o",
    defaultBits: bits,
    addressSize: bits / 8,
    families: isWindows ? ["win", "coff"] : [],
    debugFormats: isWindows ? ["cv8"] : undefined,
    macros: MACROS,
    createWriter: (context) => new CoffWriter(name, context),
  };
}

export const win32 = coffFormat("win32", "COFF for 32-bit Windows");
export const win64 = coffFormat("win64", "COFF for 64-bit Windows");
export const coff = coffFormat("coff", "COFF for i386: DJGPP and older Unix systems");
