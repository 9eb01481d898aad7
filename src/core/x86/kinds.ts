/**
 * What an operand can be, a bit each. An operand has every kind that is true of it, a slot of a form
 * lists those that it takes, and the two fit if they share one.
 */
export const enum Kind {
  Register8 = 1 << 0,
  Register16 = 1 << 1,
  Register32 = 1 << 2,
  Register64 = 1 << 3,
  Segment = 1 << 4,
  Control = 1 << 5,
  Debug = 1 << 6,
  Test = 1 << 7,
  Fpu = 1 << 8,
  Mmx = 1 << 9,
  Xmm = 1 << 10,
  Ymm = 1 << 11,
  Zmm = 1 << 12,
  /** Numbers 16 to 31, which only EVEX can name. Each is three bits above its lower kind. */
  UpperXmm = 1 << 13,
  UpperYmm = 1 << 14,
  UpperZmm = 1 << 15,
  Tile = 1 << 16,
  Mask = 1 << 17,
  Bound = 1 << 18,

  Memory = 1 << 19,
  /** An absolute address with no register in it. */
  Offset = 1 << 20,
  XmmIndexed = 1 << 21,
  YmmIndexed = 1 << 22,
  ZmmIndexed = 1 << 23,

  Immediate = 1 << 24,
  One = 1 << 25,
  /** The low 16 bits are a sign-extended byte. */
  ByteInWord = 1 << 26,
  /** The low 32 bits are a sign-extended byte. */
  ByteInDword = 1 << 27,
  SignedDword = 1 << 28,
  UnsignedDword = 1 << 29,

  General = Register8 | Register16 | Register32 | Register64,
  AnyXmm = Xmm | UpperXmm,
  AnyYmm = Ymm | UpperYmm,
  AnyZmm = Zmm | UpperZmm,
  Vector = AnyXmm | AnyYmm | AnyZmm,
  AnyRegister = General | Segment | Control | Debug | Test | Fpu | Mmx | Vector | Tile | Mask | Bound,
  VectorIndexed = XmmIndexed | YmmIndexed | ZmmIndexed,
  AnyMemory = Memory | Offset | VectorIndexed,
  Narrow = One | ByteInWord | ByteInDword | SignedDword | UnsignedDword,
  AnyImmediate = Immediate | Narrow,
}

/** What can be written on an operand, apart from a size. */
export const enum Mark {
  To = 1 << 0,
  /** A colon follows, as after the segment of a far address. */
  Colon = 1 << 1,
  Far = 1 << 2,
  Near = 1 << 3,
  Short = 1 << 4,
  Mask = 1 << 5,
  Zeroing = 1 << 6,
  Broadcast = 1 << 7,
  Rounding = 1 << 8,
  SuppressExceptions = 1 << 9,
  /** `k0+1` */
  RegisterPair = 1 << 10,
  /** `zmm0+3` */
  RegisterQuad = 1 << 11,
  /** A run of registers of a length that no instruction takes. */
  RegisterRun = 1 << 12,

  Distance = Far | Near | Short,
  RoundingOrSae = Rounding | SuppressExceptions,
  /** Those that set the b bit of EVEX. */
  EmbeddedBit = RoundingOrSae | Broadcast,
  AnyRun = RegisterPair | RegisterQuad | RegisterRun,
}
