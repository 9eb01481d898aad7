import { bytesToByteString } from "../source/byte-strings.ts";

export interface FoundString {
  readonly offset: number;
  /** In bytes. */
  readonly size: number;
  /** A byte string. */
  readonly text: string;
}

export interface StringOptions {
  readonly shortest?: number;
  /** Bytes in a character. */
  readonly width?: number;
  readonly bigEndian?: boolean;
  /** Count bytes above 127 as printable. */
  readonly eightBit?: boolean;
  /** Count line breaks as part of a string. */
  readonly allWhitespace?: boolean;
}

/** Runs of printable characters. */
export function* findStrings(bytes: Uint8Array, options: StringOptions = {}): Generator<FoundString> {
  const { shortest = 4, width = 1, bigEndian, eightBit, allWhitespace } = options;
  const lowByte = bigEndian ? width - 1 : 0;
  const isPrintable = (at: number): boolean => {
    for (let i = 0; i < width; i++) if (i !== lowByte && bytes[at + i] !== 0) return false;
    const code = bytes[at + lowByte];
    if (code > 126) return code > 127 && Boolean(eightBit);
    return code >= 32 || code === 9 || (Boolean(allWhitespace) && code >= 10 && code <= 13);
  };
  for (let offset = 0; offset < bytes.length;) {
    let end = offset;
    while (end + width <= bytes.length && isPrintable(end)) end += width;
    if (end - offset >= shortest * width) {
      const run = bytes.subarray(offset, end);
      yield {
        offset,
        size: run.length,
        text: bytesToByteString(width === 1 ? run : run.filter((byte) => byte !== 0)),
      };
    }
    offset = end + 1;
  }
}
