// The dbg format: text that shows what the assembler hands to an output format.

import type { Anchor } from "../object/anchor.ts";
import { type Module, type ModuleSymbol, type Relocation, Section } from "../object/module.ts";
import type { Site } from "../source/diagnostic-log.ts";
import type { Integer } from "../source/integer.ts";
import type { Origin } from "../source/origin.ts";
import { readNumber } from "../syntax/numbers.ts";
import { ByteWriter } from "./byte-writer.ts";
import { directiveMacros } from "./directive-macros.ts";
import type { FormatContext, FormatWriter, OutputFormat, WrittenFile } from "./format.ts";
import { hex, hexBytes, signedHex, withOffset } from "./numbers.ts";
import { scattered } from "./pieces.ts";
import { SegmentBases } from "./segmented/bases.ts";

const LINE_BYTES = 16;

function placeOf(origin: Origin | undefined): string {
  return origin ? `${origin.outermost.path}:${origin.outermost.line}` : "";
}

function describeAnchor({ kind, name }: Anchor): string {
  return kind === "segment" ? `seg ${name}` : name;
}

function describeAddress(anchor: Anchor | undefined, offset: Integer): string {
  return anchor ? withOffset(describeAnchor(anchor), offset) : signedHex(offset);
}

function describeSymbol({ name, linkage, anchor, value, attributes }: ModuleSymbol): string {
  const meaning = linkage === "common" ? `, size ${value}` : ` = ${describeAddress(anchor, value)}`;
  return `${linkage} ${name}${attributes ? `:${attributes}` : ""}${linkage === "extern" ? "" : meaning}`;
}

function describeRelocation({ target, addend, size, signed, wrt, relativeTo }: Relocation): string {
  const frame = wrt ? ` wrt ${wrt.name}` : "";
  const kind = relativeTo === undefined ? (signed ? ", signed" : "") : `, relative to 0x${hex(relativeTo)}`;
  return `${describeAddress(target, addend)}${frame}, size ${size}${kind}`;
}

class TraceWriter implements FormatWriter {
  readonly initialSection = new Section(".text", true);
  private readonly sections = new Map([[".text", this.initialSection]]);
  private readonly bases = new SegmentBases();
  private readonly text = new ByteWriter();
  /** Of the last reading of the source. */
  private directives: { site: Site; text: string }[] = [];
  private isNewPass = true;
  /** Of each statement. */
  private mostBytes = 128;

  constructor(private readonly context: FormatContext) {}

  beginPass(): void {
    this.isNewPass = true;
  }

  selectSection(argument: string): Section {
    const [name] = argument.split(/[ \t]/, 1);
    const section = this.sections.get(name) ?? new Section(name, true);
    this.sections.set(name, section);
    this.directive("section", argument);
    return section;
  }

  alignSection(section: Section, alignment: number): void {
    this.directives.push({ site: this.context.log.site(), text: `align ${section.name} to ${alignment}` });
  }

  directive(name: string, argument: string): boolean {
    if (this.isNewPass) this.directives = [];
    this.isNewPass = false;
    this.directives.push({ site: this.context.log.site(), text: argument ? `${name} ${argument}` : name });
    return true;
  }

  pragma(name: string, value: string): boolean {
    const size = /^unlimited$/i.test(value) ? Infinity : Number(readNumber(value)?.value ?? -1);
    if (name === "maxdump" && size >= 0) this.mostBytes = size;
    else if (name === "maxdump")
      this.context.log.warn("pragma-bad", `maxdump takes a number or 'unlimited', not '${value}'`);
    this.directive(`pragma ${name}`, value);
    // Prefixes and suffixes are left to the assembler.
    return !name.endsWith("fix");
  }

  segmentOf(anchor: Anchor): Anchor {
    return this.bases.of(anchor);
  }

  declareSymbols(): void {
    // Any name and any attributes will do.
  }

  write(module: Module): WrittenFile {
    const sections = [...this.sections.values()];
    this.line(`asmpad trace of ${module.sourceName}\n\ndirectives`);
    for (const { site, text } of this.directives.sort((a, b) => a.site.ordinal - b.site.ordinal))
      this.line(`  ${text}`, site.origin);
    this.line("\nsymbols");
    for (const symbol of module.symbols) this.line(`  ${describeSymbol(symbol)}`, symbol.site.origin);
    const statements = new Map(sections.map((section): [Section, number[]] => [section, []]));
    for (let entry = 0; entry < module.spans.count; entry++)
      statements.get(module.spans.section(entry))?.push(entry);
    for (const [section, entries] of statements) this.writeSection(section, entries, module);
    return { bytes: this.text.finish(), sections: sections.map(scattered) };
  }

  private writeSection(section: Section, entries: readonly number[], { spans }: Module): void {
    const holes = new Map(section.reservations.map(({ offset, size }) => [offset, size]));
    this.line(`\nsection ${section.name}, size ${section.size}`);
    for (const entry of entries) {
      const [offset, size, origin] = [spans.offset(entry), spans.size(entry), spans.origin(entry)];
      if (holes.get(offset) === size) this.line(`  ${hex(offset, 8)}  reserve ${size}`, origin);
      else this.writeBytes(section.bytes.subarray(offset, offset + size), offset, origin);
    }
    if (section.relocations.length > 0) this.line(`\nrelocations of ${section.name}`);
    for (const each of section.relocations)
      this.line(`  ${hex(each.offset, 8)}  ${describeRelocation(each)}`, each.site.origin);
  }

  private writeBytes(bytes: Uint8Array, offset: number, origin: Origin): void {
    const shown = bytes.subarray(0, this.mostBytes);
    for (let at = 0; at < shown.length; at += LINE_BYTES)
      this.line(`  ${hex(offset + at, 8)}  ${hexBytes(shown.subarray(at, at + LINE_BYTES), " ")}`, origin);
    if (shown.length < bytes.length)
      this.line(`  ${hex(offset + shown.length, 8)}  and ${bytes.length - shown.length} more`, origin);
  }

  private line(text: string, origin?: Origin): void {
    const { log, limits } = this.context;
    this.text.byteString(origin ? `${text.padEnd(60)} ; ${placeOf(origin)}\n` : `${text}\n`);
    if (this.text.length > limits.outputBytes)
      log.fatal(`the trace passes the limit of ${limits.outputBytes} bytes`);
  }
}

export const dbg: OutputFormat = {
  name: "dbg",
  description: "a readable trace of directives, symbols, bytes and relocations",
  extension: ".dbg",
  defaultBits: 16,
  addressSize: 8,
  families: [],
  debugFormats: ["debug"],
  allowsHoles: true,
  needsLines: true,
  macros: directiveMacros("group", { name: "uppercase", takes: "ignored" }, "export", "import", "org"),
  createWriter: (context) => new TraceWriter(context),
};
