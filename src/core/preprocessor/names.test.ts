import { expect, test } from "vitest";
import { NameTable } from "./names.ts";

test("each spelling is one name, also where short ones have the same hash", () => {
  const names = new NameTable();
  const texts = ["", "\0", "a", "\0a", "\0\0\0a", "\0\0\0\0a", "\xff\xff\xff\xff", "\xff\xff\xff\xff\xff"];
  for (let number = 0; number < 20_000; number++) texts.push(`${number}`, `label_${number}`);
  const interned = texts.map((text) => names.intern(text));
  expect(interned.map(({ text }) => text)).toEqual(texts);
  expect(texts.filter((text, at) => names.intern(text) !== interned[at])).toEqual([]);
});

test("names fold to lower case, and strings do not", () => {
  const names = new NameTable();
  expect(["MoV", "'Hi'", "\xc3\x89A"].map((text) => names.intern(text).folded.text)).toEqual([
    "mov",
    "'Hi'",
    "\xc3\x89a",
  ]);
});
