import type { Anchor } from "../object/anchor.ts";
import type { Integer } from "../source/integer.ts";
import type { Span } from "../source/sources.ts";

/** Which values fit a field, and so which relocation it takes. */
export const enum Signedness {
  Either,
  Signed,
  Unsigned,
}

/** By the size in bytes. */
const LIMITS = [0, 2 ** 8, 2 ** 16, 0, 2 ** 32];

/** `size` is 1, 2 or 4 bytes, or enough for any value. */
export function fits(value: Integer, size: number, signedness: Signedness): boolean {
  if (size >= 8) return true;
  if (typeof value !== "number") return false;
  const limit = LIMITS[size];
  if (signedness === Signedness.Signed) return value >= -limit / 2 && value < limit / 2;
  return value < limit && value >= (signedness === Signedness.Unsigned ? 0 : -limit);
}

export const enum FixupKind {
  /** The field holds `target + value`. */
  Absolute,
  /** The field holds `target + value`, less the address of the end of the instruction. */
  FromInstructionEnd,
  /** The field holds `target + value`, less the start of this section, as for `target - $`. */
  FromSectionStart,
  /** The field holds the segment of `target`, as in a far call. */
  Segment,
}

/** A field that the encoder leaves zero, for the assembler to fill in or to make a relocation of. */
export class Fixup {
  kind = FixupKind.Absolute;
  /** From the start of the instruction. */
  at = 0;
  size = 0;
  signedness = Signedness.Either;
  value: Integer = 0;
  target: Anchor | undefined = undefined;
  wrt: Anchor | undefined = undefined;
  span: Span | undefined = undefined;
}

const LONGEST = 32;

/** One instruction's bytes. The encoder fills the same object again for each instruction. */
export class Encoding {
  length = 0;
  readonly bytes = new Uint8Array(LONGEST);
  /** The `ByteKind` of each byte. */
  readonly kinds = new Uint8Array(LONGEST);
  fixupCount = 0;
  readonly fixups = [new Fixup(), new Fixup(), new Fixup()];
  /** The length was chosen by the distance to a jump target, or would be if that were known. */
  dependsOnDistance = false;
}
