import { createHash } from "node:crypto";
import { describe, expect, test } from "vitest";
import { lacks } from "../../testing/reference-tools.ts";
import { runAsmpad, runNasm } from "../../testing/versus-nasm.ts";
import { assemble } from "../assemble.ts";

const SOURCE = `
default rel
extern puts
common shared 8
global main
section .text
main:
twin:
  lea ecx, [message]
  call puts
  jz twin
  add dword [shared+4], 1
section .data
message: db "hello", 0
align 16, db 0
  dd twin - $
section .bss
a_long_local_name: resd 3
`;

function digest(hex) {
  return createHash("sha256").update(hex).digest("hex").slice(0, 16);
}

// Recorded from NASM 2.16.01.
test.each([
  ["win32", "a553e6b551e53302"],
  ["win64", "ad01b505ffc1d942"],
  ["coff", "5fe2e5d8842fba62"],
  ["macho32", "ef4040cde490e175"],
  ["macho64", "e30b1ea730bdd1b8"],
])("%s has NASM's bytes", (format, expected) => {
  expect(digest(runAsmpad({ source: SOURCE, format }).output)).toBe(expected);
});

const REFUSED = [
  ["win32", "dw $", "win32 has no relocation for an absolute address of 16 bits"],
  ["win32", "call 0x1234", "win32 cannot jump to a plain number; jump through a register"],
  [
    "win32",
    "safeseh nothing",
    "safeseh needs a label of this file, or an extern that is used; 'nothing' is neither",
  ],
  ["win64", "dq $ wrt ..imagebase", "an address with 'wrt ..imagebase' has 32 bits, not 64; use dd"],
  ["win64", "section .x align=3", "align takes a power of two up to 8192, in decimal, not '3'"],
  [
    "win64",
    "section .x comdat=2",
    "comdat takes the number of a kind of selection and a name, as in comdat=2:name",
  ],
  ["win64", "export a b", "export takes the name of one symbol"],
  ["win64", "..start:", "'..start' has no meaning in COFF; names that start with '..' are reserved"],
  ["coff", "section .x rdata", "'rdata' sections need win32 or win64; coff has only code, data and bss"],
  [
    "macho64",
    "a: mov eax, [a]",
    "macho64 has no absolute addresses of 32 bits; write [rel label] or 'default rel', or use lea",
  ],
  [
    "macho64",
    "dq $",
    "macho64 refers to an address by a symbol at or before it, and there is none; put a label at the start of __TEXT,__text",
  ],
  ["macho64", "a: lea rax, [rel a+1 wrt ..gotpcrel]", "'wrt ..gotpcrel' needs a label at this very address"],
  [
    "macho32",
    "section mine",
    "'mine' is no name for a Mach-O section; write it as in __DATA,__mine; or use .text, .data, .rodata, .bss",
  ],
  ["macho32", "section .text data", "__TEXT,__text is already a section of another kind"],
  [
    "macho32",
    "no_dead_strip nothing",
    "no_dead_strip takes labels in the sections of this file, and 'nothing' is not one",
  ],
  [
    "macho32",
    "subsections_via_symbols\n%pragma macho subsections_via_symbols 1",
    "subsections_via_symbols takes no arguments",
  ],
];

function diagnosticsOf(format, source) {
  return assemble({ entry: "a.asm", format, readFile: () => source }).diagnostics.map(
    ({ severity, message }) => `${severity}: ${message}`,
  );
}

test.each(REFUSED)("%s refuses %s", (format, line, message) => {
  expect(diagnosticsOf(format, `section .text\n${line}`)).toEqual([`error: ${message}`]);
});

test("a short jump to another file is refused, where NASM drops its last byte", () => {
  expect(diagnosticsOf("win64", "extern f\njmp short f")).toEqual([
    "error: win64 has no relocation for a relative address of 8 bits",
  ]);
});

test("a label before any section directive gets a hint in COFF", () => {
  expect(diagnosticsOf("win64", "main: ret")).toEqual([
    "hint: 'main' becomes an undefined symbol, as in NASM; write 'section .text' before it",
  ]);
});

test.each(["elf64", "macho64", "win64"])("debug information in %s names asmpad as its producer", (format) => {
  const { output } = assemble({ entry: "a.asm", format, debug: true, readFile: () => SOURCE });
  expect(
    Buffer.from(output)
      .toString("latin1")
      .match(/asmpad|NASM|Netwide/g),
  ).toEqual(["asmpad"]);
});

describe.skipIf(lacks("nasm"))("NASM agrees", () => {
  test.each([
    ...REFUSED.map(([format, line]) => [format, line]),
    ["win32", "times 65535 dd $"],
    ["coff", "times 65535 dd $"],
    ["win64", "export a\nexport a\nexport b\nexport a\nsection .drectve\ndb '-x '"],
    [
      "win64",
      "section a comdat=5:k\ndb 1\nsection a_long_name comdat=5:k\nsection the_leader_itself comdat=2:k\nb: db 2",
    ],
    ["macho64", "%assign n 0\n%rep 255\nsection a,s%[n]\n%assign n n+1\n%endrep"],
    ["macho64", "%assign n 0\n%rep 3000\nl%[n]: times n % 7 / 6 dq $\n%assign n n+1\n%endrep"],
  ])("in %s on %s", (format, line) => {
    const job = { source: `section .text\n${line}\n`, format };
    expect(runAsmpad(job)).toEqual(runNasm(job));
  });
});
