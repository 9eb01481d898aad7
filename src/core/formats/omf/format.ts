// OMF, the objects of DOS, OS/2 and 16-bit Windows, and of Borland's 32-bit tools.

import type { Anchor } from "../../object/anchor.ts";
import { isSpecialName, type Module, type ModuleSymbol, type Section } from "../../object/module.ts";
import { Timing } from "../../source/reporter.ts";
import { directiveMacros } from "../directive-macros.ts";
import type { FormatContext, FormatWriter, OutputFormat, WriteOptions, WrittenFile } from "../format.ts";
import { scattered } from "../pieces.ts";
import { DEFAULT_SEGMENT, Segment, Segments, withoutDots, wordsOf } from "../segmented/segments.ts";
import { readExport, readImport } from "./libraries.ts";
import { Group, OmfModule } from "./model.ts";
import { ALIGNMENTS, OmfFile } from "./object-file.ts";
import { declareSymbol } from "./symbols.ts";

const ASCENDING_ALIGNMENTS = ALIGNMENTS.toSorted((a, b) => a - b);

class OmfWriter implements FormatWriter {
  readonly initialSection: Segment;
  private readonly segments: Segments;
  private readonly module: OmfModule;
  /** Each `segment` directive of the last reading of the source, by the ordinal of its line. */
  private entered: { ordinal: number; segment: Segment }[] = [];
  private isNewPass = true;
  private isFirstPass = true;

  constructor(private readonly context: FormatContext) {
    this.segments = new Segments(context, {
      roundAlignment: (asked) => (asked > 0 ? ASCENDING_ALIGNMENTS.find((each) => each >= asked) : undefined),
      attribute: (segment, word) => this.applyAttribute(segment, word),
      declared: (segment) => this.module.groups.forEach((group) => this.admit(group, segment)),
    });
    this.module = new OmfModule(this.segments);
    this.initialSection = this.segments.first;
  }

  beginPass(): void {
    this.segments.beginPass();
    this.isNewPass = true;
  }

  endFirstPass(): void {
    this.isFirstPass = false;
  }

  selectSection(argument: string): Section {
    const segment = this.segments.select(argument);
    if (this.isNewPass) this.entered = [];
    this.isNewPass = false;
    this.entered.push({ ordinal: this.context.log.ordinal, segment });
    return segment;
  }

  bitsOf(section: Section): 16 | 32 {
    return (section as Segment).bits ?? 16;
  }

  alignSection(section: Section, alignment: number): void {
    this.segments.align(section as Segment, alignment);
  }

  segmentOf(anchor: Anchor): Anchor {
    const group = (anchor as Segment).frame === undefined ? this.module.groupOf.get(anchor) : undefined;
    return group ?? this.segments.baseOf(anchor);
  }

  directive(name: string, argument: string): boolean {
    const { module, context } = this;
    if (name === "uppercase") module.usesUpperCase = true;
    else if (!["group", "import", "export"].includes(name)) return false;
    else if (!this.isFirstPass) return true;
    else if (name === "group") this.declareGroup(argument);
    else if (name === "import") module.imports.push(...readImport(argument, context.log));
    else module.exports.push(...readExport(argument, context.log));
    return true;
  }

  /** NASM's obj swallows them all. Its own is `nodepend`, and no dependencies are written here anyway. */
  pragma(name: string): boolean {
    if (name.endsWith("fix")) this.context.log.hint(`as in NASM, obj ignores this; the flag --${name} works`);
    return true;
  }

  declareSymbols(symbols: readonly ModuleSymbol[]): void {
    const { segments, entered, context } = this;
    let passed = 0;
    for (const symbol of symbols) {
      context.log.moveTo(symbol.site);
      while (entered[passed]?.ordinal < symbol.site.ordinal) passed++;
      segments.declareDefault(symbol.anchor === segments.first && !isSpecialName(symbol.name));
      declareSymbol(this.module, symbol, entered[passed - 1]?.segment, context);
    }
  }

