// Writes displacements and immediates, or leaves fixups for them.

import { ByteKind } from "../../reference/byte-kind.ts";
import { type Integer, low32, storeInteger } from "../../source/integer.ts";
import { Timing } from "../../source/reporter.ts";
import { type Encoding, fits, type Fixup, FixupKind, Signedness } from "../encoding.ts";
import { type Field, FieldKind, type Form } from "../form.ts";
import { SIZE_NAMES } from "../instruction.ts";
import { PrefixCode, PrefixGroup } from "../prefixes.ts";
import type { Argument, Job } from "./job.ts";
import type { AddressPlan } from "./modrm.ts";

/** Whether the low `size` bytes, sign-extended, give the value as an operation of `bits` bits sees it. */
function survivesExtension(value: Integer, size: number, bits: number): boolean {
  const low = low32(value);
  const shift = 32 - 8 * size;
  const extended = (low << shift) >> shift;
  return bits === 64 ? value === extended : (low ^ extended) << (32 - bits) === 0;
}

export class FieldWriter {
  constructor(
    private readonly job: Job,
    private readonly encoding: Encoding,
  ) {}

  byte(value: number, kind: ByteKind): void {
    const { encoding } = this;
    encoding.kinds[encoding.length] = kind;
    encoding.bytes[encoding.length++] = value;
  }

  displacement(address: Argument, plan: AddressPlan): void {
    const size = plan.displacementSize;
    if (plan.compressed !== 0) return this.byte(plan.compressed, ByteKind.Displacement);
    if (plan.isRipRelative) return this.relative(address, size, ByteKind.Displacement);
    const { addressSize } = this.job;
    const signedness = addressSize > size * 8 ? Signedness.Signed : Signedness.Either;
    const { value } = address;
    if (!fits(value, addressSize >> 3, Signedness.Either) || !survivesExtension(value, size, addressSize)) {
      this.warnOfOverflow(address, size, signedness);
    } else {
      this.checkRange(address, size, signedness);
    }
    this.absolute(address, size, signedness, ByteKind.Displacement);
  }

  field(form: Form, { kind, size: fixedSize, operand }: Field): void {
    const { job } = this;
    const argument = job.arguments[operand];
    const size = fixedSize || (job.mode.bits === 16 ? 2 : 4);
    switch (kind) {
      case FieldKind.Plain:
        return this.checked(argument, size, Signedness.Either, ByteKind.Immediate);
      case FieldKind.Unsigned:
        return this.checked(argument, size, Signedness.Unsigned, ByteKind.Immediate);
      case FieldKind.Signed:
        if (size === 1) return this.signedByte(form, argument);
        return this.checked(argument, size, Signedness.Signed, ByteKind.Immediate);
      case FieldKind.Offset:
        return this.checked(argument, job.addressSize >> 3, Signedness.Either, ByteKind.Displacement);
      case FieldKind.Relative:
        if (size === 1) this.checkShortReach(argument);
        return this.relative(argument, size, ByteKind.Displacement);
      case FieldKind.SegmentOf:
        return this.segmentOf(argument);
      case FieldKind.Register:
        return this.byte((argument.register?.number ?? 0) << 4, ByteKind.Immediate);
    }
  }

  private checked(argument: Argument, size: number, signedness: Signedness, kind: ByteKind): void {
    this.checkRange(argument, size, signedness);
    this.absolute(argument, size, signedness, kind);
  }

  private checkRange(argument: Argument, size: number, signedness: Signedness): void {
    // A field as wide as the mode wraps around, so its sign does not matter.
    const judged = size * 8 >= this.job.mode.bits ? Signedness.Either : signedness;
    if (argument.isNumber && !fits(argument.value, size, judged)) this.warnOfOverflow(argument, size, judged);
  }

  private signedByte(form: Form, argument: Argument): void {
    const { value } = argument;
    if (argument.isNumber && !fits(value, 1, Signedness.Signed)) {
      const bits = this.operandSize(form);
      const wraps =
        bits < 64 && fits(value, bits >> 3, Signedness.Unsigned) && Number(value) >= 2 ** bits - 128;
      const size = argument.size === 1 ? 1 : Math.min(bits >> 3, 4);
      if (!wraps)
        this.warnOfOverflow(argument, size, size * 8 < bits ? Signedness.Signed : Signedness.Either);
    }
    this.absolute(argument, 1, Signedness.Either, ByteKind.Immediate);
  }

