/** Lower-case hex digits, zero-padded to `width`. */
export function hex(value: number | bigint, width = 0): string {
  return value.toString(16).padStart(width, "0");
}

export function hexBytes(bytes: Uint8Array, separator = ""): string {
  return Array.from(bytes, (byte) => hex(byte, 2)).join(separator);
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
