import { bytesToByteString, toByteString } from "./byte-strings.ts";

const UTF8_MARK = "\xef\xbb\xbf";

function utf16Encoding([first, second]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  // Without a mark: source starts with ASCII, and never holds a zero byte.
  if (first > 0 && first < 0x80 && second === 0) return "utf-16le";
  if (first === 0 && second > 0 && second < 0x80) return "utf-16be";
  return undefined;
}

function contentAsByteString(content: Uint8Array | string): string {
  if (typeof content === "string") return toByteString(content);
  const encoding = utf16Encoding(content);
  return encoding ? toByteString(new TextDecoder(encoding).decode(content)) : bytesToByteString(content);
}

/** A source file as a byte string: UTF-16 becomes UTF-8, and a byte-order mark is dropped. */
export function decodeSource(content: Uint8Array | string): string {
  const text = contentAsByteString(content);
  return text.startsWith(UTF8_MARK) ? text.slice(UTF8_MARK.length) : text;
}
