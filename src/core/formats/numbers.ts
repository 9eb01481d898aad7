/** Lower-case hex digits, zero-padded to `width`. */
export function hex(value: number | bigint, width = 0): string {
  return value.toString(16).padStart(width, "0");
}

/** As in `0x1f` or `-0x4`. */
export function signedHex(value: number | bigint, width = 0): string {
  return value < 0 ? `-0x${hex(-value, width)}` : `0x${hex(value, width)}`;
}

/** As in `loop+0x4`. */
export function withOffset(name: string, offset: number | bigint, width = 0): string {
  return offset > 0
    ? `${name}+${signedHex(offset, width)}`
    : offset < 0
      ? name + signedHex(offset, width)
      : name;
}

export function hexByte(byte: number): string {
  return hex(byte, 2);
}

export function hexBytes(bytes: Uint8Array, separator = ""): string {
  return Array.from(bytes, hexByte).join(separator);
}

export function bigEndian(value: number, size: number): number[] {
  return Array.from({ length: size }, (_, index) => (value >>> (8 * (size - 1 - index))) & 0xff);
}

export function alignUp(value: number, alignment: number): number {
  return alignment > 1 ? Math.ceil(value / alignment) * alignment : value;
}

export function compare<Value extends bigint | string>(left: Value, right: Value): number {
  return left < right ? -1 : left > right ? 1 : 0;
}

export function startsWith(bytes: Uint8Array, magic: string): boolean {
  return [...magic].every((character, at) => bytes[at] === character.charCodeAt(0));
}

/** The index of the last item whose key is at most `limit`, or -1. */
export function lastAtOrBelow<Item, Key extends number | bigint>(
  sorted: readonly Item[],
  key: (item: Item) => Key,
  limit: Key,
): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (key(sorted[middle]) <= limit) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
