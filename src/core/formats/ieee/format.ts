// IEEE-695 objects, in the variant of LADsoft's tools.

import type { Anchor } from "../../object/anchor.ts";
import {
  isShared,
  isSpecialName,
  type Module,
  type ModuleSymbol,
  type Section,
} from "../../object/module.ts";
import { low32 } from "../../source/integer.ts";
import type { FormatContext, FormatWriter, OutputFormat, WriteOptions, WrittenFile } from "../format.ts";
import { scattered } from "../pieces.ts";
import { lineNumbers, producerOf, typesOfLabels } from "../segmented/debugging.ts";
import { Segment, Segments, upperCase } from "../segmented/segments.ts";
import { CommandFile, counted, type Load, number, sizeOf } from "./commands.ts";
import { address, Contents } from "./contents.ts";

const LARGEST_ALIGNMENT = 256;
const COMBINATIONS: Readonly<Record<string, string>> = { public: "C", private: "S", common: "M" };
const TYPE_CODES = { integers: { 1: 1, 2: 3, 4: 5, 8: 10, 10: 11 }, float: 9, label: 0x10 };

function timestamp(now: Date): string {
  const parts = [now.getMonth() + 1, now.getDate(), now.getHours(), now.getMinutes(), now.getSeconds()];
  return now.getFullYear() + parts.map((part) => String(part).padStart(2, "0")).join("");
}

class IeeeWriter implements FormatWriter {
  readonly initialSection: Segment;
  private readonly segments: Segments;
  private readonly contents: Contents;
  private readonly file = new CommandFile();
  private readonly labels: ModuleSymbol[] = [];
  private readonly externals: ModuleSymbol[] = [];
  /** The type of each label, if there is debug information. */
  private readonly types = new Map<ModuleSymbol, string>();
  private start: ModuleSymbol | undefined = undefined;
  private usesUpperCase = false;

  constructor(private readonly context: FormatContext) {
    this.segments = new Segments(context, {
      roundAlignment: (asked) => (asked >= 0 && asked <= LARGEST_ALIGNMENT ? asked || 1 : undefined),
    });
    this.contents = new Contents(this.segments, context.log);
    this.initialSection = this.segments.first;
    if (context.debugFormat)
      this.segments.all.push(Object.assign(new Segment(), { name: "??LINE", index: 1 }));
  }

  beginPass(): void {
    this.segments.beginPass();
  }

  selectSection(argument: string): Section {
    return this.segments.select(argument);
  }

  bitsOf(section: Section, bitsNow: number): 16 | 32 {
    return ((section as Segment).bits ??= bitsNow === 32 ? 32 : 16);
  }

  alignSection(section: Section, alignment: number): void {
    this.segments.align(section as Segment, alignment);
  }

  segmentOf(anchor: Anchor): Anchor {
    return this.segments.baseOf(anchor);
  }

  directive(name: string): boolean {
    this.usesUpperCase ||= name === "uppercase";
    return name === "uppercase";
  }

  declareSymbols(symbols: readonly ModuleSymbol[]): void {
    const { log } = this.context;
    for (const symbol of symbols) {
      const { name, anchor, attributes, linkage } = symbol;
      log.moveTo(symbol.site);
      if (attributes) log.error(`ieee has no attributes of symbols, such as ':${attributes}'`);
      this.segments.declareDefault(anchor === this.initialSection);
      if (name === "..start") this.start = symbol;
      if (isSpecialName(name) || anchor?.kind === "segment") continue;
      if (anchor instanceof Segment) this.labels.push(symbol);
      // NASM lists a global that is a plain number among the externs.
      else if (isShared(linkage)) this.contents.externals.set(anchor, this.externals.push(symbol));
    }
  }