  private operandSize(form: Form): number {
    const prefix = this.job.prefixes & PrefixGroup.OperandSize;
    if (form.operandSize === 64 || prefix === PrefixCode.O64) return 64;
    if (prefix === PrefixCode.Osp) return this.job.mode.bits;
    return prefix === PrefixCode.O16
      ? 16
      : prefix === PrefixCode.O32
        ? 32
        : form.operandSize || this.job.mode.bits;
  }

  private checkShortReach(argument: Argument): void {
    const { job } = this;
    if (argument.target !== job.section || argument.isUnknown) return;
    const distance = Number(argument.value) - job.offset - this.encoding.length - 1;
    if (distance >= -128 && distance <= 127) return;
    const advice =
      job.arguments[0].operand.marks === 0
        ? "jump to a nearer 'jmp' that goes on from there"
        : "remove 'short'";
    const reach =
      distance > 0
        ? `${distance} bytes ahead, and it reaches 127`
        : `${-distance} bytes back, and it reaches 128`;
    this.error(`this short jump is out of range: the target is ${reach}; ${advice}`, argument);
  }

  private absolute(argument: Argument, size: number, signedness: Signedness, kind: ByteKind): void {
    if (argument.isNumber) return this.store(argument.value, size, kind);
    if (size < 2 && argument.target?.kind === "segment")
      this.error("a segment does not fit in a byte", argument);
    const fixup = this.leaveFixup(argument, size, kind);
    fixup.kind = argument.isRelative ? FixupKind.FromSectionStart : FixupKind.Absolute;
    fixup.signedness = signedness;
  }

  private relative(argument: Argument, size: number, kind: ByteKind): void {
    if (argument.isRelative)
      this.error("a jump needs the target's address, not the distance to it", argument);
    const fixup = this.leaveFixup(argument, size, kind);
    fixup.kind = FixupKind.FromInstructionEnd;
    fixup.signedness = Signedness.Signed;
  }

  private segmentOf(argument: Argument): void {
    if (!argument.target || argument.isRelative) {
      if (!argument.isUnknown)
        this.error("'far' needs a label; with numbers, write segment:offset", argument);
      return this.store(0, 2, ByteKind.Immediate);
    }
    const fixup = this.leaveFixup(argument, 2, ByteKind.Immediate);
    fixup.kind = FixupKind.Segment;
    fixup.signedness = Signedness.Unsigned;
  }

  private leaveFixup(argument: Argument, size: number, kind: ByteKind): Fixup {
    const { encoding } = this;
    const fixup = encoding.fixups[encoding.fixupCount++];
    fixup.at = encoding.length;
    fixup.size = size;
    fixup.value = argument.value;
    fixup.target = argument.target;
    fixup.wrt = argument.wrt;
    fixup.span = argument.operand;
    this.store(0, size, kind);
    return fixup;
  }

  private store(value: Integer, size: number, kind: ByteKind): void {
    const { encoding } = this;
    storeInteger(encoding.bytes, encoding.length, value, size);
    for (let i = 0; i < size; i++) encoding.kinds[encoding.length++] = kind;
  }

  private warnOfOverflow({ value, operand }: Argument, size: number, signedness: Signedness): void {
    const sign =
      signedness === Signedness.Signed
        ? "a signed"
        : signedness === Signedness.Unsigned
          ? "an unsigned"
          : "a";
    const shown = value > 0xffff ? `0x${value.toString(16)}` : value;
    const message = `${shown} does not fit in ${sign} ${SIZE_NAMES[size]}, so only its low ${size * 8} bits are kept`;
    this.job.reporter.warn("number-overflow", message, operand, Timing.FinalPass);
  }

  private error(message: string, argument: Argument): void {
    this.job.reporter.error(message, argument.operand, Timing.FinalPass);
  }
}
