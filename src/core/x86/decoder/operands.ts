// Reads the bytes after the prefixes as one form would have them.

import { ByteKind } from "../../reference/byte-kind.ts";
import { fromBigInt, type Integer } from "../../source/integer.ts";
import { type Field, FieldKind, type Form, FormFlag, NONE, Scheme } from "../form.ts";
import { Kind } from "../kinds.ts";
import { HIGH_BYTE_REGISTERS, registersOf, Rex } from "../registers.ts";
import { readAddress } from "./address.ts";
import type { DecodedOperand, MemoryOperand, Place } from "./decoded.ts";
import type { ByteReader, Lead } from "./lead.ts";
import { takesLockAsRex } from "./prefix-match.ts";

/** REX does not reach these. */
const EIGHT_ONLY = Kind.Segment | Kind.Fpu | Kind.Mmx;

function readInteger(reader: ByteReader, size: number, isSigned: boolean): Integer {
  const low = reader.signed(Math.min(size, 4));
  if (size === 8) return fromBigInt((BigInt(reader.signed(4)) << 32n) | BigInt(low >>> 0));
  return isSigned || low >= 0 ? low : low + 2 ** (8 * size);
}

export class OperandReader {
  readonly operands: DecodedOperand[] = [];
  readonly kinds: ByteKind[] = [];
  hasAddress = false;

  constructor(
    private readonly reader: ByteReader,
    private readonly lead: Lead,
    private readonly form: Form,
  ) {}

  /** The reader is at the first opcode byte. Gives false if the bytes are not of this form. */
  read(): boolean {
    const { form, lead, reader } = this;
    while (this.kinds.length < lead.length) this.kinds.push(ByteKind.Prefix);
    if (!this.opcode() || !this.modRm() || !this.vvvv()) return false;
    for (const field of form.fields) if (!this.field(field)) return false;
    if (form.suffix !== NONE && reader.next() !== form.suffix) return false;
    this.mark(ByteKind.Opcode);
    form.slots.forEach(({ register, kinds }, index) => {
      if (register) this.operands[index] = { type: "register", register };
      else if (kinds === Kind.One)
        this.operands[index] = { type: "immediate", value: 1, place: { at: reader.at, size: 0 } };
    });
    return true;
  }

  /** Names the bytes read since the last call, up to `end`. */
  private mark(kind: ByteKind, end = this.reader.at): void {
    while (this.kinds.length < end) this.kinds.push(kind);
  }

  private opcode(): boolean {
    const { opcode, opcodeOperand } = this.form;
    for (let i = 0; i < opcode.length; i++) {
      const excess = this.reader.next() - opcode[i];
      const holdsRegister = opcodeOperand !== NONE && i === opcode.length - 1;
      if (excess < 0 || excess > (holdsRegister ? 7 : 0)) return false;
      if (holdsRegister && !this.register(opcodeOperand, excess | this.extension(Rex.B, 8))) return false;
    }
    this.mark(ByteKind.Opcode);
    return true;
  }

  private extension(bit: Rex, worth: number): number {
    return this.lead.rex & bit ? worth : 0;
  }

  private register(operand: number, number: number): boolean {
    const { form, lead } = this;
    const kinds = form.slots[operand].kinds & Kind.AnyRegister;
    const hasLowBytes =
      lead.rex & Rex.Present || form.flags & FormFlag.LowBytes || form.scheme !== Scheme.Legacy;
    const isHigh = kinds === Kind.Register8 && !hasLowBytes && number >= 4;
    const register = isHigh
      ? HIGH_BYTE_REGISTERS[number - 4]
      : registersOf(kinds).at(kinds & EIGHT_ONLY ? number & 7 : number);
    if (register) this.operands[operand] = { type: "register", register };
    return register !== undefined;
  }

  private modRm(): boolean {
    const { form, lead, reader } = this;
    if (form.rmOperand === NONE && form.regOperand === NONE) return true;
    const modRm = reader.next();
    const reg = (modRm >> 3) & 7;
    this.mark(ByteKind.ModRm);
    if (form.digit !== NONE && reg !== form.digit) return false;
    const high = takesLockAsRex(form, lead) ? 8 : this.extension(Rex.R, 8) | lead.upperReg;
    if (form.regOperand !== NONE && !this.register(form.regOperand, reg | high)) return false;
    if (form.rmOperand === NONE) return (modRm & 0xc7) === 0xc0;
    if (modRm < 0xc0) return this.address(readAddress(reader, lead, form, modRm));
    const isVector = form.scheme === Scheme.Evex && form.slots[form.rmOperand].kinds & Kind.Vector;
    return this.register(
      form.rmOperand,
      (modRm & 7) | this.extension(Rex.B, 8) | (isVector ? this.extension(Rex.X, 16) : 0),
    );
  }

  private address(address: MemoryOperand | undefined): boolean {
    if (!address || (this.form.flags & FormFlag.NeedsSib && !address.hasSib)) return false;
    this.operands[this.form.rmOperand] = address;
    this.hasAddress = true;
    this.mark(ByteKind.Sib, address.place.at);
    this.mark(ByteKind.Displacement);
    return true;
  }

  private vvvv(): boolean {
    const { form, lead } = this;
    if (form.vvvvOperand !== NONE) return this.register(form.vvvvOperand, lead.vvvv | lead.upperVvvv);
    const extendsIndex = form.slots.some(({ kinds }) => kinds & Kind.VectorIndexed);
    return lead.vvvv === 0 && (extendsIndex || lead.upperVvvv === 0);
  }

  private field({ kind, size: fixedSize, operand }: Field): boolean {
    const { reader, lead } = this;
    const size = kind === FieldKind.Offset ? lead.addressSize / 8 : fixedSize || (lead.bits === 16 ? 2 : 4);
    const place = { at: reader.at, size };
    const value = readInteger(reader, size, kind !== FieldKind.Plain && kind !== FieldKind.Unsigned);
    this.mark(
      kind === FieldKind.Offset || kind === FieldKind.Relative ? ByteKind.Displacement : ByteKind.Immediate,
    );
    if (kind === FieldKind.Register)
      return this.register(operand, (Number(value) >> 4) & (lead.bits === 64 ? 15 : 7));
    if (kind === FieldKind.Offset) this.operands[operand] = this.offset(operand, value, place);
    else if (kind === FieldKind.Relative)
      this.operands[operand] = { type: "relative", distance: Number(value), place };
    else this.operands[operand] = { type: "immediate", value, place };
    return true;
  }

  private offset(operand: number, displacement: Integer, place: Place): MemoryOperand {
    const { size } = this.form.slots[operand];
    const registers = { base: undefined, index: undefined, scale: 1 };
    return {
      type: "memory",
      ...registers,
      displacement,
      isRipRelative: false,
      size,
      copies: 0,
      hasSib: false,
      place,
    };
  }
}
