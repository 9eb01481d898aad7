// Reads all that comes before the opcode byte: prefixes, REX, VEX, XOP or EVEX, and the opcode map.

import { Scheme } from "../form.ts";
import { Kind } from "../kinds.ts";
import { SEGMENT_BYTES } from "../prefixes.ts";
import { type Register, registersOf, Rex } from "../registers.ts";
import type { Bits } from "./decoded.ts";

export const MAX_LENGTH = 15;
/** By the two bits of VEX and EVEX that stand for a mandatory prefix. */
export const IMPLIED_PREFIXES = [0, 0x66, 0xf3, 0xf2];
const SEGMENTS = registersOf(Kind.Segment);

/** The bytes of one instruction. Reading past their end gives zeros, and is noted. */
export class ByteReader {
  at = 0;
  ranOut = false;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly start: number,
  ) {}

  peek(ahead = 0): number {
    const index = this.start + this.at + ahead;
    if (index < this.bytes.length) return this.bytes[index];
    this.ranOut = true;
    return 0;
  }

  next(): number {
    const byte = this.peek();
    this.at++;
    return byte;
  }

  /** Of one, two or four bytes. */
  signed(size: number): number {
    let value = 0;
    for (let i = 0; i < size; i++) value |= this.next() << (8 * i);
    const unused = 32 - 8 * size;
    return (value << unused) >> unused;
  }
}

export class Lead {
  lock = false;
  wait = false;
  repeat = 0;
  segment: Register | undefined = undefined;
  hasOperandSize = false;
  hasAddressSize = false;
  /** The bits of REX, from whichever prefix has them. */
  rex = 0;
  scheme = Scheme.Legacy;
  map = 0;
  /** The number of prefix bytes. */
  length = 0;

  // VEX, XOP and EVEX.
  impliedPrefix = 0;
  vvvv = 0;
  vectorLength = 0;

  // EVEX. Each `upper` is 16 or 0.
  upperReg = 0;
  upperVvvv = 0;
  mask = 0;
  zeroing = false;
  embeddedBit = false;

  constructor(readonly bits: Bits) {}

  get operandSize(): Bits {
    if (this.rex & Rex.W && this.bits === 64) return 64;
    return (this.bits === 16) === this.hasOperandSize ? 32 : 16;
  }

  get addressSize(): Bits {
    if (!this.hasAddressSize) return this.bits;
    return this.bits === 32 ? 16 : 32;
  }
}

function takeLegacyPrefix(lead: Lead, byte: number, forListing: boolean): boolean {
  if (byte === 0x66) lead.hasOperandSize = true;
  else if (byte === 0x67) lead.hasAddressSize = true;
  else if (byte === 0xf0) lead.lock = true;
  else if (byte === 0xf2 || byte === 0xf3) lead.repeat = byte;
  else if (byte === 0x9b && forListing) lead.wait = true;
  else if (SEGMENT_BYTES.includes(byte)) lead.segment = SEGMENTS[SEGMENT_BYTES.indexOf(byte)];
  else return false;
  return true;
}

function readPrefixes(lead: Lead, reader: ByteReader, forListing: boolean): void {
  while (reader.at < MAX_LENGTH && !(forListing && lead.rex)) {
    const byte = reader.peek();
    if (lead.bits === 64 && (byte & 0xf0) === Rex.Present) lead.rex = byte;
    // REX counts only if it is the last.
    else if (takeLegacyPrefix(lead, byte, forListing)) lead.rex = 0;
    else return;
    reader.at++;
  }
}

/** The byte that VEX, XOP and EVEX share: W, vvvv, one more bit, and the implied prefix. */
function takeMiddleByte(lead: Lead, byte: number): void {
  if (byte & 0x80) lead.rex |= Rex.W;
  lead.vvvv = (~byte >> 3) & (lead.bits === 64 ? 15 : 7);
  lead.vectorLength = (byte >> 2) & 1;
  lead.impliedPrefix = IMPLIED_PREFIXES[byte & 3];
}

function readEvexTail(lead: Lead, first: number, last: number): boolean {
  const hasFixedBit = lead.vectorLength === 1;
  lead.upperReg = lead.bits === 64 ? ~first & 16 : 0;
  lead.upperVvvv = lead.bits === 64 ? (~last & 8) << 1 : 0;
  lead.mask = last & 7;
  lead.embeddedBit = (last & 0x10) !== 0;
  lead.vectorLength = (last >> 5) & 3;
  lead.zeroing = (last & 0x80) !== 0;
  return hasFixedBit;
}

function readVectorPrefix(lead: Lead, reader: ByteReader): boolean {
  const escape = reader.next();
  const first = reader.next();
  const extensions = lead.bits === 64 ? (~first >> 5) & 7 : 0;
  lead.scheme = escape === 0x62 ? Scheme.Evex : escape === 0x8f ? Scheme.Xop : Scheme.Vex;
  if (escape === 0xc5) {
    lead.rex = extensions & Rex.R;
    lead.map = 1;
    takeMiddleByte(lead, first & 0x7f);
    return true;
  }
  lead.rex = extensions;
  lead.map = first & (escape === 0x62 ? 15 : 31);
  takeMiddleByte(lead, reader.next());
  return escape !== 0x62 || readEvexTail(lead, first, reader.next());
}

/** The same bytes are `les`, `lds`, `bound` and `pop` if a valid ModRM byte of theirs follows. */
function startsVectorPrefix(reader: ByteReader, bits: Bits): boolean {
  const escape = reader.peek();
  if (escape === 0x8f) return (reader.peek(1) & 0x18) !== 0 && (bits === 64 || reader.peek(1) >= 0xc0);
  return (escape === 0xc4 || escape === 0xc5 || escape === 0x62) && (bits === 64 || reader.peek(1) >= 0xc0);
}

/** Leaves the reader at the opcode byte. Gives undefined if the prefixes are malformed. */
export function readLead(reader: ByteReader, bits: Bits, forListing: boolean): Lead | undefined {
  const lead = new Lead(bits);
  readPrefixes(lead, reader, forListing);
  if (lead.rex === 0 && startsVectorPrefix(reader, bits)) {
    const isFaulty = lead.hasOperandSize || lead.repeat !== 0 || lead.lock;
    if (!readVectorPrefix(lead, reader) || (isFaulty && !forListing)) return undefined;
  }
  lead.length = reader.at;
  if (lead.scheme !== Scheme.Legacy || reader.peek() !== 0x0f) return lead;
  const second = reader.peek(1);
  lead.map = second === 0x38 ? 2 : second === 0x3a ? 3 : 1;
  reader.at += Math.min(lead.map, 2);
  return lead;
}
