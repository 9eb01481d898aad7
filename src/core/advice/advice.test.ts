import { describe, expect, test } from "vitest";
import { buildProgram } from "../build.ts";

function build(source, { output = "elf64", files = {} } = {}) {
  const all = { ...files, "main.asm": source };
  const listFolder = (folder) =>
    Object.keys(all).flatMap((path) =>
      path.startsWith(folder) ? [path.slice(folder.length).split("/")[0]] : [],
    );
  return buildProgram({ entry: "main.asm", output, readFile: (path) => all[path], listFolder });
}

function applyFix(source, { edits }) {
  const lines = source.split("\n");
  for (const { line, column, endColumn, text } of edits.toReversed()) {
    lines[line - 1] = lines[line - 1].slice(0, column - 1) + text + lines[line - 1].slice(endColumn - 1);
  }
  return lines.join("\n");
}

describe("a quick fix mends", () => {
  const PRELUDE = "total: dd 1\n.next: nop\n";
  test.each([
    ["mvo eax, 1", "mov eax, 1"],
    ['text dbb "a"', 'text db "a"'],
    ["sycall", "syscall"],
    ["again", "again:"],
    ["jmp Total", "jmp total"],
    ["jmp .nxet", "jmp .next"],
    ["mov ecx, exa", "mov ecx, eax"],
    ["mov al, C8h", "mov al, 0C8h"],
    ['db "line\\n"', "db `line\\n`"],
    ["cmp ax, '\\0'", "cmp ax, `\\0`"],
    ["// note", "; note"],
    ["mov eax, 1 # one", "mov eax, 1 ; one"],
    ["mov eax, 1 // load one", "mov eax, 1 ; load one"],
    ["#define SIZE 4", "%define SIZE 4"],
    ["mov eax, dword ptr [total]", "mov eax, dword [total]"],
    ["mov eax, DWORD PTR total", "mov eax, DWORD [total]"],
    ["mov rax, qword ptr fs:[40]", "mov rax, qword [fs:40]"],
    ["mov esi, offset total", "mov esi, total"],
    ["work proc near", "work:"],
    ["work endp", ""],
    [".model small", ""],
    ["count dword 5", "count dd 5"],
    ["fadd st(1)", "fadd st1"],
    ["limit = 5", "limit  equ  5"],
    [".data", "section .data"],
    [".globl total", "global total"],
    [".intel_syntax noprefix", ""],
    ["value: .quad 5", "value: dq 5"],
    ["lea rax, [rip + total]", "lea rax, [rel total]"],
    ["movl eax, 1", "mov eax, 1"],
  ])("%s", (line, mended) => {
    const { fix, line: lineNumber } = build(PRELUDE + line).diagnostics.at(-1);
    expect(lineNumber).toBe(3);
    expect(applyFix(PRELUDE + line, fix)).toBe(PRELUDE + mended);
    expect(build(PRELUDE + mended).diagnostics).toEqual([]);
  });
});

