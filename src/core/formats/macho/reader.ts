import {
  SectionFlag as ElfFlag,
  SectionIndex,
  SectionType,
  SymbolBinding,
  SymbolType as ElfType,
} from "../elf/constants.ts";
import type { ElfFile, ElfSection } from "../elf/reader.ts";
import { numberAt, type WordSize } from "../fields.ts";
import {
  bytesIn,
  ForeignReader,
  type ForeignRelocation,
  type ForeignSymbol,
  type RawRecord,
} from "../foreign-object.ts";
import { CORRUPT_NAME } from "../name-table.ts";
import {
  MAGIC,
  NAME_SIZE,
  PROCESSOR,
  SectionFlag,
  SEGMENT_COMMAND,
  SYMBOLS_COMMAND,
  SymbolType,
} from "./constants.ts";
import { COMMAND, HEADER, RELOCATION, SECTION, SEGMENT, SYMBOL, SYMBOLS } from "./records.ts";

type SectionRecord = RawRecord<keyof (typeof SECTION)[WordSize]>;

const TYPE_NAMES = {
  4: "VANILLA PAIR SECTDIFF PB_LA_PTR LOCAL_SECTDIFF TLV".split(" ").map((name) => `GENERIC_RELOC_${name}`),
  8: "UNSIGNED SIGNED BRANCH GOT_LOAD GOT SUBTRACTOR SIGNED_1 SIGNED_2 SIGNED_4 TLV"
    .split(" ")
    .map((name) => `X86_64_RELOC_${name}`),
};
const LETTERS: Readonly<Partial<Record<string, string>>> = {
  "__TEXT,__text": "t",
  "__DATA,__data": "d",
  "__DATA,__bss": "b",
};
/** The kinds of section that have no bytes in the file: plain, huge and thread-local zeros. */
const ZERO_KINDS = [SectionFlag.Zeros, 0xc, 0x12];
/** In a relocation's address: its fields are laid out in another way, and it names an address, not a symbol. */
const SCATTERED = 2 ** 31;

function wordSizeOf(bytes: Uint8Array): WordSize | undefined {
  return ([4, 8] as const).find((size) => numberAt(bytes, 0, 4) === MAGIC[size]);
}

export function isMacho(bytes: Uint8Array): boolean {
  return wordSizeOf(bytes) !== undefined;
}

export function readMacho(bytes: Uint8Array): ElfFile {
  return new MachoReader(bytes, wordSizeOf(bytes) ?? 8).read();
}

class MachoReader extends ForeignReader {
  private readonly sectionRecords: SectionRecord[] = [];
  private symbolRecords: RawRecord<keyof (typeof SYMBOL)[WordSize]>[] = [];

  constructor(
    bytes: Uint8Array,
    private readonly wordSize: WordSize,
  ) {
    super(bytes);
  }

  read(): ElfFile {
    const { wordSize } = this;
    for (const { values, texts } of this.table({ kind: "header", title: "Header" }, HEADER, 0, 1)) {
      if (values.cputype === PROCESSOR[wordSize]) {
        texts.cputype = wordSize === 8 ? "x86-64" : "i386";
        this.readCommands(values.ncmds);
      } else this.fault(4, "the file is not for x86, and other processors are not supported");
    }
    const symbols = this.symbolRecords.map((record) => this.readSymbol(record));
    const relocations = this.sectionRecords.map(
      (record, at) => [at + 1, this.readRelocations(record, this.sections[at + 1], symbols)] as const,
    );
    const formatName = wordSize === 8 ? "mach-o-x86-64" : "mach-o-i386";
    return this.finish(wordSize, {
      family: "Mach-O",
      formatName,
      symbols,
      relocations: new Map(relocations),
    });
  }

  private readCommands(count: number): void {
    const { wordSize } = this;
    for (let index = 0, at = 24 + wordSize; index < count; index++) {
      const [command, size] = [at, at + 4].map((offset) => Number(this.number(offset, 4)));
      if (size < 8 || at + size > this.bytes.length) return this.fault(at, `command ${index} is cut short`);
      const heading = { kind: "segments", title: `Command ${index}` } as const;
      if (command === SEGMENT_COMMAND[wordSize]) {
        for (const { values, texts } of this.table(heading, SEGMENT[wordSize], at, 1)) {
          Object.assign(texts, { cmd: "segment", segname: this.text(at + 8, NAME_SIZE) });
          const records = this.table(
            { kind: "sections", title: "Sections" },
            SECTION[wordSize],
            at + 40 + 4 * wordSize,
            values.nsects,
          );
          for (const record of records) this.readSection(record);
        }
      } else if (command === SYMBOLS_COMMAND) {
        for (const { values, texts } of this.table(heading, SYMBOLS, at, 1)) {
          texts.cmd = "symbols";
          this.symbolRecords = this.table(
            { kind: "symbols", title: "Symbols" },
            SYMBOL[wordSize],
            values.symoff,
            values.nsyms,
          );
          this.readNames(values.stroff, values.strsize);
        }
      } else this.table(heading, COMMAND, at, 1);
      at += size;
    }
  }

