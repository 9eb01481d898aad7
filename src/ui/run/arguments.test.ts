import { expect, it } from "vitest";
import { splitArguments } from "./arguments.ts";

it.each([
  ["", []],
  ["  a  b ", ["a", "b"]],
  [`'a b' "c d" e\\ f`, ["a b", "c d", "e f"]],
  [`'' a"b"'c'`, ["", "abc"]],
  [`"a\\"b\\n" '\\'`, ['a"b\\n', "\\"]],
  [`"left open`, ["left open"]],
])("splits %j as a shell does", (text, words) => {
  expect(splitArguments(text)).toEqual(words);
});
