import { bytesToByteString, byteStringToBytes } from "../source/byte-strings.ts";

export const enum StringEncoding {
  Utf16Little,
  Utf16Big,
  Utf32Little,
  Utf32Big,
}

/** Recodes a byte string that holds UTF-8. Undefined if it does not. */
export function encodeString(utf8: string, encoding: StringEncoding): string | undefined {
  let text: string;
  try {
    text = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(byteStringToBytes(utf8));
  } catch {
    return undefined;
  }
  const size = encoding >= StringEncoding.Utf32Little ? 4 : 2;
  const isLittle = encoding === StringEncoding.Utf16Little || encoding === StringEncoding.Utf32Little;
  const view = new DataView(new ArrayBuffer(size * text.length));
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const point = text.codePointAt(at) ?? 0;
    const isPair = point > 0xffff;
    const width = isPair ? 4 : size;
    // NASM writes a surrogate pair as one number, so the big-endian one has its low half first.
    const value = isPair && size === 2 ? text.charCodeAt(at) | (text.charCodeAt(at + 1) << 16) : point;
    if (width === 4) view.setUint32(length, value, isLittle);
    else view.setUint16(length, value, isLittle);
    length += width;
    if (isPair) at++;
  }
  return bytesToByteString(new Uint8Array(view.buffer, 0, length));
}
