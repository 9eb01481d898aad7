import type { PlacedInstruction } from "../../core/language/encoding-diagram.ts";
import type { Relocation } from "../../core/object/module.ts";
import { ByteKind } from "../../core/reference/byte-kind.ts";
import { fromByteString } from "../../core/source/byte-strings.ts";
import { decode } from "../../core/x86/decoder/decode.ts";
import type { Bits } from "../../core/x86/decoder/decoded.ts";
import type { BuildIndex } from "../build-index.ts";

const MODES: readonly Bits[] = [64, 32, 16];
const MAX_LENGTH = 15;
const WAIT = 0x9b;
const BITS_DIRECTIVE = /^\s*\[\s*(?:bits\s+|(?:segment|section)\s.*\buse)(16|32|64)\b/i;
const MAY_SET_BITS = /\b(?:bits|use16|use32|use64)\b/i;

function describeRelocation({ target, addend, wrt, relativeTo }: Relocation): string | undefined {
  if (!target) return undefined;
  const offset = Number(addend) === 0 ? "" : ` ${addend < 0 ? "-" : "+"} ${addend < 0 ? -addend : addend}`;
  const through = wrt ? ` wrt ${wrt.name}` : "";
  const relative = relativeTo === undefined ? "" : ", relative";
  return fromByteString(`relocation: ${target.name}${offset}${through}${relative}`);
}

/** Reads a build's instructions back from its bytes. */
export class Instructions {
  private readonly maySetBits: boolean;

  constructor(
    private readonly index: BuildIndex,
    private readonly defaultBits: Bits,
  ) {
    this.maySetBits = index.build.files.some(({ text }) => MAY_SET_BITS.test(text));
  }

  /** Undefined if the entry is data. */
  at(entry: number): PlacedInstruction | undefined {
    const { spans, sections, output } = this.index.build;
    const { kinds, address, relocations } = sections[spans.section(entry)];
    const offset = spans.offset(entry);
    const start = this.index.fileOffsetOf(entry);
    if (start === undefined || (kinds[offset] ?? ByteKind.Data) === ByteKind.Data) return undefined;
    const bytes = output.subarray(start, start + Math.min(spans.size(entry), MAX_LENGTH));
    for (const bits of [this.bitsAt(entry), ...MODES]) {
      // NASM counts the wait of `finit` and its kin as part of the instruction.
      const decoded = decode(bytes, 0, bits, { forListing: bytes[0] === WAIT });
      if (typeof decoded === "string" || spans.size(entry) % decoded.length !== 0) continue;
      const relocationAt = (at: number): string | undefined => {
        const relocation = relocations.find((other) => other.offset === offset + at);
        return relocation && describeRelocation(relocation);
      };
      return { decoded, bytes: [...bytes], address: BigInt(address) + BigInt(offset), relocationAt };
    }
    return undefined;
  }

  private bitsAt(entry: number): Bits {
    // Most sources never change the mode, and are spared the expansion.
    const linesBefore = this.maySetBits ? (this.index.expandedLineOf(entry) ?? 0) : 0;
    for (let line = linesBefore - 1; line >= 0; line--) {
      const directive = BITS_DIRECTIVE.exec(this.index.build.expandedLines[line].text);
      if (directive) return Number(directive[1]) as Bits;
    }
    return this.defaultBits;
  }
}
