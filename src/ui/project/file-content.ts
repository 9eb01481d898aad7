import { LEGACY_ENCODING, utf16Encoding } from "../../worker/file-text.ts";
import type { FileContent } from "../../worker/protocol.ts";

export { editableText, isBinary } from "../../worker/file-text.ts";

/** Text if that loses nothing, and else the bytes. */
export function contentFromBytes(bytes: Uint8Array): FileContent {
  if (bytes.includes(0)) return bytes;
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return bytes;
  }
}

export function contentToBytes(content: FileContent): Uint8Array {
  return typeof content === "string" ? new TextEncoder().encode(content) : content;
}

function toLegacyBytes(text: string): Uint8Array {
  const characters = new TextDecoder(LEGACY_ENCODING).decode(Uint8Array.from({ length: 256 }, (_, at) => at));
  const byteString = text.replace(/\P{ASCII}/gu, (character) => {
    const byte = characters.indexOf(character);
    return String.fromCharCode(...(byte >= 0 ? [byte] : new TextEncoder().encode(character)));
  });
  const bytes = new Uint8Array(byteString.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = byteString.charCodeAt(at);
  return bytes;
}

/** The content after an edit. A legacy code page stays as it is, and UTF-16 becomes text. */
export function editedContent(previous: FileContent, text: string): FileContent {
  return typeof previous === "string" || utf16Encoding(previous) ? text : toLegacyBytes(text);
}