  write(source: Module, options: WriteOptions): WrittenFile {
    this.declareDefaultLate(source);
    const { log } = this.context;
    const bytes = new OmfFile(this.module, log).write(source, options);
    if (log.entries.every(({ severity }) => severity !== "error")) this.checkDeclarations();
    return { bytes, sections: this.segments.all.map(scattered) };
  }

  private applyAttribute(segment: Segment, word: string): void {
    const { groups, groupOf, classes, overlays } = this.module;
    const [, key, value] = /^(class|overlay)=(.*)$/is.exec(word) ?? [];
    if (key) (key.toLowerCase() === "class" ? classes : overlays).set(segment, value);
    else if (/^stack$/i.test(word)) segment.combination = "stack";
    else if (/^flat$/i.test(word)) groupOf.set(segment, groups.get("FLAT") ?? this.addGroup("FLAT", []));
  }

  private declareGroup(argument: string): void {
    const [name, ...members] = wordsOf(withoutDots(argument));
    if (this.module.groups.has(name)) this.context.log.error(`the group ${name} is already declared`);
    else this.addGroup(name, members);
  }

  private addGroup(name: string, members: readonly string[]): Group {
    const { module, segments } = this;
    const awaited = members.filter((member) => !segments.named(member));
    const group = new Group(name, module.groups.size + 1, awaited, this.context.log.site());
    module.groups.set(name, group);
    segments.defineSymbol(name, group);
    for (const segment of members.map((member) => segments.named(member)))
      if (segment) this.join(group, segment);
    return group;
  }

  /** Lets a new segment into a group that named it beforehand. */
  private admit(group: Group, segment: Segment): void {
    for (const name of group.awaited) if (name === segment.name) this.join(group, segment);
    group.awaited = group.awaited.filter((name) => name !== segment.name);
  }

  private join(group: Group, segment: Segment): void {
    const earlier = this.module.groupOf.get(segment);
    group.members.push(segment);
    if (!earlier) return void this.module.groupOf.set(segment, group);
    const message = `${segment.name} is already in the group ${earlier.name}, which its labels count from`;
    this.context.log.warn("other", message, undefined, Timing.FirstPass);
  }

  /** With no label in it, the default segment gets its symbol only in the final pass, which NASM refuses. */
  private declareDefaultLate({ spans }: Module): void {
    const { log } = this.context;
    if (this.segments.all.length > 0 || this.segments.first.size === 0) return;
    log.origin = spans.count > 0 ? spans.origin(0) : undefined;
    const advice = "start with a line such as 'segment code', or with a label";
    log.warn("label-redef-late", `this declares ${DEFAULT_SEGMENT} in the final pass; ${advice}`);
    this.segments.declareDefault(true);
  }

  /** NASM gives these errors last and with no line, so a note points at it. */
  private checkDeclarations(): void {
    const { log } = this.context;
    const { groups, start } = this.module;
    const report = (message: string, { origin }: Group["site"]): void => {
      log.error(message);
      log.noteSince(log.entries.length - 1, "it is declared here", origin);
    };
    log.origin = undefined;
    for (const { name, awaited, site } of groups.values())
      for (const member of awaited) report(`the group ${name} has '${member}', which is not a segment`, site);
    if (start?.anchor && !(start.anchor instanceof Segment && start.anchor.index > 0))
      report("..start must be in a segment of this module", start.site);
  }
}

export const obj: OutputFormat = {
  name: "obj",
  description: "OMF objects: DOS, OS/2 and 16-bit Windows",
  extension: ".obj",
  defaultBits: 16,
  addressSize: 4,
  families: [],
  debugFormats: ["borland"],
  allowsHoles: true,
  needsLines: true,
  macros: directiveMacros("group", { name: "uppercase", takes: "ignored" }, "export", "import"),
  createWriter: (context) => new OmfWriter(context),
};
