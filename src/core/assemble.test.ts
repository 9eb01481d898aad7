import fc from "fast-check";
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { buildProgram } from "./build.ts";
import { assemble } from "./index.ts";

function run(source, options = {}, files = {}) {
  const all = new Map(Object.entries({ ...files, "main.asm": source }));
  return assemble({ entry: "main.asm", readFile: (path) => all.get(path), ...options });
}

const hex = (bytes) => Buffer.from(bytes).toString("hex");

test("takes defines, include paths and files as text or bytes", () => {
  const files = { "lib/value.inc": "db VALUE", "lib/raw": Uint8Array.of(0xff, 0xfe) };
  const options = { includePaths: ["lib"], defines: { VALUE: "7" } };
  const { ok, output, diagnostics } = run('%include "value.inc"\nincbin "raw"', options, files);
  expect([ok, hex(output), diagnostics]).toEqual([true, "07fffe", []]);
});

test("reports errors of every stage at once, with columns in UTF-16 units", () => {
  const { ok, output, diagnostics } = run("db '𝄞', 1 +\nmov ax, bl\njmp nowhere\n%error stop");
  expect([ok, output.length]).toEqual([false, 0]);
  expect(diagnostics.map(({ line, column, endColumn }) => [line, column, endColumn])).toEqual([
    [1, 12, 13],
    [2, 9, 11],
    [3, 5, 12],
    [4, 1, 12],
  ]);
});

test("a string that is not closed is an error", () => {
  expect(run('db "open').diagnostics.map(({ severity }) => severity)).toEqual(["warning", "error"]);
});

test("an error in a macro is at the call, with the chain of calls", () => {
  const source = "%macro inner 1\n  db %1/0\n%endmacro\n%macro outer 0\n  inner 1\n%endmacro\nouter";
  const [{ line, notes }] = run(source).diagnostics;
  expect([line, ...notes.map((note) => `${note.line} ${note.message}`)]).toEqual([
    7,
    "5 in the macro 'outer'",
    "2 in the macro 'inner'",
  ]);
});

test.each([
  [[], ["warning"]],
  [["-number-overflow"], []],
  [["+error"], ["error"]],
  [["+error=number", "-error=all"], ["warning"]],
])("the warning settings %j give %j", (warnings, severities) => {
  expect(run("db 300", { warnings }).diagnostics.map(({ severity }) => severity)).toEqual(severities);
});

test.each([
  [{ format: "pdp11" }, /^the output format 'pdp11' is not supported/],
  [{ entry: "absent.asm" }, /^cannot read the source file 'absent.asm'$/],
])("the request %j is refused by name", (options, message) => {
  expect(run("nop", options)).toMatchObject({
    ok: false,
    diagnostics: [{ line: 0, message: expect.stringMatching(message) }],
  });
});

describe("a file as people save it gives the clean file's bytes", () => {
  const clean = 'start: db "né"\n  jmp start ; note\n';
  const utf16 = Buffer.from(`\ufeff${clean}`, "utf16le");
  test.each([
    ["a byte-order mark", Buffer.from(`\ufeff${clean}`)],
    ["UTF-16", utf16],
    ["big-endian UTF-16", Buffer.from(utf16).swap16()],
    ["UTF-16 with no mark", utf16.subarray(2)],
    ["CRLF", clean.replaceAll("\n", "\r\n")],
    ["CR", clean.replaceAll("\n", "\r")],
    ["a DOS end-of-file byte", `${clean}\x1a`],
    ["no final newline", clean.trimEnd()],
  ])("with %s", (_, content) => {
    expect(hex(run(content).output)).toBe("6ec3a9ebfb");
    expect(hex(run('%include "part"', {}, { part: content }).output)).toBe("6ec3a9ebfb");
  });

  test("and a legacy code page keeps its bytes", () => {
    expect(hex(run(Buffer.from('db "\xc9\xcd\xbb\x80"', "latin1")).output)).toBe("c9cdbb80");
  });
});

