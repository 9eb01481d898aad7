// RDOFF, version 2: a header of typed records, then the segments. The three sections are segments
// 0 to 2, and each extern or common symbol counts as a further one.

import type { Anchor } from "../../object/anchor.ts";
import { isShared, isSpecialName, type ModuleSymbol, type Relocation, Section } from "../../object/module.ts";
import { storeInteger, subtract } from "../../source/integer.ts";
import { readNumber } from "../../syntax/numbers.ts";
import { ByteWriter } from "../byte-writer.ts";
import { directiveMacros } from "../directive-macros.ts";
import type { OutputFormat, WrittenFile } from "../format.ts";
import { ThreeSectionWriter } from "./base-writer.ts";

const enum RecordKind {
  Relocation = 1,
  Import = 2,
  Export = 3,
  Library = 4,
  Reservation = 5,
  SegmentRelocation = 6,
  FarImport = 7,
  ModuleName = 8,
  Common = 10,
}

const SYMBOL_FLAGS: ReadonlyMap<string, number> = new Map(
  Object.entries({ data: 1, object: 1, proc: 2, function: 2, export: 4, import: 8, near: 0, far: 0 }),
);
const RELATIVE = 0x40;
const LONGEST_RECORD = 255;
const LONGEST_MODULE_NAME = 127;
const SEGMENT_HEADER_SIZE = 10;

class RdfWriter extends ThreeSectionWriter {
  private readonly header = new ByteWriter();
  private readonly numbers = new Map<Anchor | undefined, number>(this.sections.map((each, at) => [each, at]));
  private isFirstPass = true;

  override directive(name: string, argument = ""): boolean {
    if (name !== "library" && name !== "module") return false;
    if (argument === "" || argument.length > LONGEST_MODULE_NAME)
      this.context.log.error(`${name} takes a name of 1 to ${LONGEST_MODULE_NAME} bytes`);
    else if (this.isFirstPass)
      this.addNamed(
        name === "module" ? RecordKind.ModuleName : RecordKind.Library,
        new ByteWriter(),
        argument,
      );
    return true;
  }

  endFirstPass(): void {
    this.isFirstPass = false;
  }

  write(): WrittenFile {
    const { text, data, bss, header } = this;
    const fields = [text, data].flatMap((section) =>
      section.relocations.map((field) => ({ section, field })),
    );
    fields.sort((a, b) => a.field.site.ordinal - b.field.site.ordinal);
    for (const { section, field } of fields) this.addRelocation(section, field);
    if (bss.size > 0) this.add(RecordKind.Reservation, new ByteWriter().u32(bss.size));

    const file = new ByteWriter().byteString("RDOFF2");
    file.u32(4 + header.length + text.size + data.size + 3 * SEGMENT_HEADER_SIZE);
    file.u32(header.length).bytes(header.finish());
    const offsets = [text, data].map(({ bytes }, number) => {
      const type = number + 1;
      return file.u16(type).u16(number).u16(0).u32(bytes.length).bytes(bytes).length - bytes.length;
    });
    return { bytes: file.zeros(SEGMENT_HEADER_SIZE).finish(), sections: this.placed(...offsets) };
  }

  protected declare(symbol: ModuleSymbol): void {
    const { name, anchor, linkage, value, attributes = "" } = symbol;
    const { numbers } = this;
    if (isSpecialName(name)) return this.refuseSpecialName(name);
    if (!isShared(linkage)) return;
    if (linkage !== "global") numbers.set(anchor, numbers.size);
    const number = numbers.get(anchor) ?? 0;
    const body = new ByteWriter();
    if (number > 0xffff) this.context.log.fatal("rdf has room for only 65533 extern and common symbols");
    if (linkage === "common")
      return this.addNamed(
        RecordKind.Common,
        body.u16(number).u32(value).u16(this.alignmentIn(attributes)),
        name,
      );
    const words = attributes.toLowerCase().match(/[^ \t]+/g) ?? [];
    body.u8(this.flagsIn(words, linkage));
    if (linkage === "extern")
      this.addNamed(
        words.some((word) => word === "far") ? RecordKind.FarImport : RecordKind.Import,
        body.u16(number),
        name,
      );
    else if (anchor instanceof Section) this.addNamed(RecordKind.Export, body.u8(number).u32(value), name);
    else this.context.log.error(`rdf can export only an address in this module, and '${name}' is not one`);
  }

  private flagsIn(words: readonly string[], linkage: string): number {
    const opposite = linkage === "extern" ? "export" : "import";
    const wrong = words.find((word) => word === opposite || !SYMBOL_FLAGS.has(word));
    if (wrong) this.context.log.error(`in rdf, ${linkage} does not take '${wrong}'`);
    return words.reduce((flags, word) => flags | (SYMBOL_FLAGS.get(word) ?? 0), 0);
  }

  private alignmentIn(attributes: string): number {
    const alignment = attributes === "" ? 0 : Number(readNumber(attributes)?.value ?? -1);
    if (alignment < 0 || alignment > 0x8000 || alignment & (alignment - 1))
      this.context.log.error(
        `a common symbol's alignment is a power of two up to 32768, not '${attributes}'`,
      );
    return alignment;
  }

  private addRelocation(section: Section, relocation: Relocation): void {
    const { target, offset, size, relativeTo } = relocation;
    const owner = this.bases.ownerOf(target);
    const number = this.numbers.get(owner ?? target);
    if (relocation.wrt) return this.refuse(relocation, "use for 'wrt'");
    if (number === undefined || (owner && relativeTo !== undefined))
      return this.refuse(relocation, "relative references to a fixed address or a segment");
    storeInteger(section.bytes, offset, subtract(relocation.addend, relativeTo ?? 0), size);
    const place = this.sections.indexOf(section) + (relativeTo === undefined ? 0 : RELATIVE);
    const body = new ByteWriter(8).u8(place).u32(offset).u8(size).u16(number);
    this.add(owner ? RecordKind.SegmentRelocation : RecordKind.Relocation, body);
  }

  private addNamed(kind: RecordKind, body: ByteWriter, name: string): void {
    const room = LONGEST_RECORD - body.length - 1;
    if (name.length > room) this.context.log.error(`in rdf, this name can have at most ${room} bytes`);
    else this.add(kind, body.text(name));
  }

  private add(kind: RecordKind, body: ByteWriter): void {
    this.header.u8(kind).u8(body.length).bytes(body.finish());
  }
}

export const rdf: OutputFormat = {
  name: "rdf",
  description: "RDOFF 2, the object format of NASM before 2.16",
  extension: ".rdf",
  defaultBits: 32,
  addressSize: 8,
  families: [],
  macros: directiveMacros("library", "module"),
  createWriter: (context) => new RdfWriter("rdf", context),
};
