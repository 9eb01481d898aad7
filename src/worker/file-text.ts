import type { FileContent } from "./protocol.ts";

// Windows-1252 gives each of the 256 bytes a character of its own, so text in any single-byte code
// page keeps its bytes through the editor.
export const LEGACY_ENCODING = "windows-1252";

export function utf16Encoding([first, second]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : undefined;
}

export function isBinary(content: FileContent): boolean {
  return typeof content !== "string" && !utf16Encoding(content) && content.includes(0);
}

/** What the editor shows for a file that is not binary. */
export function editableText(content: FileContent): string {
  if (typeof content === "string") return content;
  return new TextDecoder(utf16Encoding(content) ?? LEGACY_ENCODING).decode(content);
}