test.each([
  ["movl $1, %eax", /^this is AT&T syntax/],
  ["/* note */", /^NASM has no block comments/],
  ["show macro text", /^this is MASM's macro: NASM writes '%macro show'/],
  ["call printf", /^'printf' is not defined; .* add 'extern printf'$/],
  ["one:\n.done: ret\nsecond: jmp .done", /this one's full name is 'one.done'$/],
  ["db \x07", /found '\\x07'$/],
  ["org 0x7c00", /assemble with -f bin/],
  ["1: dec eax", /^a label cannot be a number/],
  ["lock db 0", /^'lock' is a prefix here; .* write \$lock$/],
])("%s is explained", (source, message) => {
  expect(build(source).diagnostics.map((each) => each.message)).toEqual([expect.stringMatching(message)]);
});

describe("copied text", () => {
  const clean = "start:\n  mov eax, -1 ; a\u00a0“comment” – kept\n  db \"a; b\u00a0–\", 'c'\n  ret";
  const numbered = (spell) =>
    clean
      .split("\n")
      .map((line, index) => spell(index + 8) + line)
      .join("\n");
  test.each([
    ["a non-breaking space (U+00A0)", clean.replace(/^ {2}/gm, "\u00a0\u00a0")],
    ["an invisible character (U+200B)", clean.replace("eax", "e\u200bax").replace("ret", "ret\u200b")],
    ["a curly quote (U+201C)", clean.replace(/"(.*)"/, "“$1”").replace("'c'", "‘c’")],
    ["a terminal's colour code", clean.replace("mov", "\x1b[1;32mmov\x1b[0m")],
    ["a long dash (U+2013)", clean.replace("-1", "–1")],
    ["a curly quote (U+201D)", clean.replace(/"(.*)"/, "”$1”").replace("'c'", "’c’")],
    ["a curly quote (U+2033)", clean.replace(/"(.*)"/, '"$1″').replace("'c'", "′c′")],
    ["a full-width character (U+FF0C)", clean.replace("eax,", "eax，").replace("1 ;", "1 ；")],
    ["a typographic line break", clean.replace("'c'\n", "'c'\u2028")],
    ["a line number", numbered((number) => `${number}. `)],
    ["a line number", numbered((number) => `${number}: `)],
    ["a line number", numbered((number) => ` ${number} │ `)],
  ])("with %s is named, and one fix mends the file", (cause, damaged) => {
    const { diagnostics } = build(damaged);
    expect(diagnostics[0].message).toContain(cause);
    expect(applyFix(damaged, diagnostics[0].fix)).toBe(clean);
  });

  test.each([
    ["1one:\n2.two:\n3nop", "one:\n.two:\nnop"],
    ["1.one:\n2.nop", "one:\nnop"],
    ["```nasm\nnop\n```", "\nnop\n"],
    ["dd ˜(1«4) ˆ 8»1", "dd ~(1<<4) ^ 8>>1"],
    ["db –1, \\\n1 + \\\n2", "db -1, \\\n1 + \\\n2"],
  ])("such as %j is mended", (damaged, mended) => {
    expect(applyFix(damaged, build(damaged).diagnostics[0].fix)).toBe(mended);
  });

  test.each([
    ["\u00a0\u00a0buffer: db 0", "a non-breaking space (U+00A0)"],
    ["buﬀer: db 0", "a ligature (U+FB00)"],
  ])("in %j is named where the label is used", (definition, cause) => {
    const source = `${definition}\ndq buffer`;
    const [{ line, message, fix }, ...others] = build(source).diagnostics;
    expect([line, message, others]).toEqual([
      2,
      `'buffer' is not defined; line 1 of main.asm has it with ${cause}, which makes it another name`,
      [],
    ]);
    expect(build(applyFix(source, fix)).diagnostics).toEqual([]);
  });

  test("that makes no line fail gets a hint", () => {
    const source = "section .text\u00a0\nstart\u200b: ret";
    const [{ severity, line, column, fix }, ...others] = build(source).diagnostics;
    expect([severity, line, column, others]).toEqual(["hint", 1, 14, []]);
    expect(applyFix(source, fix)).toBe("section .text \nstart: ret");
  });

  test("in a file saved as Windows-1252 is named too", () => {
    const source = "db \x93caf\xe9 \x96\x94,\xa0\x961";
    const [{ message, fix }] = build(Buffer.from(source, "latin1")).diagnostics;
    expect(message).toContain("a curly quote (U+201C)");
    expect(applyFix(source, fix)).toBe('db "caf\xe9 \x96", -1');
  });

  test("is left alone in strings and comments", () => {
    expect(build(clean).diagnostics).toEqual([]);
    expect(build("größe: db 0\nx′: dq größe, x′").diagnostics).toEqual([]);
  });
});

test.each([
  ['%include "lib\\io.inc"', "as folders are separated by '/'"],
  ['%include "LIB/Io.INC"', "as letter case matters"],
  ['%include "lib\\\\io.inc"', "as folders are separated by '/'"],
  ['%include "lib/io.inc "', "as spaces in its name count"],
  ['incbin "Lib\\IO.inc"', "as folders are separated by '/'"],
])("%s names the file that is there", (line, cause) => {
  const [{ message, fix }] = build(line, { files: { "lib/io.inc": "nop" } }).diagnostics;
  expect(message).toContain(`${cause}; did you mean 'lib/io.inc'?`);
  expect(build(applyFix(line, fix), { files: { "lib/io.inc": "nop" } }).ok).toBe(true);
});

test("a file beside the one that includes it is named", () => {
  const files = { "lib/all.inc": '%include "io.inc"', "lib/io.inc": "nop" };
  const [{ file, message }] = build('%include "lib/all.inc"', { files }).diagnostics;
  expect([file, message]).toEqual([
    "lib/all.inc",
    "cannot find the file 'io.inc', as paths start at the current folder, not at this file's; did you mean 'lib/io.inc'?",
  ]);
});

describe("hints about a Linux program", () => {
  const hints = (body) =>
    build(`global _start\n_start:\n${body.replaceAll(" / ", "\n")}`, { output: "linux64" }).diagnostics.map(
      ({ severity, line, message }) => `${severity} ${line}: ${message}`,
    );
  const WRITE = "mov rax, 1 / mov edi, 1 / lea rsi, [rel _start] / mov edx, 2 / syscall";

  test.each([
    [WRITE, /^hint 7: the program runs on past this last instruction/],
    ["mov eax, 60 / xor edi, edi", /^hint 4: the program runs on/],
    [`${WRITE} / ret`, /^hint 8: nothing called _start/],
    ["mov ah, 9 / int 0x21", /^hint 4: int 0x21 calls DOS/],
  ])("fire on %s", (body, hint) => {
    expect(hints(body)).toEqual([expect.stringMatching(hint)]);
  });

  test.each([
    `${WRITE} / mov eax, 60 / syscall`,
    `${WRITE} / mov al, 60 / syscall`,
    "mov eax, 1 / add eax, 59 / syscall",
    "mov eax, 1 / mov ebx, 0 / int 0x80",
    "mov eax, 34 / syscall",
    "push 60 / pop rax / syscall",
    `${WRITE} / jmp _start`,
    "lea rax, [rel _start] / mov [rsp], rax / ret",
    'db "C:\\new", "a\\\\n"',
  ])("keep quiet on %s", (body) => {
    expect(hints(body)).toEqual([]);
  });
});
