import { ByteKind } from "../../reference/byte-kind.ts";
import { CpuLevel } from "../cpu.ts";
import { Encoding } from "../encoding.ts";
import { explainHighByte, explainLongOperand, explainVex2 } from "../explain/registers.ts";
import { hintAtAddressSize, hintAtUnsoundForm } from "../explain/unsound.ts";
import { type Form, FormFlag, NONE, Scheme } from "../form.ts";
import { Kind, Mark } from "../kinds.ts";
import { PrefixCode, PrefixGroup } from "../prefixes.ts";
import { Rex } from "../registers.ts";
import { FieldWriter } from "./fields.ts";
import type { Job } from "./job.ts";
import { checkPrefixes, completePrefixes, prefixByte } from "./legacy-prefixes.ts";
import { AddressPlan, planAddress } from "./modrm.ts";

const EXTENSION_BITS = Rex.R | Rex.X | Rex.B;

/** The two bits of VEX and EVEX that stand for a mandatory prefix. */
function impliedPrefix({ mandatoryPrefix }: Form): number {
  return mandatoryPrefix === 0 ? 0 : mandatoryPrefix === 0x66 ? 1 : mandatoryPrefix === 0xf3 ? 2 : 3;
}

/** Writes the bytes of the job's instruction, in a form that fits it. */
export class Emitter {
  readonly encoding = new Encoding();
  private readonly plan = new AddressPlan();
  private readonly writer: FieldWriter;
  private hasAddress = false;

  constructor(private readonly job: Job) {
    this.writer = new FieldWriter(job, this.encoding);
  }

  /** Gives false after an error that leaves the instruction with no length. */
  emit(form: Form): boolean {
    const { job } = this;
    this.hasAddress = form.rmOperand !== NONE && !job.arguments[form.rmOperand].register;
    if (this.hasAddress && !planAddress(this.plan, job, form)) return false;
    completePrefixes(job, form);
    this.start();
    const rex = this.rexOf(form);
    if (!(form.scheme === Scheme.Legacy ? this.legacyLead(form, rex) : this.vectorLead(form, rex)))
      return false;
    this.opcode(form);
    if (form.rmOperand !== NONE || form.regOperand !== NONE) this.modRm(form);
    for (let i = 0; i < form.fields.length; i++) this.writer.field(form, form.fields[i]);
    if (form.suffix !== NONE) this.writer.byte(form.suffix, ByteKind.Opcode);
    return true;
  }

  emitPrefixesAlone(): boolean {
    const { job } = this;
    const scheme = job.prefixes & PrefixGroup.Scheme;
    if (scheme !== 0 || (job.prefixes & PrefixGroup.OperandSize) === PrefixCode.O64) {
      return this.fail("this prefix becomes part of an instruction, so it cannot stand on a line of its own");
    }
    checkPrefixes(job, 0);
    this.start();
    return true;
  }

  private start(): void {
    const { job, encoding } = this;
    encoding.length = encoding.fixupCount = 0;
    encoding.dependsOnDistance = job.dependsOnDistance;
    if (job.prefixes === 0) return;
    for (let group = PrefixGroup.Wait; group < PrefixGroup.Scheme; group <<= 4) {
      const byte = prefixByte(job.prefixes & group, job.mode.bits);
      if (byte !== 0) this.prefix(byte);
    }
  }

  private prefix(byte: number): void {
    this.writer.byte(byte, ByteKind.Prefix);
  }

  /** The number of the register in a place, or 0 if the form has no such place. */
  private numberAt(operand: number): number {
    return operand === NONE ? 0 : (this.job.arguments[operand].register?.number ?? 0);
  }

  private rexAt(operand: number, bit: Rex): number {
    if (operand === NONE) return 0;
    const { register } = this.job.arguments[operand];
    return register ? register.rex | (register.number & 8 ? bit : 0) : this.plan.rex;
  }

  private rexOf(form: Form): number {
    const rex =
      this.rexAt(form.regOperand, Rex.R) |
      this.rexAt(form.rmOperand, Rex.B) |
      this.rexAt(form.opcodeOperand, Rex.B);
    return form.w === 1 ? rex | Rex.W : rex;
  }

  private legacyLead(form: Form, registerRex: number): boolean {
    const { prefixes, mode } = this.job;
    let rex = registerRex;
    if (form.flags & FormFlag.LowBytes) {
      if (rex & Rex.Forbidden) return explainHighByte(this.job, form);
      rex &= ~Rex.Present;
    }
    if ((prefixes & PrefixGroup.OperandSize) === PrefixCode.O64 && !(form.flags & FormFlag.Default64))
      rex |= Rex.W;
    if ((prefixes & PrefixGroup.Scheme) === PrefixCode.Rex) rex |= Rex.Present;
    if (form.addressSize !== 0 && !this.addressSizePrefix(form.addressSize)) return false;
    if (form.mandatoryPrefix !== 0) this.prefix(form.mandatoryPrefix);
    if (rex & ~Rex.Forbidden) {
      if (rex & Rex.Forbidden) return explainHighByte(this.job, form);
      if (mode.bits === 64) this.prefix(Rex.Present | rex);
      else if (!this.lockAsRex(form, rex)) return false;
    }
    if (form.map !== 0) this.writer.byte(0x0f, ByteKind.Opcode);
    if (form.map > 1) this.writer.byte(form.map === 2 ? 0x38 : 0x3a, ByteKind.Opcode);
    return true;
  }

