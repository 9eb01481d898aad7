/**
 * Places in the register file, counted in 32-bit words. An integer takes two, low half first.
 * Temporaries and constants live there too, so an operation need not know what its operands are.
 */
export const enum Slot {
  Rax = 0,
  Rcx = 2,
  Rdx = 4,
  Rbx = 6,
  Rsp = 8,
  Rbp = 10,
  Rsi = 12,
  Rdi = 14,
  R11 = 22,
  Rip = 32,
  /** Six of each, in the order of `Segment`. */
  Selectors = 34,
  SegmentBases = 46,

  // A flag is kept as the word that it comes from, and worked out when it is read. See flags.ts.
  Carry = 58,
  Parity = 59,
  Adjust = 60,
  Zero = 61,
  Sign = 62,
  Overflow = 63,
  OtherFlags = 64,

  Mxcsr = 65,
  FpuControl = 66,
  FpuStatus = 67,
  /** A bit for each physical x87 register that is not empty. */
  FpuValid = 68,
  /** Eight of four words. The MMX registers are their first two. */
  FpuRegisters = 72,
  /** Sixteen of eight words. */
  Vectors = 104,

  /** Eight words that stay zero. From here on, nothing is part of the program's state. */
  Nothing = 232,
  Address = 240,
  Pointer = 242,
  /** Four of eight words, one for each operand. */
  Operands = 248,
  /** Eight words each. */
  Result = 280,
  Spare = 288,
  /** For the state that `xsave` and its kin move. */
  Image = 296,
  Constants = 512,
  End = 32768,
}
