// The numbers of the System V ABI and its i386 and x86-64 supplements.

export const ELF_MAGIC = "\x7fELF";

export enum ElfClass {
  Bits32 = 1,
  Bits64 = 2,
}

export enum FileType {
  Relocatable = 1,
  Executable = 2,
  Shared = 3,
  Core = 4,
}

export enum OsAbi {
  SystemV = 0,
  Gnu = 3,
  FreeBsd = 9,
}

export enum Machine {
  I386 = 3,
  X86_64 = 62,
}

export enum SectionType {
  Null = 0,
  ProgramBits = 1,
  SymbolTable = 2,
  StringTable = 3,
  RelocationsWithAddends = 4,
  Hash = 5,
  Dynamic = 6,
  Note = 7,
  NoBits = 8,
  Relocations = 9,
  DynamicSymbols = 11,
  InitArray = 14,
  FiniArray = 15,
  PreinitArray = 16,
  Group = 17,
  ExtendedSectionIndices = 18,
  RelativeRelocations = 19,
  GnuHash = 0x6ffffff6,
  VersionDefinitions = 0x6ffffffd,
  VersionsNeeded = 0x6ffffffe,
  SymbolVersions = 0x6fffffff,
  X86_64Unwind = 0x70000001,
}

export enum SectionFlag {
  Write = 0x1,
  Allocate = 0x2,
  Execute = 0x4,
  Merge = 0x10,
  Strings = 0x20,
  InfoLink = 0x40,
  Group = 0x200,
  ThreadLocal = 0x400,
  Compressed = 0x800,
  Exclude = 0x80000000,
}

export enum SectionIndex {
  Undefined = 0,
  FirstReserved = 0xff00,
  Absolute = 0xfff1,
  Common = 0xfff2,
  /** The real index does not fit in 16 bits, and is kept elsewhere. */
  Extended = 0xffff,
}

export enum SymbolBinding {
  Local = 0,
  Global = 1,
  Weak = 2,
  Unique = 10,
}

export enum SymbolType {
  None = 0,
  Object = 1,
  Function = 2,
  Section = 3,
  File = 4,
  Common = 5,
  ThreadLocal = 6,
  IndirectFunction = 10,
}

export enum SymbolVisibility {
  Default = 0,
  Internal = 1,
  Hidden = 2,
  Protected = 3,
}

export enum SegmentType {
  Null = 0,
  Load = 1,
  Dynamic = 2,
  Interpreter = 3,
  Note = 4,
  ProgramHeaders = 6,
  ThreadLocal = 7,
  GnuExceptionFrame = 0x6474e550,
  GnuStack = 0x6474e551,
  GnuReadOnlyAfterRelocation = 0x6474e552,
  GnuProperty = 0x6474e553,
}

export enum SegmentFlag {
  Execute = 1,
  Write = 2,
  Read = 4,
}

export enum DynamicTag {
  Null = 0,
  Needed = 1,
  PltRelocationsSize = 2,
  PltGot = 3,
  Hash = 4,
  StringTable = 5,
  SymbolTable = 6,
  RelocationsWithAddends = 7,
  RelocationsWithAddendsSize = 8,
  RelocationWithAddendEntrySize = 9,
  StringTableSize = 10,
  SymbolEntrySize = 11,
  Init = 12,
  Fini = 13,
  Relocations = 17,
  RelocationsSize = 18,
  RelocationEntrySize = 19,
  PltRelocationKind = 20,
  Debug = 21,
  PltRelocations = 23,
  InitArray = 25,
  FiniArray = 26,
  InitArraySize = 27,
  FiniArraySize = 28,
  Flags = 30,
  PreinitArray = 32,
  PreinitArraySize = 33,
  SymbolVersions = 0x6ffffff0,
  GnuFlags = 0x6ffffffb,
  VersionsNeeded = 0x6ffffffe,
  VersionsNeededCount = 0x6fffffff,
}

export enum RelocationI386 {
  Absolute32 = 1,
  Relative32 = 2,
  Got32 = 3,
  Plt32 = 4,
  Copy = 5,
  JumpSlot = 7,
  GotOffset = 9,
  GotRelative = 10,
  TlsInitialExec = 15,
  TlsGotInitialExec = 16,
  TlsLocalExec = 17,
  TlsGeneralDynamic = 18,
  TlsLocalDynamic = 19,
  Absolute16 = 20,
  Relative16 = 21,
  Absolute8 = 22,
  Relative8 = 23,
  TlsModuleOffset = 32,
  TlsInitialExecNegated = 33,
  TlsLocalExecNegated = 34,
  Size32 = 38,
  IndirectRelative = 42,
  Got32Relaxable = 43,
}

export enum RelocationX86_64 {
  Absolute64 = 1,
  Relative32 = 2,
  Got32 = 3,
  Plt32 = 4,
  Copy = 5,
  JumpSlot = 7,
  GotEntryRelative32 = 9,
  Absolute32 = 10,
  Absolute32Signed = 11,
  Absolute16 = 12,
  Relative16 = 13,
  Absolute8 = 14,
  Relative8 = 15,
  TlsModuleOffset64 = 17,
  TlsThreadOffset64 = 18,
  TlsGeneralDynamic = 19,
  TlsLocalDynamic = 20,
  TlsModuleOffset32 = 21,
  TlsGotThreadOffset = 22,
  TlsThreadOffset32 = 23,
  Relative64 = 24,
  GotOffset64 = 25,
  GotRelative32 = 26,
  Got64 = 27,
  GotEntryRelative64 = 28,
  GotRelative64 = 29,
  GotPlt64 = 30,
  PltOffset64 = 31,
  Size32 = 32,
  Size64 = 33,
  IndirectRelative = 37,
  GotEntryRelativeRelaxable = 41,
  GotEntryRelativeRelaxableRex = 42,
}
