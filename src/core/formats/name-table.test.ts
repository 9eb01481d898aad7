import { expect, test } from "vitest";
import { NameTable } from "./name-table.ts";

function open(text) {
  const damage = [];
  return { table: new NameTable(Buffer.from(text, "latin1"), "the table", damage), damage };
}

test("a name may start within another, but must end in the table", () => {
  const { table, damage } = open("\0caf\xe9\0cut");
  expect([0, 1, 3, 6, 99].map((offset) => table.at(offset, 7))).toEqual([
    "",
    "caf\xe9",
    "f\xe9",
    "<corrupt>",
    "<corrupt>",
  ]);
  expect(damage).toEqual([{ offset: 7, message: "a name lies outside the table" }]);
});

test("a long name can be read again and again, but not by thousands of records", () => {
  const name = "a".repeat(5000);
  const { table, damage } = open(`${name}\0short\0`);
  for (let count = 0; count < 1000; count++) expect(table.at(0, 0)).toBe(name);
  expect(damage).toEqual([]);
  const names = Array.from({ length: 1000 }, (_, referrer) => table.at(0, referrer));
  expect(names.indexOf("<corrupt>")).toBe(65);
  expect(damage[0]).toEqual({ offset: 65, message: "too many long names overlap in the table" });
  expect(table.at(5001, 2000)).toBe("short");
});
