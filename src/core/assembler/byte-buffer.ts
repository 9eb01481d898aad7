/** Growing output, with the kind of each byte beside it if that is wanted. */
export class ByteBuffer {
  bytes: Uint8Array;
  /** Empty unless kinds are kept. */
  kinds: Uint8Array;

  constructor(
    capacity: number,
    readonly keepsKinds: boolean,
  ) {
    this.bytes = new Uint8Array(capacity);
    this.kinds = new Uint8Array(keepsKinds ? capacity : 0);
  }

  ensure(length: number): void {
    if (length <= this.bytes.length) return;
    const grown = new ByteBuffer(Math.max(length, 2 * this.bytes.length), this.keepsKinds);
    grown.bytes.set(this.bytes);
    grown.kinds.set(this.kinds);
    this.bytes = grown.bytes;
    this.kinds = grown.kinds;
  }

  /** Copies part of an encoding or of another buffer. */
  copy(at: number, source: { bytes: Uint8Array; kinds: Uint8Array }, from: number, length: number): void {
    this.ensure(at + length);
    copyBytes(this.bytes, at, source.bytes, from, length);
    if (this.keepsKinds) copyBytes(this.kinds, at, source.kinds, from, length);
  }

  /** Repeats the `length` bytes at `at` until they fill `total` bytes. */
  repeat(at: number, length: number, total: number): void {
    this.ensure(at + total);
    for (let filled = length; filled < total; filled *= 2) {
      const end = at + Math.min(filled, total - filled);
      this.bytes.copyWithin(at + filled, at, end);
      this.kinds.copyWithin(at + filled, at, end);
    }
  }
}

/** Below this length a loop beats making a view. */
const SHORT_COPY = 64;

function copyBytes(target: Uint8Array, at: number, source: Uint8Array, from: number, length: number): void {
  if (length > SHORT_COPY) target.set(source.subarray(from, from + length), at);
  else for (let i = 0; i < length; i++) target[at + i] = source[from + i];
}