test.each([
  ["a file that includes itself", '%include "main.asm"', 1],
  ["a huge times", "nop\ntimes 1<<40 db 0", 2],
  ["a huge dup", "db 100000 dup (100000 dup 1)", 1],
  ["a huge resb among bytes", "resb 1<<40", 1],
  ["many relocations", "x: times 50000000 dd x", 1],
  ["a section far away", "db 1\nsection far start=1<<40\ndb 1", 2],
  ["sizes that never settle", "a: resb 1 - (b - a)\nb:", 2],
  ["an equ that never settles", "nop\nx equ x + 1", 2],
  ["a loop of floats", `%assign i 0\n%rep 1000000\n%assign i i+1\ndq %[i].1, %[i].2, %[i].3\n%endrep`, 4],
  ["a loop of mistakes", "%rep 1000000\nmov ax, bl\n%endrep", 2],
  ["100,000 parentheses", `db ${"(".repeat(1e5)}1${")".repeat(1e5)}`, 1],
  ["100,000 terms", `db 1${"+1".repeat(1e5)}`, 1],
  ["deeply nested data", `db ${"1 dup ".repeat(1e5)}1`, 1],
  [
    "a long label with many local ones",
    `${"a".repeat(200_000)}:\n%assign i 0\n%rep 2000\n.l%+i:\n%assign i i+1\n%endrep`,
    4,
  ],
])("%s ends with a message that names a limit and the line", (_, source, line) => {
  expect(run(source).diagnostics.at(-1)).toMatchObject({
    severity: "error",
    line,
    message: expect.stringContaining("limit"),
  });
});

test("a loop of references to a later label stays clear of the limit on diagnostics", () => {
  const { output, diagnostics } = run("bits 64\ndefault rel\n%rep 60000\ninc dword [later]\n%endrep\nlater:");
  expect(diagnostics).toEqual([]);
  expect(hex(output.subarray(-12))).toBe("ff0506000000ff0500000000");
});

test.each([
  ["%idefine", "NOP\n%idefine nop int3\nNOP", "90cc"],
  ["%macro", "cli\n%macro cli 0\ndb 1\n%endmacro\ncli", "fa01"],
])("a word that was no macro becomes one after %s", (_, source, bytes) => {
  expect(hex(run(source).output)).toBe(bytes);
});

test("an oversized file is refused at the line that includes it", () => {
  const [{ line, message }] = run(
    'nop\n%include "big"',
    {},
    { big: new Uint8Array(2 ** 26 + 1) },
  ).diagnostics;
  expect([line, message]).toEqual([2, "'big' is larger than the limit of 67108864 bytes for a source file"]);
});

test("elfx32 has no relative field of 64 bits, even to a plain number", () => {
  expect(run("dq 5 - $", { format: "elfx32" }).diagnostics[0].message).toMatch(
    /no relocation for a relative address of 64 bits/,
  );
});

test("reserving 4 GiB in .bss costs nothing", () => {
  const { ok, output } = run("section .bss\nresb 1<<32", { format: "elf64" });
  expect([ok, output.length < 1000]).toEqual([true, true]);
});

test("a line that repeats gets its own bytes again after the mode changes", () => {
  const block = "%rep 600\nmov eax, __?float32?__(0.1)\n%endrep\n";
  const { output } = run(`float near\n${block}bits 32\n${block}float zero\n${block}`);
  expect(hex(output)).toBe(
    ["66b8cdcccc3d", "b8cdcccc3d", "b8cccccc3d"].map((bytes) => bytes.repeat(600)).join(""),
  );
});

test("no damaged source throws", () => {
  const folder = new URL("assembler/cases/", import.meta.url);
  const samples = readdirSync(folder).map((name) =>
    readFileSync(new URL(name, folder), "utf8").replace(/;.*/g, ""),
  );
  const pieces = [...new Set(samples.join(" ").match(/[\w.?%$]+|[^\w ]/g))];
  const edit = fc.tuple(fc.nat(), fc.nat(6), fc.constantFrom(...pieces, "", " "));
  const outputs = fc.constantFrom("bin", "linux64", "linux32", "win64", "macho64", "obj");
  const property = fc.property(
    fc.constantFrom(...samples),
    fc.array(edit, { maxLength: 8 }),
    outputs,
    (sample, edits, output) => {
      let source = sample;
      for (const [place, length, piece] of edits) {
        const at = place % source.length;
        source = source.slice(0, at) + piece + source.slice(at + length);
      }
      const { ok, diagnostics } = buildProgram({
        entry: "test.asm",
        readFile: () => source,
        output,
        listing: edits.length % 2 === 0,
      });
      expect(ok).toBe(diagnostics.every(({ severity }) => severity !== "error"));
      for (const { column, endColumn } of diagnostics) expect(endColumn).toBeGreaterThanOrEqual(column);
    },
  );
  fc.assert(property, { seed: 1, numRuns: Number(process.env.ASMPAD_SEEDS ?? 500) });
});
