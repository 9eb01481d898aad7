import {
  ADDRESSES_16,
  displacementScale,
  NO_BASE,
  NO_BASE_16,
  NO_INDEX,
  SIB_FOLLOWS,
} from "../addressing.ts";
import { type Form, Scheme, type Slot } from "../form.ts";
import { Kind } from "../kinds.ts";
import { findRegister, type Register, registersOf, Rex } from "../registers.ts";
import type { MemoryOperand } from "./decoded.ts";
import type { ByteReader, Lead } from "./lead.ts";

interface Registers {
  readonly base: Register | undefined;
  readonly index: Register | undefined;
  readonly scale: number;
}

function registers16(mod: number, rm: number): Registers {
  if (mod === 0 && rm === NO_BASE_16) return { base: undefined, index: undefined, scale: 1 };
  const [base, index] = ADDRESSES_16[rm].split("+").map(findRegister);
  return { base, index, scale: 1 };
}

function vectorIndex({ kinds }: Slot, number: number): Register {
  return registersOf(kinds & Kind.XmmIndexed ? Kind.Xmm : kinds & Kind.YmmIndexed ? Kind.Ymm : Kind.Zmm)[
    number
  ];
}

function wideRegisters(lead: Lead, slot: Slot, modRm: number, sib: number | undefined): Registers {
  const general = registersOf(lead.addressSize === 64 ? Kind.Register64 : Kind.Register32);
  const baseBits = (sib ?? modRm) & 7;
  const base =
    modRm < 0x40 && baseBits === NO_BASE ? undefined : general[baseBits | (lead.rex & Rex.B ? 8 : 0)];
  if (sib === undefined) return { base, index: undefined, scale: 1 };
  const number = ((sib >> 3) & 7) | (lead.rex & Rex.X ? 8 : 0);
  const scale = 1 << (sib >> 6);
  if (slot.kinds & Kind.VectorIndexed)
    return { base, index: vectorIndex(slot, number | lead.upperVvvv), scale };
  return number === NO_INDEX ? { base, index: undefined, scale: 1 } : { base, index: general[number], scale };
}

/** The reader is past the ModRM byte, whose mod field is not 3. */
export function readAddress(
  reader: ByteReader,
  lead: Lead,
  form: Form,
  modRm: number,
): MemoryOperand | undefined {
  const slot = form.slots[form.rmOperand];
  const mod = modRm >> 6;
  const isNarrow = lead.addressSize === 16;
  const sib = !isNarrow && (modRm & 7) === SIB_FOLLOWS ? reader.next() : undefined;
  if (!(slot.kinds & (sib === undefined ? Kind.Memory : Kind.Memory | Kind.VectorIndexed))) return undefined;
  const registers = isNarrow ? registers16(mod, modRm & 7) : wideRegisters(lead, slot, modRm, sib);
  const place = { at: reader.at, size: registers.base && mod < 2 ? mod : isNarrow ? 2 : 4 };
  const isBroadcast = lead.embeddedBit && slot.elementSize > 0;
  const unit = place.size === 1 && form.scheme === Scheme.Evex ? displacementScale(form, isBroadcast) : 1;
  return {
    type: "memory",
    ...registers,
    displacement: place.size === 0 ? 0 : reader.signed(place.size) * unit,
    isRipRelative: lead.bits === 64 && !registers.base && sib === undefined,
    size: isBroadcast ? slot.elementSize : slot.size,
    copies: isBroadcast ? slot.size / slot.elementSize : 0,
    hasSib: sib !== undefined,
    place,
  };
}
