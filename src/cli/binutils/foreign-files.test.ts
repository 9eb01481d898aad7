import { describe, expect, test } from "vitest";
import { inspect } from "../../core/inspect/inspection.ts";
import { assembled, runInProcess, runCommand, testFolder } from "../../testing/binaries.ts";
import { lacks } from "../../testing/reference-tools.ts";

const path = testFolder();

const SOURCE = `
default rel
extern puts
common shared 8
global main, a_long_symbol_name
number equ 5
section .text
main: lea ecx, [text]
  call puts
  add dword [a_long_symbol_name+4], 1
  inc dword [space]
section .data
text: db "hello", 0
a_long_symbol_name: dd 1, 2
section .bss
space: resb 100`;

const WINDOWS = `${SOURCE}
section .rdata
  dd main, shared
section .a_long_name data align=64
  db 1
section .once code comdat=2:once
  ret
export main`;

function sample(format) {
  return path(`${format}.o`, assembled(format.startsWith("win") ? WINDOWS : SOURCE, format));
}

describe.skipIf(lacks("x86_64-w64-mingw32-objdump"))("COFF is shown as GNU shows it", () => {
  test.each(["nm -a", "nm -nS", "nm -f sysv", "size", "size -A", "objdump -fhtrs"])("%s", async (line) => {
    const [tool, ...flags] = line.split(" ");
    for (const file of ["win64", "win32", "coff"].map(sample))
      expect(await runInProcess(tool, ...flags, file)).toEqual(
        runCommand(`x86_64-w64-mingw32-${tool}`, [...flags, file]),
      );
  });
});

describe.skipIf(lacks("llvm-nm"))("Mach-O's symbols are listed as LLVM lists them", () => {
  test.each(["macho32", "macho64"])("%s", async (format) => {
    expect(await runInProcess("nm", sample(format))).toEqual(runCommand("llvm-nm", [sample(format)]));
  });
});

describe.each(["win64", "win32", "coff", "macho64", "macho32"])("%s", (format) => {
  test("disassembly names what each relocation refers to", async () => {
    const { stdout } = await runInProcess("objdump", "-d", sample(format));
    expect(stdout.match(/(?<=; <).*(?=>)/g)).toEqual(["text", "puts", "a_long_symbol_name+0x4", "space"]);
  });

  test("Inspect shows the records, and where they are", () => {
    const bytes = assembled(SOURCE, format);
    const { overview, rows, namesAt } = inspect(bytes);
    expect(overview.summary).toMatch(/^(COFF|Mach-O) object for (x86-64|i386)$/);
    expect(overview.damage).toEqual([]);
    const symbols = rows(
      overview.tables.findIndex(({ kind }) => kind === "symbols"),
      0,
      100,
    );
    const text = symbols.find(({ cells }) => cells[1].text === "text");
    expect(bytes[text.target.offset]).toBe("h".charCodeAt(0));
    expect(namesAt(text.range.offset)[0].name).toMatch(/^(Name|n_strx) of symbol \d+ \(text\)$/);
    const kinds = new Set(overview.regions.map(({ kind }) => kind));
    expect([...kinds]).toEqual(expect.arrayContaining(["headers", "code", "data", "relocations", "symbols"]));
  });

  test("a file that is cut short gets a message with the offset", async () => {
    const { status, stderr } = await runInProcess(
      "nm",
      path("short.o", assembled(SOURCE, format).slice(0, -9)),
    );
    expect(status).toBe(1);
    expect(stderr).toMatch(/at offset 0x\w+: String table: \d+ bytes are needed, but the file ends at 0x/);
  });
});

test("a tool for ELF names the format that it cannot read", async () => {
  const { stderr } = await runInProcess("readelf", "-h", sample("win64"));
  expect(stderr).toContain("this is a COFF file; only nm, size and objdump read those");
});

test("code that starts as COFF does is still a flat file", () => {
  expect(inspect(assembled("bits 64\nadd rax, r8\ntimes 64 db 0", "bin")).overview.kind).toBe("flat");
});