  write(module: Module, options: WriteOptions): WrittenFile {
    const { file, segments, contents } = this;
    segments.declareDefault(this.initialSection.size > 0);
    const { files, lines } = options.debugFormat ? lineNumbers(module) : { files: [], lines: [] };
    const loads = segments.all.map((segment) => contents.ofSegment(segment));
    if (options.debugFormat) loads[0] = contents.ofLines(lines);

    file.add(`MBFNASM,${counted(module.sourceName)}`, `CO0,${counted(producerOf(options))}`);
    file.add("AD8,4,L", `DT${timestamp(options.now)}`);
    for (const path of files) file.add(`C0105,${counted(path)}`);
    file.add(`CO101,${counted("ENDHEAD")}`);
    file.checksum();
    segments.all.forEach((segment, at) => this.writeSegment(segment, loads[at]));
    this.writeStart();
    file.checksum();
    this.writeSymbols(module, options.debugFormat !== undefined);
    loads.forEach((each, at) => this.writeLoads(at + 1, each));
    file.add("ME");
    return { bytes: file.finish(), sections: segments.all.map(scattered) };
  }

  private nameField(name: string): string {
    return counted(this.usesUpperCase ? upperCase(name) : name);
  }

  private writeSegment(
    { name, index, frame, combination, alignment }: Segment,
    loads: readonly Load[],
  ): void {
    const id = number(index);
    const size = loads.reduce((total, load) => total + sizeOf(load), 0);
    this.file.add(`ST${id},${frame === undefined ? COMBINATIONS[combination] : "A"},${this.nameField(name)}`);
    if (frame === undefined) this.file.add(`SA${id},${number(alignment)}`, `ASS${id},${number(size)}`);
    else this.file.add(`ASL${id},${number(16 * frame)}`);
  }

  private writeStart(): void {
    if (!this.start) return;
    const { anchor, value, site } = this.start;
    if (anchor instanceof Segment) return this.file.add(`ASG,${address(anchor, low32(value))}`);
    this.context.log.moveTo(site);
    this.context.log.error("..start must be in a segment of this module");
  }

  private writeSymbols(module: Module, isDebugging: boolean): void {
    const { file } = this;
    const arrays = isDebugging ? this.assignTypes(module) : [];
    const labels = this.labels.toSorted((a, b) => (a.anchor as Segment).index - (b.anchor as Segment).index);
    this.writeLabels(
      "I",
      labels.filter(({ linkage }) => linkage === "global"),
    );
    this.externals.forEach(({ name }, at) => file.add(`NX${number(at + 1)},${this.nameField(name)}`));
    file.checksum();
    file.add(`CO100,${counted("ENDSYM")}`);
    arrays.forEach((array, at) => file.add(`TY${number(at + 1)},20,${array}`));
    if (isDebugging)
      this.writeLabels(
        "N",
        labels.filter(({ linkage }) => linkage !== "global"),
      );
  }

  /** Gives the element and the length of each array type. */
  private assignTypes(module: Module): string[] {
    const arrays: string[] = [];
    for (const [at, { code, count }] of typesOfLabels(this.labels, module, TYPE_CODES).entries()) {
      if (count > 1) arrays.push(`${number(code)},${number(count)}`);
      this.types.set(this.labels[at], count > 1 ? `T${number(arrays.length)}` : number(code));
    }
    return arrays;
  }

  /** `letter` is I for public symbols, and N for local ones. */
  private writeLabels(letter: string, labels: readonly ModuleSymbol[]): void {
    labels.forEach((label, at) => {
      const id = letter + number(at + 1);
      const type = this.types.get(label);
      this.file.add(`N${id},${this.nameField(label.name)}`);
      this.file.add(`AS${id},${address(label.anchor as Segment, low32(label.value))}`);
      if (type) this.file.add(`AT${id},${type}`);
    });
  }

  private writeLoads(index: number, loads: readonly Load[]): void {
    if (loads.length === 0) return;
    this.file.add(`SB${number(index)}`);
    this.file.load(loads);
    this.file.checksum();
  }
}

export const ieee: OutputFormat = {
  name: "ieee",
  description: "IEEE-695 objects, in LADsoft's variant",
  extension: ".o",
  defaultBits: 16,
  addressSize: 4,
  families: [],
  debugFormats: ["ladsoft"],
  allowsHoles: true,
  macros: { directives: [] },
  createWriter: (context) => new IeeeWriter(context),
};
