import { describe, expect, test } from "vitest";
import { runInProcess, runCommand, testFolder } from "../../testing/binaries.ts";
import { lacks } from "../../testing/reference-tools.ts";

const path = testFolder();

async function object(name, format, source, ...flags) {
  const outcome = await runInProcess(
    "nasm",
    "-f",
    format,
    ...flags,
    "-o",
    path(name),
    path(`${name}.asm`, source),
  );
  expect(outcome).toMatchObject({ status: 0, stderr: "" });
  return path(name);
}

function output(program, ...args) {
  const { status, stdout, stderr } = runCommand(program, args);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout;
}

const CALLER = `
default rel
extern _helper
global _start
section .data
_count: dd 1
_total: dd 2
section .text
_start:
  call _helper
  add dword [_total], 5
  ret`;
const HELPER = "global _helper\nsection .text\n_helper: ret";

const UNWIND = `
_end:
section .pdata
  dd _start, _end, unwind
section .xdata
unwind: db 1, 0, 0, 0`;

const SHARED = "global _once\nsection .text$o code comdat=2:_once\n_once: ret";

describe.skipIf(lacks("x86_64-w64-mingw32-ld", "i686-w64-mingw32-ld"))("MinGW's ld", () => {
  test.each([
    ["win64", "x86_64"],
    ["win32", "i686"],
  ])("links %s objects, and keeps one copy of a COMDAT section", async (format, machine) => {
    const caller = await object("caller", format, `${CALLER}\n${SHARED}`, "-g");
    const helper = await object("helper", format, `${HELPER}\n${SHARED}`);
    output(`${machine}-w64-mingw32-ld`, "-e", "_start", "-o", path("a.exe"), caller, helper);
    const code = output(`${machine}-w64-mingw32-objdump`, "-d", path("a.exe"));
    const [, total] = /^0*(\w+) d _total$/m.exec(output(`${machine}-w64-mingw32-nm`, path("a.exe")));
    expect(code).toMatch(/call +\w+ <_helper>/);
    expect(code).toMatch(new RegExp(`addl +\\$0x5,.*${total}`));
    expect(code.match(/<_once>:/g)).toHaveLength(1);
  });

  test("finds a member of our archive by its index, and reads the tables for unwinding", async () => {
    await runInProcess("ar", "rcs", path("helper.a"), await object("helper", "win64", HELPER));
    const caller = await object("caller", "win64", CALLER + UNWIND);
    output("x86_64-w64-mingw32-ld", "-e", "_start", "-o", path("a.exe"), caller, path("helper.a"));
    expect(output("x86_64-w64-mingw32-objdump", "-p", path("a.exe"))).toMatch(
      /0*140001000 0*14000100d 0*14000\d000/,
    );
  });
});

describe.skipIf(lacks("lld-link", "lld", "llvm-objdump", "llvm-readobj", "llvm-pdbutil"))("lld", () => {
  test("takes safe exception handlers, exports and CodeView's lines", async () => {
    const caller = await object("caller", "win32", `${CALLER}\nsafeseh _start`, "-g");
    const helper = await object("helper", "win32", `${HELPER}\nexport _helper`);
    const flags = ["/safeseh", "/debug", "/dll", "/noentry", `/out:${path("a.dll")}`];
    output("lld-link", ...flags, caller, helper);
    expect(output("llvm-readobj", "--coff-exports", path("a.dll"))).toContain("Name: helper");
    expect(output("llvm-pdbutil", "dump", "-l", path("a.pdb"))).toMatch(
      /caller\.asm[^]*10 00000000 +11 00000005 +12 0000000C/,
    );
  });

  test("links macho64 objects, and strips a subsection that nothing uses", async () => {
    const source = `subsections_via_symbols\nglobal _unused\n${CALLER}\n_unused: ud2`;
    const objects = [
      await object("caller", "macho64", source, "-g"),
      await object("helper", "macho64", HELPER),
    ];
    const flags = "-flavor darwin -arch x86_64 -platform_version macos 11 11 -e _start -dead_strip".split(
      " ",
    );
    output("lld", ...flags, "-o", path("a.out"), ...objects);
    const code = output("llvm-objdump", "-d", path("a.out"));
    expect(code).toMatch(/callq\s+\w+ <_helper>\n.*addl\s+\$5, .*<_total>/);
    expect(code).not.toContain("ud2");
  });
});
