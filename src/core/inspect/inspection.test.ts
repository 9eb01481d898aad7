import { expect, test } from "vitest";
import { archiveOf, assembled, GREETER, linked } from "../../testing/binaries.ts";
import { inspect } from "./inspection.ts";

// The program header starts within the ELF header, whose last fields double as its first.
const OVERLAPPED = `bits 32\norg 0x10000
  db 0x7f, "ELF", 1, 1, 1\ntimes 9 db 0\ndw 2, 3\ndd 1, begin, segment - $$, 0, 0\ndw 52, 32
  segment: dd 1, 0, $$, $$, size, size, 5, 0x1000
  begin: inc eax\nint 0x80\nsize equ $ - $$`.replaceAll("segment", "table");

function rowsOf(inspection, kind) {
  return inspection.rows(
    inspection.overview.tables.findIndex((table) => table.kind === kind),
    0,
    Infinity,
  );
}

const texts = ({ cells }) => cells.map(({ text }) => text);
const slice = (bytes, { offset, size }) => Buffer.from(bytes.subarray(offset, offset + size));

test("a field knows its bytes, and its bytes know the field", () => {
  const { output } = linked([GREETER]);
  const inspection = inspect(output);
  const row = rowsOf(inspection, "sections").find(({ cells }) => cells[1].text === ".rodata");
  const size = row.cells.find(({ field }) => field === "sh_size");
  expect([size.text, slice(output, size.range).readBigUInt64LE()]).toEqual(["13", 13n]);
  expect(inspection.namesAt(size.range.offset + 7)).toEqual([
    { ...size.range, name: "sh_size of section 2 (.rodata)" },
  ]);
  expect(slice(output, row.target).toString()).toBe("good morning\n");
  expect(inspection.namesAt(row.target.offset)).toMatchObject([{ name: ".rodata" }]);
  expect(inspection.overview.summary).toBe("ELF64 executable for x86-64");
});

test("symbols, relocations and strings point at what they are about", () => {
  const object = assembled(GREETER);
  const inspection = inspect(object);
  const status = rowsOf(inspection, "symbols").find((row) => texts(row)[1] === "status");
  expect([texts(status).slice(2), [...slice(object, status.target)]]).toEqual([
    ["0x0", "0", "LOCAL NOTYPE", ".data", "DEFAULT"],
    [3],
  ]);
  const [relocation] = rowsOf(inspection, "relocations");
  expect(texts(relocation)).toEqual(["0", "0xd", "R_X86_64_PC32", ".rodata", "-0x4"]);
  expect(slice(object, { offset: relocation.target.offset - 3, size: 7 }).toString("hex")).toBe(
    "488d3500000000",
  );
  const string = rowsOf(inspection, "strings").find((row) => texts(row)[1] === "good morning");
  expect(slice(object, string.range).toString()).toBe("good morning");
});

test("a hand-made file may overlap its tables", () => {
  const inspection = inspect(assembled(OVERLAPPED, "bin"));
  expect(inspection.overview.damage).toEqual([]);
  expect(inspection.namesAt(44).map(({ name }) => name)).toEqual([
    "e_phnum of the ELF header",
    "p_type of segment 0 (LOAD)",
  ]);
  expect(inspection.overview.regions.map(({ name, size }) => `${name} ${size}`)).toEqual([
    "ELF header 52",
    "Segment table 24",
    "Segment 0 3",
  ]);
});

test("a cut file shows what is left", () => {
  const inspection = inspect(linked([GREETER]).output.subarray(0, 130));
  expect(inspection.overview.damage[0]).toEqual({
    offset: 64,
    message: "the program header table needs 224 bytes, but the file ends at 0x82",
  });
  expect(rowsOf(inspection, "segments").length).toBe(1);
});

test("an archive lists members that can be inspected in turn", () => {
  const archive = archiveOf({ "a name of more than 15 bytes.o": assembled("nop", "elf32") });
  const [row] = rowsOf(inspect(archive), "members");
  expect(texts(row)[0]).toBe("a name of more than 15 bytes.o");
  expect(inspect(slice(archive, row.target)).overview.summary).toBe("ELF32 object for i386");
});

test("disassembly has labels, and names what is called and loaded, before and after linking", () => {
  const source =
    "extern puts\nglobal main\nsection .data\ndb 0\nnote: db 0\nsection .text\nmain: push note + 1\n.again: call puts\njmp .again";
  const namesIn = (bytes) =>
    rowsOf(inspect(bytes), "disassembly")
      .slice(0, 3)
      .map((row) => [texts(row)[2], texts(row)[4]]);
  for (const format of ["elf64", "elf32"]) {
    const object = assembled(`${source}\nsection .data\ndb 0`, format);
    expect(namesIn(object)).toEqual([
      ["main", "note+0x1"],
      ["main.again", "puts"],
      ["", "main.again"],
    ]);
    expect(namesIn(linked([object], { cLibrary: true }).output)).toEqual([
      ["main", "note+0x1"],
      ["main.again", "puts@plt"],
      ["", "main.again"],
    ]);
  }
});

test("with no sections, disassembly follows the headers or the given mode", () => {
  expect(rowsOf(inspect(assembled(OVERLAPPED, "bin")), "disassembly").map(texts)).toEqual([
    ["0x1004c", "40", "entry", "inc eax", ""],
    ["0x1004d", "cd 80", "", "int 0x80", ""],
  ]);
  const flat = rowsOf(inspect(Uint8Array.of(0x40, 0xb8), { bits: 16, origin: 0x100 }), "disassembly");
  expect(flat.map((row) => [texts(row)[0], texts(row)[3], row.range.offset])).toEqual([
    ["0x100", "inc ax", 0],
    ["0x101", "db 0xb8", 1],
  ]);
});

test("wait is an instruction, unless it is part of one", () => {
  const rows = rowsOf(inspect(assembled("bits 64\nwait\ninc eax\nfinit", "bin")), "disassembly");
  expect(rows.map((row) => texts(row)[1])).toEqual(["9b", "ff c0", "9b db e3"]);
});
