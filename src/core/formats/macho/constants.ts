export const MAGIC = { 4: 0xfeedface, 8: 0xfeedfacf };
export const PROCESSOR = { 4: 7, 8: 0x100_0007 };
export const OBJECT_FILE = 1;
/** A flag of the header: the linker may take sections apart at their symbols. */
export const SUBSECTIONS_VIA_SYMBOLS = 0x2000;
export const SEGMENT_COMMAND = { 4: 1, 8: 0x19 };
export const SYMBOLS_COMMAND = 2;
export const NAME_SIZE = 16;
export const RELOCATION_SIZE = 8;

export enum SectionFlag {
  Zeros = 1,
  HasLocalRelocations = 0x100,
  HasExternalRelocations = 0x200,
  SomeCode = 0x400,
  Debug = 0x200_0000,
  LiveSupport = 0x800_0000,
  NoDeadStrip = 0x1000_0000,
  StripStaticSymbols = 0x2000_0000,
  OnlyCode = 0x8000_0000,
}

/** The bits of a symbol's type. */
export const enum SymbolType {
  Undefined = 0,
  External = 1,
  Absolute = 2,
  InSection = 0xe,
  Private = 0x10,
  Stab = 0xe0,
}
