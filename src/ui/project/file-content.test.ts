import { expect, it } from "vitest";
import { contentFromBytes, editableText, editedContent, isBinary } from "./file-content.ts";

it("keeps every byte of a legacy code page through an edit", () => {
  const bytes = Uint8Array.from({ length: 255 }, (_, at) => at + 1);
  const content = contentFromBytes(bytes);
  expect(isBinary(content)).toBe(false);
  expect(editedContent(content, `${editableText(content)}→`)).toEqual(
    Uint8Array.of(...bytes, 0xe2, 0x86, 0x92),
  );
});

it.each([
  ["with a mark", Buffer.from("\ufeffnop ; é", "utf16le"), "nop ; é"],
  ["with no mark", Buffer.from("nop\r\n", "utf16le"), "nop\r\n"],
  ["big-endian with no mark", Buffer.from("nop", "utf16le").swap16(), "nop"],
])("edits UTF-16 %s as text", (_, bytes, text) => {
  const content = contentFromBytes(Uint8Array.from(bytes));
  expect(isBinary(content)).toBe(false);
  expect(editedContent(content, editableText(content))).toBe(text);
});

it.each([
  ["A\0", true],
  ["\x01\0\x02\0\x03\0\x04\0", true],
  ["\x89PNG\r\n\x1a\0\0\r", true],
  ["nop\r\n\x1a\0\0\0", false],
])("tells whether %j is binary", (bytes, expected) => {
  expect(isBinary(contentFromBytes(Uint8Array.from(Buffer.from(bytes, "latin1"))))).toBe(expected);
});
