import { type Form, FormFlag, NONE, Scheme } from "../form.ts";
import { ROUNDING_MODES } from "../instruction.ts";
import { Mark } from "../kinds.ts";
import { Rex } from "../registers.ts";
import type { Bits, Decoded, DecodeFailure, DecodeOptions } from "./decoded.ts";
import { ByteReader, type Lead, MAX_LENGTH, readLead } from "./lead.ts";
import { formsStartingWith, TWINS } from "./opcode-index.ts";
import { OperandReader } from "./operands.ts";
import { effectiveOperandSize, fitsPrefixes, sparePrefixes } from "./prefix-match.ts";

/** The marks that the prefix puts on the instruction, if the form allows them. */
function marksOf(form: Form, lead: Lead, hasAddress: boolean): number | undefined {
  if (form.scheme === Scheme.Legacy) return 0;
  const allowed = form.slots.reduce((marks, slot) => marks | slot.marks, 0);
  // With memory, the b bit means a broadcast. NASM can also write it for rounding on another operand.
  const rmMarks = hasAddress ? form.slots[form.rmOperand].marks : 0;
  const embedded = lead.embeddedBit ? rmMarks & Mark.Broadcast || allowed & Mark.RoundingOrSae & ~rmMarks : 0;
  const marks = embedded | (lead.mask ? Mark.Mask : 0) | (lead.zeroing ? Mark.Zeroing : 0);
  if (marks & ~allowed || (lead.embeddedBit && embedded === 0)) return undefined;
  const fitsLength =
    marks & Mark.RoundingOrSae || form.vectorLength === NONE || form.vectorLength === lead.vectorLength;
  return fitsLength ? marks : undefined;
}

function decodeAs(form: Form, lead: Lead, reader: ByteReader): Decoded | undefined {
  const body = new OperandReader(reader, lead, form);
  const marks = body.read() ? marksOf(form, lead, body.hasAddress) : undefined;
  if (marks === undefined || reader.at > MAX_LENGTH) return undefined;
  const suppresses = marks & Mark.SuppressExceptions ? "sae" : undefined;
  return {
    mnemonic: form.mnemonic,
    form,
    bits: lead.bits,
    length: reader.at,
    operandSize: effectiveOperandSize(form, lead),
    addressSize: lead.addressSize,
    prefixes: sparePrefixes(form, lead),
    operands: body.operands,
    mask: lead.mask,
    zeroing: lead.zeroing,
    rounding: marks & Mark.Rounding ? ROUNDING_MODES[lead.vectorLength] : suppresses,
    kinds: body.kinds,
  };
}

/** Lower is better: a form that accounts for a prefix beats one that leaves it over, as `pause` does `rep nop`. */
function cost({ prefixes, form }: Decoded, { preferred }: DecodeOptions): number {
  const { repeat, wait, spareOperandSize, spareAddressSize } = prefixes;
  const spare =
    Number(repeat !== 0) + Number(wait) + Number(spareOperandSize !== 0) + Number(spareAddressSize);
  // What NASM refuses is the last resort, so that the text assembles again.
  const isSecondBest = preferred?.includes(form.extension) === false || form.flags & FormFlag.DecoderOnly;
  const isForeign = form.extension === "Cyrix" && !preferred?.includes(form.extension);
  return 2 * spare + (isForeign ? 3 : 0) + (isSecondBest ? 1 : 0);
}

function isKnown({ extension, flags }: Form, { forListing }: DecodeOptions): boolean {
  return forListing ? extension !== TWINS.name : !(flags & FormFlag.Unsound);
}

function decodeBest(reader: ByteReader, lead: Lead, options: DecodeOptions): Decoded | undefined {
  const start = reader.at;
  let best: Decoded | undefined;
  let ranOut = reader.ranOut;
  for (const form of ranOut ? [] : formsStartingWith(lead.scheme, lead.map, reader.peek())) {
    if (!fitsPrefixes(form, lead) || !isKnown(form, options)) continue;
    reader.at = start;
    const decoded = decodeAs(form, lead, reader);
    if (decoded && !reader.ranOut && (!best || cost(decoded, options) < cost(best, options))) best = decoded;
    ranOut ||= reader.ranOut;
    reader.ranOut = false;
    if (best && cost(best, options) === 0) break;
  }
  reader.at = start;
  reader.ranOut ||= ranOut;
  return best;
}

/** Decodes the instruction at `offset`. Any bytes at all give a result or a failure. */
export function decode(
  bytes: Uint8Array,
  offset: number,
  bits: Bits,
  options: DecodeOptions = {},
): Decoded | DecodeFailure {
  const reader = new ByteReader(bytes, offset);
  const lead = readLead(reader, bits, options.forListing ?? false);
  let decoded = lead && decodeBest(reader, lead, options);
  // The processor ignores a W bit that has no meaning, and outside 64-bit mode often one that would.
  if (
    lead &&
    !decoded &&
    !options.forListing &&
    lead.rex & Rex.W &&
    (lead.scheme === Scheme.Legacy || bits !== 64)
  ) {
    lead.rex &= ~Rex.W;
    decoded = decodeBest(reader, lead, options);
  }
  return decoded ?? (reader.ranOut ? "truncated" : "invalid");
}
