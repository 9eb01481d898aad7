import { describe, expect, it } from "vitest";
import { tokenize } from "./lexer.ts";
import { NameTable } from "./names.ts";
import { TokenKind } from "./token.ts";

const scan = (text, position = 1) => tokenize(text, new NameTable(), position);

describe("tokenize", () => {
  it.each([
    ["$eax", TokenKind.Identifier],
    ["?a#~.@\xe9", TokenKind.Identifier],
    ["?", TokenKind.Question],
    ["$", TokenKind.Here],
    ["$$", TokenKind.SectionStart],
    ["$0e", TokenKind.Number],
    ["1eh", TokenKind.Number],
    ["1e5", TokenKind.Float],
    ["1.e-5", TokenKind.Float],
    ["0x1p+2", TokenKind.Float],
    ["`a\\`;`", TokenKind.String],
    ["'a\\'", TokenKind.String],
    ['"open ; still', TokenKind.UnterminatedString],
    ["<=>", TokenKind.Compare],
    [">>>", TokenKind.SignedShiftRight],
    ["%%", TokenKind.DoublePercent],
    ["\\", TokenKind.Other],
  ])("takes %s as one token", (text, kind) => {
    expect(scan(text).map((token) => [token.name.text, token.kind])).toEqual([[text, kind]]);
  });

  it("gives spans, and drops the comment and the space before it", () => {
    const tokens = scan("db\t 0x1e+5%x ; why", 10).map(
      ({ name, start, end }) => `${name.text}@${start}-${end}`,
    );
    expect(tokens).toEqual(["db@10-12", " @0-0", "0x1e@14-18", "+@18-19", "5@19-20", "%@20-21", "x@21-22"]);
  });
});

describe("NameTable", () => {
  it("keeps names apart and finds them again as it grows", () => {
    const names = new NameTable();
    const made = Array.from({ length: 5000 }, (_, index) => names.intern(`Name${index}`));
    expect(new Set(made).size).toBe(made.length);
    expect(made.every((name) => names.intern(name.text) === name)).toBe(true);
    expect(made[7].folded).toBe(names.intern("name7"));
  });

  it("folds ASCII letters only", () => {
    expect(new NameTable().intern("A\xc3\x89").folded.text).toBe("a\xc3\x89");
  });
});
