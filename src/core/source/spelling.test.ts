import { expect, test } from "vitest";
import { Speller } from "./spelling.ts";

test.each([
  ["pritn", ["prin", "print"], "print"],
  ["Print", ["prints", "print"], "print"],
  ["prnt", ["print"], "print"],
  ["printt", ["print"], "print"],
  ["prxxt", ["print"], undefined],
  ["ab", ["ac", "ba"], undefined],
  ["ab", ["ac", "AB"], "AB"],
  ["wirte_lnie", ["write_lines", "write_line"], "write_line"],
  ["rite_lin", ["write_line"], "write_line"],
  ["wirte_lnie", ["write_lone_"], undefined],
  ["write_line", ["write_line", "wrote_lane", "wrote_line"], "wrote_line"],
])("%s among %j is taken for %s", (word, candidates, meant) => {
  expect(new Speller().nearest(word, candidates)).toBe(meant);
});