  private addressSizePrefix(size: number): boolean {
    const { addressSize, mode } = this.job;
    if (size === 64 && addressSize !== 64) return this.fail("this instruction needs 64-bit addressing");
    if (this.hasAddress && size !== addressSize) hintAtAddressSize(this.job);
    if (size !== mode.bits && size !== addressSize) this.prefix(0x67);
    return true;
  }

  /** AMD's way to reach cr8 from outside 64-bit mode. */
  private lockAsRex(form: Form, rex: number): boolean {
    const { job } = this;
    if (!(form.flags & FormFlag.LockAsRex) || rex !== Rex.R || job.mode.cpu.level < CpuLevel.X64) {
      return explainLongOperand(job);
    }
    if (job.prefixes & PrefixCode.Lock) return this.fail("'lock' is already part of this instruction");
    this.prefix(0xf0);
    return true;
  }

  private vectorLead(form: Form, rex: number): boolean {
    const { job } = this;
    const vvvv = this.numberAt(form.vvvvOperand);
    if (rex & Rex.Forbidden) return explainHighByte(job, form);
    if (!this.hasAddress && job.marks() & Mark.Broadcast) return this.fail("only memory can be broadcast");
    if (job.mode.bits !== 64 && (rex & EXTENSION_BITS || vvvv > 7)) return explainLongOperand(job);
    const middle = (rex & Rex.W ? 0x80 : 0) | ((~vvvv & 15) << 3) | impliedPrefix(form);
    if (form.scheme === Scheme.Evex) this.evex(form, rex, middle);
    else return this.vex(form, rex, form.vectorLength === 1 ? middle | 4 : middle);
    return true;
  }

  private vex(form: Form, rex: number, last: number): boolean {
    const { job } = this;
    if (this.vectorIndex(form) > 15)
      return this.fail("an index above 15 needs the AVX-512 form, which has a mask");
    const asked = job.prefixes & PrefixGroup.Scheme;
    if (form.map === 1 && !(rex & (Rex.W | Rex.X | Rex.B)) && asked !== PrefixCode.Vex3) {
      this.prefix(0xc5);
      this.prefix(rex & Rex.R ? last : last | 0x80);
      return true;
    }
    if (asked === PrefixCode.Vex2) explainVex2(job, form);
    this.prefix(form.scheme === Scheme.Xop ? 0x8f : 0xc4);
    this.prefix(((~rex & EXTENSION_BITS) << 5) | form.map);
    this.prefix(last);
    return true;
  }

  private vectorIndex(form: Form): number {
    if (!this.hasAddress) return 0;
    const { kinds, index } = this.job.arguments[form.rmOperand];
    return index && kinds & Kind.VectorIndexed ? index.number : 0;
  }

  private evex(form: Form, rex: number, middle: number): void {
    const { job } = this;
    const marks = job.marks();
    const upper = (this.numberAt(form.regOperand) & 16) | ((this.numberAt(form.rmOperand) & 16) << 2);
    const length = marks & Mark.RoundingOrSae ? job.instruction.rounding : Math.max(form.vectorLength, 0);
    const upperVvvv = (this.numberAt(form.vvvvOperand) | this.vectorIndex(form)) & 16;
    const namesUpper = job.mode.bits !== 64 && (upper | upperVvvv) !== 0;
    if (namesUpper || (this.hasAddress && marks & Mark.RoundingOrSae)) hintAtUnsoundForm(job, form);
    this.prefix(0x62);
    this.prefix(((((rex & EXTENSION_BITS) << 5) | upper) ^ 0xf0) | form.map);
    this.prefix(middle | 4);
    this.prefix(
      (marks & Mark.Zeroing ? 0x80 : 0) |
        (length << 5) |
        (marks & Mark.EmbeddedBit ? 0x10 : 0) |
        (upperVvvv ? 0 : 8) |
        job.instruction.mask,
    );
  }

  private opcode(form: Form): void {
    const { opcode } = form;
    for (let i = 0; i < opcode.length; i++) this.writer.byte(opcode[i], ByteKind.Opcode);
    if (form.opcodeOperand !== NONE)
      this.encoding.bytes[this.encoding.length - 1] += this.numberAt(form.opcodeOperand) & 7;
  }

  private modRm(form: Form): void {
    const { plan, writer } = this;
    const reg = (form.digit === NONE ? this.numberAt(form.regOperand) & 7 : form.digit) << 3;
    if (!this.hasAddress)
      return writer.byte(0xc0 | reg | (this.numberAt(form.rmOperand) & 7), ByteKind.ModRm);
    writer.byte(plan.modRm | reg, ByteKind.ModRm);
    if (plan.sib !== NONE) writer.byte(plan.sib, ByteKind.Sib);
    if (plan.displacementSize !== 0) writer.displacement(this.job.arguments[form.rmOperand], plan);
  }

  private fail(message: string): false {
    this.job.reporter.error(message, this.job.instruction);
    return false;
  }
}
