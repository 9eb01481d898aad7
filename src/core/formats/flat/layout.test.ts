import { expect, test } from "vitest";
import { assemble } from "../../assemble.ts";

const build = (source) => assemble({ entry: "a.asm", format: "bin", readFile: () => source });

test("a section goes behind the one that it follows, wherever that is declared", () => {
  const { output } = build(
    "section a follows=b align=1\ndb 1\nsection b follows=c align=1\ndb 2\nsection c\ndb 3",
  );
  expect([...output]).toEqual([3, 2, 1]);
});

test("sections that follow each other are refused, among however many others", () => {
  const others = Array.from({ length: 3000 }, (_, index) => `section s${index}\ndb 1\n`).join("");
  const { diagnostics } = build(`${others}section a follows=b\ndb 1\nsection b follows=a\ndb 2`);
  expect(diagnostics[0].message).toBe("a ends up following itself");
});
