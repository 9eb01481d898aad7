import { low32 } from "../source/integer.ts";

/** A growing buffer of little-endian data. Values wrap to the field's width, so negative ones work. */
export class ByteWriter {
  private buffer: Uint8Array;
  private view: DataView;
  private used = 0;

  /** `room` is the capacity to start with, or zeroed bytes to write into for as long as they last. */
  constructor(room: number | Uint8Array = 256) {
    this.buffer = typeof room === "number" ? new Uint8Array(room) : room;
    this.view = new DataView(this.buffer.buffer, this.buffer.byteOffset, this.buffer.length);
  }

  get length(): number {
    return this.used;
  }

  u8(value: number | bigint): this {
    const at = this.reserve(1);
    this.buffer[at] = low32(value);
    return this;
  }

  u16(value: number | bigint): this {
    const at = this.reserve(2);
    this.view.setUint16(at, low32(value), true);
    return this;
  }

  u32(value: number | bigint): this {
    const at = this.reserve(4);
    this.view.setUint32(at, low32(value), true);
    return this;
  }

  u64(value: number | bigint): this {
    if (typeof value === "number") return this.u32(value).u32(Math.floor(value / 2 ** 32));
    const at = this.reserve(8);
    this.view.setBigUint64(at, value, true);
    return this;
  }

  /** `size` is 4 or 8. */
  word(size: number, value: number | bigint): this {
    return size === 8 ? this.u64(value) : this.u32(value);
  }

  bytes(bytes: ArrayLike<number>): this {
    const at = this.reserve(bytes.length);
    this.buffer.set(bytes, at);
    return this;
  }

  /** One byte for each character, with no terminator. */
  byteString(text: string): this {
    const at = this.reserve(text.length);
    const { buffer } = this;
    for (let i = 0; i < text.length; i++) buffer[at + i] = text.charCodeAt(i);
    return this;
  }

  /** A byte string, and a zero. */
  text(text: string): this {
    return this.byteString(text).u8(0);
  }

  zeros(count: number): this {
    this.reserve(count);
    return this;
  }

  /** Pads with zeros to a multiple of `alignment`. */
  align(alignment: number): this {
    return alignment > 1 ? this.zeros((alignment - (this.used % alignment)) % alignment) : this;
  }

  /** The bytes written, in a buffer of exactly their size, so that it can be transferred. */
  finish(): Uint8Array {
    return this.used === this.buffer.length ? this.buffer : this.buffer.slice(0, this.used);
  }

  /** Makes room, and returns where it starts. It may replace `buffer` and `view`. */
  private reserve(count: number): number {
    const at = this.used;
    this.used += count;
    if (this.used > this.buffer.length) {
      const grown = new Uint8Array(Math.max(this.used, this.buffer.length * 2));
      grown.set(this.buffer);
      this.buffer = grown;
      this.view = new DataView(grown.buffer);
    }
    return at;
  }
}
