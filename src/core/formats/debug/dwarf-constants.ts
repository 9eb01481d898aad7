export const enum Tag {
  CompileUnit = 0x11,
  Subprogram = 0x2e,
}

export const enum Attribute {
  Name = 0x03,
  LineProgram = 0x10,
  LowAddress = 0x11,
  HighAddress = 0x12,
  Language = 0x13,
  Directory = 0x1b,
  Producer = 0x25,
  FrameBase = 0x40,
}

export const enum Form {
  Address = 0x01,
  Data2 = 0x05,
  Data4 = 0x06,
  String = 0x08,
  StringOffset = 0x0e,
  SectionOffset = 0x17,
  LineStringOffset = 0x1f,
  Implicit = 0x21,
}

export const enum LineOpcode {
  Extended,
  Copy,
  AdvanceAddress,
  AdvanceLine,
  SetFile,
  AddConstantToAddress = 8,
  AdvanceAddressByWord,
}

export const enum ExtendedOpcode {
  EndSequence = 1,
  SetAddress,
  SetDiscriminator = 4,
}

export const ASSEMBLY_LANGUAGE = 0x8001;
