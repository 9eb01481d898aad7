/** What a byte of output is part of. Each kind has one colour throughout the page. */
export enum ByteKind {
  Data,
  /** Legacy prefixes, REX, VEX, XOP and EVEX. */
  Prefix,
  Opcode,
  ModRm,
  Sib,
  Displacement,
  Immediate,
}
