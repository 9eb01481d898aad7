export const enum Machine {
  I386 = 0x14c,
  X86_64 = 0x8664,
}

export enum SectionFlag {
  Code = 0x20,
  Data = 0x40,
  Zeros = 0x80,
  Information = 0x200,
  Remove = 0x800,
  Comdat = 0x1000,
  /** The first relocation holds their count. */
  ManyRelocations = 0x100_0000,
  Discardable = 0x200_0000,
  Execute = 0x2000_0000,
  Read = 0x4000_0000,
  Write = 0x8000_0000,
}

/** Four bits of a section's flags, from this one on, hold 1 + the logarithm of its alignment. */
export const ALIGNMENT_SHIFT = 20;

export const enum SectionNumber {
  Debug = -2,
  Absolute,
  Undefined,
}

export const enum StorageClass {
  External = 2,
  Static,
  File = 103,
  WeakExternal = 105,
}

export const FUNCTION_TYPE = 0x20;
export const HEADER_SIZE = 20;
export const SECTION_SIZE = 40;
export const SYMBOL_SIZE = 18;
/** Longer names go in the string table. */
export const NAME_SIZE = 8;
export const MOST_RELOCATIONS = 0xffff;

export type Flavor = "coff" | "win32" | "win64";
