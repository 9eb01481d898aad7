import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { quote, unquote } from "./quoting.ts";

describe("quoting", () => {
  it.each([
    ["plain", "'plain'"],
    ["it's", `"it's"`],
    [`'"`, "`'\"`"],
    ["a\n\x01\x012\xff\\`", "`a\\n\\1\\0012\\377\\\\\\``"],
  ])("quotes %j", (bytes, text) => {
    expect(quote(bytes)).toBe(text);
  });

  it.each([
    ["'a\\n'", "a\\n"],
    ["`\\e\\101\\x41g\\xg\\q`", "\x1bAAgxgq"],
    ["`\\u00e9\\u20ac\\U0001F600`", "\xc3\xa9\xe2\x82\xac\xf0\x9f\x98\x80"],
  ])("unquotes %j", (text, bytes) => {
    expect(unquote(text)).toBe(bytes);
  });

  it("gives back any bytes", () => {
    const byteStrings = fc.uint8Array().map((bytes) => String.fromCharCode(...bytes));
    fc.assert(
      fc.property(byteStrings, (bytes) => unquote(quote(bytes)) === bytes),
      { seed: 1 },
    );
  });
});
