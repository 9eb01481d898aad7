import type { Section } from "../../object/module.ts";
import { ByteWriter } from "../byte-writer.ts";

interface DebugReference {
  readonly offset: number;
  readonly size: number;
  readonly target: Section | DebugSection;
  readonly addend: number;
}

/** The bytes of a section of debug information, and the places in them that hold addresses. */
export class DebugSection extends ByteWriter {
  readonly references: DebugReference[] = [];
  private readonly lengths: [offset: number, length: number][] = [];

  constructor(
    readonly name: string,
    /** Whether a field holds its addend, or is left for the relocation to fill. */
    private readonly storesAddends = true,
  ) {
    super();
  }

  address(size: number, target: Section | DebugSection, addend = 0): this {
    this.references.push({ offset: this.length, size, target, addend });
    return this.word(size, this.storesAddends ? addend : 0);
  }

  /** What `write` adds, after its length in 32 bits. */
  counted(write: () => void): this {
    const offset = this.length;
    this.u32(0);
    write();
    this.lengths.push([offset, this.length - offset - 4]);
    return this;
  }

  /** LEB128: seven bits to a byte, the least significant first. */
  varying(value: number, signed = false): this {
    for (;;) {
      const rest = Math.floor(value / 128);
      const low = value - 128 * rest;
      if (rest === (signed && low >= 64 ? -1 : 0)) return this.u8(low);
      this.u8(low | 128);
      value = rest;
    }
  }

  override finish(): Uint8Array {
    const bytes = super.finish();
    const view = new DataView(bytes.buffer);
    for (const [offset, length] of this.lengths) view.setUint32(offset, length, true);
    return bytes;
  }
}
