// DWARF for assembly is a line table, and one compilation unit that points to it.

import type { Module, Section } from "../../object/module.ts";
import type { WriteOptions } from "../format.ts";
import { DebugSection } from "./debug-section.ts";
import { ASSEMBLY_LANGUAGE, Attribute, Form, Tag } from "./dwarf-constants.ts";
import { type Sequence, sequencesOf, writeLineTable } from "./dwarf-lines.ts";
import { numberFiles, sourceLines, splitPath } from "./source-lines.ts";

interface DwarfTarget {
  readonly version: number;
  readonly addressSize: number;
  readonly storesAddends: boolean;
  /** What tells the sequences of code apart. Undefined for data. */
  readonly sequenceAt: (section: Section, offset: number) => object | undefined;
}

/** A string, a number, or an address: a section and an offset in it. */
type Property = readonly [Attribute, Form, string | number | readonly [Section | DebugSection, number]];

type Names = "aranges" | "info" | "abbrev" | "line" | "str";
type DwarfSections = Readonly<Record<Names, DebugSection>>;

function createSections({ storesAddends }: DwarfTarget): DwarfSections {
  const [aranges, info, abbrev, line, str] = ["aranges", "info", "abbrev", "line", "str"].map(
    (name) => new DebugSection(`.debug_${name}`, storesAddends),
  );
  return { aranges, info, abbrev, line, str };
}

function producer({ reproducible }: WriteOptions): string {
  return reproducible ? "NASM" : "asmpad";
}

function totalSize(sequences: readonly Sequence[]): number {
  return sequences.reduce((sum, { section }) => sum + section.size, 0);
}

/** The sections stay empty if there is no code. */
export function elfDwarf(module: Module, options: WriteOptions, target: DwarfTarget): DwarfSections {
  const sections = createSections(target);
  const lines = sourceLines(module);
  const sequences = sequencesOf(lines, target.sequenceAt);
  if (sequences.length === 0) return sections;
  const fileNumbers = numberFiles(lines);
  const files = [...fileNumbers.keys()].map((name) => ({ name, folder: 0 }));
  writeLineTable(sections.line, { ...target, ...options, folders: [], files, fileNumbers, sequences });
  writeRanges(sections, sequences, target.addressSize);
  const start = sequences[0].section;
  const unit: Property[] = [
    [Attribute.LowAddress, Form.Address, [start, 0]],
    [Attribute.HighAddress, Form.Address, [start, totalSize(sequences)]],
    [Attribute.LineProgram, Form.Data4, [sections.line, 0]],
    [Attribute.Name, Form.String, module.sourceName],
    [Attribute.Directory, Form.String, splitPath(options.realPath(module.sourceName))[0]],
    [Attribute.Producer, Form.String, producer(options)],
    [Attribute.Language, Form.Data2, ASSEMBLY_LANGUAGE],
  ];
  const subprogram: Property[] = [
    [Attribute.LowAddress, Form.Address, [start, 0]],
    [Attribute.FrameBase, Form.Data4, 0],
  ];
  writeUnit(sections, target, unit, subprogram);
  return sections;
}

/** NASM gives these no relocations, so their addresses count from 0. */
export function machoDwarf(module: Module, options: WriteOptions, target: DwarfTarget): DwarfSections {
  const sections = createSections(target);
  const lines = sourceLines(module);
  const sequences = sequencesOf(lines, target.sequenceAt);
  const fileNumbers = numberFiles(lines);
  const paths = [...fileNumbers.keys()].map(splitPath);
  const folders = [...new Set(paths.map(([folder]) => folder))];
  const files = paths.map(([folder, name]) => ({ name, folder: folders.indexOf(folder) }));
  writeLineTable(sections.line, { ...target, ...options, folders, files, fileNumbers, sequences });
  const stringAt = (text: string): number => sections.str.text(text).length - text.length - 1;
  const [folder, name] = splitPath(options.realPath(module.sourceName));
  const unit: Property[] = [
    [Attribute.Producer, Form.StringOffset, stringAt(producer(options))],
    [Attribute.Language, Form.Data2, ASSEMBLY_LANGUAGE],
    [Attribute.Name, Form.StringOffset, stringAt(name)],
    [Attribute.Directory, Form.StringOffset, stringAt(folder)],
    [Attribute.LineProgram, Form.Data4, 0],
    [Attribute.LowAddress, Form.Address, 0],
    [Attribute.HighAddress, Form.Address, totalSize(sequences)],
  ];
  const subprogram: Property[] = [
    [Attribute.LowAddress, Form.Address, 0],
    [Attribute.FrameBase, Form.Address, 0],
  ];
  writeUnit(sections, target, unit, subprogram);
  return sections;
}

function writeRanges({ aranges, info }: DwarfSections, sequences: Sequence[], addressSize: number): void {
  aranges.counted(() => {
    aranges.u16(2).address(4, info).u8(addressSize).zeros(5);
    for (const { section } of sequences)
      aranges.address(addressSize, section).word(addressSize, section.size);
    aranges.zeros(2 * addressSize);
  });
}

/** A compilation unit with one child, and the abbreviations that say what properties each has. */
function writeUnit(sections: DwarfSections, target: DwarfTarget, unit: Property[], child: Property[]): void {
  const { info, abbrev } = sections;
  const { version, addressSize } = target;
  const writeEntry = (code: number, tag: Tag, properties: Property[]): void => {
    abbrev.bytes([code, tag, Number(tag === Tag.CompileUnit)]);
    info.u8(code);
    for (const [attribute, form, value] of properties) {
      abbrev.u8(attribute).u8(form);
      const size = form === Form.Address ? addressSize : 4;
      if (typeof value === "string") info.text(value);
      else if (typeof value === "object") info.address(size, ...value);
      else if (form === Form.Data2) info.u16(value);
      else info.word(size, value);
    }
    abbrev.u16(0);
  };
  info.counted(() => {
    info.u16(version).address(4, abbrev).u8(addressSize);
    writeEntry(1, Tag.CompileUnit, unit);
    writeEntry(2, Tag.Subprogram, child);
    // NASM's frame base is as wide as an address whatever its form says. The spare bytes end the list.
    info.zeros(child[1][1] === Form.Data4 ? addressSize - 3 : 1);
  });
  abbrev.u8(0);
}