  private readSection(record: SectionRecord): void {
    const { values, texts } = record;
    const [sectname, segname] = [0, NAME_SIZE].map((offset) => this.text(record.offset + offset, NAME_SIZE));
    const alignment = 2 ** Math.min(values.align, 63);
    Object.assign(texts, { sectname, segname, align: `${alignment}` });
    const isCode = values.flags & (SectionFlag.SomeCode | SectionFlag.OnlyCode);
    const access = isCode ? ElfFlag.Execute : segname === "__TEXT" ? 0 : ElfFlag.Write;
    const flags = values.flags & SectionFlag.Debug ? 0 : ElfFlag.Allocate | access;
    const address = this.number(record.offset + 2 * NAME_SIZE, this.wordSize);
    const facts = {
      name: `${segname},${sectname}`,
      flags,
      address,
      offset: values.offset,
      size: values.size,
      alignment,
    };
    const type = ZERO_KINDS.includes(values.flags & 0xff) ? SectionType.NoBits : SectionType.ProgramBits;
    record.target = bytesIn(this.addSection(facts, type), 0, values.size);
    this.sectionRecords.push(record);
  }

  private readSymbol(record: RawRecord<keyof (typeof SYMBOL)[WordSize]>): ForeignSymbol {
    const { offset, values, texts } = record;
    const name = (texts.n_strx = this.name(values.n_strx, offset));
    const isStab = (values.n_type & SymbolType.Stab) !== 0;
    const place = isStab ? SymbolType.Absolute : values.n_type & SymbolType.InSection;
    const section = place === SymbolType.InSection ? this.section(values.n_sect, offset) : undefined;
    const value = this.number(offset + 8, this.wordSize) - (section?.address ?? 0n);
    const isCommon = place === SymbolType.Undefined && value > 0n;
    const isExternal = !isStab && (values.n_type & SymbolType.External) !== 0;
    const letter = isStab ? "-" : section && (LETTERS[section.name] ?? "s");
    const noSection = isCommon
      ? SectionIndex.Common
      : place === SymbolType.Absolute
        ? SectionIndex.Absolute
        : SectionIndex.Undefined;
    texts.n_sect = section?.name;
    record.target = bytesIn(section, Number(value), 1);
    return {
      name,
      value: isCommon ? 0n : value,
      size: isCommon ? Number(value) : 0,
      binding: isExternal ? SymbolBinding.Global : SymbolBinding.Local,
      type: isStab ? ElfType.File : ElfType.None,
      other: 0,
      sectionIndex: section ? 1 : noSection,
      section,
      letter: isExternal ? letter?.toUpperCase() : letter,
    };
  }

  private readRelocations(
    { values }: SectionRecord,
    section: ElfSection,
    symbols: readonly ForeignSymbol[],
  ): ForeignRelocation[] {
    const heading = { kind: "relocations", title: `Relocations of ${section.name}` } as const;
    return this.table(heading, RELOCATION, values.reloff, values.nreloc).map((record) => {
      const { r_address: address, r_symbolnum: index, r_info: bits } = record.values;
      const isScattered = address >= SCATTERED;
      const offset = isScattered ? address & 0xff_ffff : address;
      const [number, sizeLog, relative] = isScattered
        ? [(address >> 24) & 15, address >> 28, address >> 30]
        : [bits >> 4, bits >> 1, bits];
      const [size, isRelative] = [2 ** (sizeLog & 3), (relative & 1) === 1];
      const target = isScattered
        ? "*ABS*"
        : this.targetOf(record.offset, index, bits & 8 ? symbols : undefined);
      const type = (record.texts.r_info = TYPE_NAMES[this.wordSize].at(number) ?? `unknown:${number}`);
      record.texts.r_symbolnum = typeof target === "string" ? target : target.name;
      record.target = bytesIn(section, offset, size);
      // But for x86-64's references to symbols, a field holds its value for the addresses in the file.
      const place =
        this.wordSize === 8 && typeof target === "string" ? -BigInt(size) : section.address + BigInt(offset);
      const bias = (isRelative ? place : 0n) - (typeof target === "string" ? 0n : target.address);
      return { offset, size, type, target, isRelative, bias };
    });
  }

  /** With no `symbols`, the index is that of a section. */
  private targetOf(
    referrer: number,
    index: number,
    symbols: readonly ForeignSymbol[] | undefined,
  ): string | ElfSection {
    if (!symbols) return (index > 0 && this.section(index, referrer)) || "*ABS*";
    if (index >= symbols.length)
      this.fault(referrer, `a relocation refers to symbol ${index}, which does not exist`);
    return symbols.at(index)?.name ?? CORRUPT_NAME;
  }
}
