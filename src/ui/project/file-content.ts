import type { FileContent } from "../../worker/protocol.ts";

// Windows-1252 gives each of the 256 bytes a character of its own, so text in any single-byte code
// page keeps its bytes through the editor.
const LEGACY_ENCODING = "windows-1252";

function utf16Encoding([first, second]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : undefined;
}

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

export function isBinary(content: FileContent): boolean {
  return typeof content !== "string" && !utf16Encoding(content) && content.includes(0);
}

/** What the editor shows for a file that is not binary. */
export function editableText(content: FileContent): string {
  if (typeof content === "string") return content;
  return new TextDecoder(utf16Encoding(content) ?? LEGACY_ENCODING).decode(content);
}

function toLegacyBytes(text: string): Uint8Array {
  const characters = new TextDecoder(LEGACY_ENCODING).decode(Uint8Array.from({ length: 256 }, (_, at) => at));
  const encoder = new TextEncoder();
  const bytes: number[] = [];
  for (const character of text) {
    const byte = characters.indexOf(character);
    if (byte >= 0) bytes.push(byte);
    else bytes.push(...encoder.encode(character));
  }
  return Uint8Array.from(bytes);
}

/** The content after an edit. A legacy code page stays as it is, and UTF-16 becomes text. */
export function editedContent(previous: FileContent, text: string): FileContent {
  return typeof previous === "string" || utf16Encoding(previous) ? text : toLegacyBytes(text);
}
