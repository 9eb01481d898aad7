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

it("edits UTF-16 as text", () => {
  const content = contentFromBytes(Uint8Array.from(Buffer.from("\ufeffnop ; é", "utf16le")));
  expect(isBinary(content)).toBe(false);
  expect(editedContent(content, editableText(content))).toBe("nop ; é");
});

it("leaves bytes with a zero among them alone", () => {
  expect(isBinary(contentFromBytes(Uint8Array.of(65, 0)))).toBe(true);
});
