import { byteStringToBytes } from "../source/byte-strings.ts";

export const enum StringEncoding {
  Utf16Little,
  Utf16Big,
  Utf32Little,
  Utf32Big,
}

function codeUnits(character: string, encoding: StringEncoding): number[] {
  if (encoding >= StringEncoding.Utf32Little) return [character.codePointAt(0) ?? 0];
  const units = character.split("").map((unit) => unit.charCodeAt(0));
  // NASM writes a big-endian surrogate pair low half first.
  return encoding === StringEncoding.Utf16Big ? units.reverse() : units;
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
  const bigEndian = encoding === StringEncoding.Utf16Big || encoding === StringEncoding.Utf32Big;
  let result = "";
  for (const character of text) {
    for (const unit of codeUnits(character, encoding)) {
      for (let i = 0; i < size; i++) {
        result += String.fromCharCode((unit >> (8 * (bigEndian ? size - 1 - i : i))) & 0xff);
      }
    }
  }
  return result;
}
