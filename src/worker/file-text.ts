import type { FileContent } from "./protocol.ts";

// Windows-1252 gives each of the 256 bytes a character of its own, so text in any single-byte code
// page keeps its bytes through the editor.
export const LEGACY_ENCODING = "windows-1252";

const DOS_END_OF_FILE = 0x1a;
const SAMPLED_BYTES = 64;
const PLAIN_TEXT = /^[\t\n\r -~]{3,}$/;

/** Stricter than the assembler's rule, because a project also has binary files. */
export function utf16Encoding(content: Uint8Array): string | undefined {
  const [first, second] = content;
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (first !== 0 && second !== 0) return undefined;
  const encoding = first === 0 ? "utf-16be" : "utf-16le";
  const start = new TextDecoder(encoding).decode(content.subarray(0, SAMPLED_BYTES));
  return PLAIN_TEXT.test(start) ? encoding : undefined;
}

export function isBinary(content: FileContent): boolean {
  if (typeof content === "string" || utf16Encoding(content)) return false;
  const zero = content.indexOf(0);
  if (zero < 0) return false;
  // Old DOS editors fill a text's last record with zeros.
  return content[zero - 1] !== DOS_END_OF_FILE || content.subarray(zero).some((byte) => byte !== 0);
}

/** What the editor shows for a file that is not binary. */
export function editableText(content: FileContent): string {
  if (typeof content === "string") return content;
  return new TextDecoder(utf16Encoding(content) ?? LEGACY_ENCODING).decode(content);
}
