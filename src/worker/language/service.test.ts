import { describe, expect, it } from "vitest";
import { AssemblerSession } from "../session.ts";
import "./service.ts";

const options = { defines: {}, optimization: "x", warnings: [] };
const window = { first: 0, count: 12, bytesPerRow: 4 };

/** Builds files in which ‸ marks the cursor. */
async function open(source, output = "elf64") {
  const marked = Object.entries(typeof source === "string" ? { "main.asm": source } : source);
  const [file, text] = marked.find(([, content]) => content.includes("‸"));
  const before = text.slice(0, text.indexOf("‸")).split("\n");
  const cursor = { file, line: before.length, column: before.at(-1).length + 1 };
  const files = new Map(marked.map(([name, content]) => [name, content.replace("‸", "")]));
  const session = new AssemblerSession();
  await session.prepare(output);
  const windows = { listing: window, expanded: window, lineBytes: window };
  const { pages } = session.build(
    { files, entry: "main.asm", modules: [], output, options },
    { cursor, windows },
  );
  return { language: await session.language(), cursor, files, pages, before: before.at(-1) };
}

async function hover(source, output) {
  const { language, cursor } = await open(source, output);
  const blocks = language.hover(cursor)?.blocks;
  return blocks
    ?.map(({ title, text, code }) => code?.join("\n") ?? `${title}: ${text}`)
    .join("\n")
    .replace(/ +/g, " ");
}

const TWICE = "%macro twice 1\n%rep 2\ndb %1 + $ - $$\n%endrep\n%endmacro\n";

describe("hover", () => {
  it.each([
    ["‸INC eax", "Flags: changes OF SF ZF AF PF\nExtension: none\ninc r16 40+r (not in 64-bit mode)"],
    ["‸vpermb zmm0, zmm1, zmm2", "One of the AVX512-VBMI instructions"],
    ["mov ‸r10d, 1", "Linux system calls: argument 4"],
    ["db ‸41h", "hex 0x41\ndecimal 65\nbinary 01000001\nASCII 'A'"],
    ["dw ‸'ab'", "hex 0x6261"],
    ["dq ‸n\nn equ -2", "decimal -2, or 18446744073709551614 unsigned"],
    ["f: nop\n.x: nop\ng: nop\n.x: jmp ‸.x", "g.x: A label at offset 3 of .text."],
    ["f: nop\n.x: jmp ‸f.x", "f.x: A label at offset 1"],
    ["struc p\n.a resq 3\nendstruc\ndb ‸p_size", "decimal 24"],
    ["%define N 0x10\ndb ‸N", "decimal 16"],
    [`${TWICE}‸twice 7`, "db 7 + $ - $$\ndb 7 + $ - $$"],
    ["W equ 1\nmov eax, W\nmov edi, 2\n‸syscall", /call 1, write.*\nrdi descriptor\nrsi buffer\nrdx count/],
    ["push 60\npop rax\n‸syscall", "call 60, exit"],
    ["xor eax, eax\nmov al, 39\n‸syscall", "call 39, getpid"],
    ["mov eax, 1\nint ‸0x80", /call 1, exit.*\nebx status/],
    ["mov eax, 1\nsyscall\n‸syscall", "Its number is in rax"],
    ["mov eax, 1\ninc eax\n‸syscall", "Its number is in rax"],
    ["add: ‸add eax, 1", "Adds the source"],
    ["add: jmp ‸add", "A label at offset 0"],
    ["‸resb 1", "Reserves room"],
  ])("explains %j", async (source, expected) => {
    expect(await hover(source)).toMatch(expected);
  });

  it("gives a label's address in an executable", async () => {
    expect(await hover("global _start\n‸_start: ret", "linux64")).toMatch(/hex 0x40[\dA-F]{4}\n/);
  });

  it("says nothing in comments and long strings", async () => {
    expect(await hover("nop ; ‸mov")).toBeUndefined();
    expect(await hover("db 'a long ‸mov here'")).toBeUndefined();
  });
});

describe("the encoding", () => {
  async function draw(source, output) {
    const { language, cursor } = await open(source, output);
    const [{ parts }] = language.encodings(cursor);
    return parts.map(({ name, fields, notes }) => {
      const meanings = fields
        .filter(({ meaning }) => meaning)
        .map(({ name, bits, meaning }) => `${name}=${bits} ${meaning}`);
      return `${name}: ${[...meanings, ...notes].join("; ")}`;
    });
  }

  it("explains REX, ModRM, SIB and a displacement", async () => {
    expect(await draw("‸add r9, [rbx+rcx*4-16]")).toEqual([
      "REX: W=1 64-bit; R=1 reg + 8",
      "opcode: add",
      "ModRM: mod=01 memory + disp8; reg=001 r9; r/m=100 see SIB",
      "SIB: scale=10 × 4; index=001 rcx; base=011 rbx",
      "displacement: -0x10 = -16",
    ]);
  });

  it("explains EVEX and its compressed displacement", async () => {
    const parts = await draw("‸vaddps zmm17{k2}{z}, zmm3, [rax+8]{1to16}");
    expect(parts[0]).toMatch(
      /~R'=0 reg \+ 16; map=001 0F;.*~vvvv=1100 zmm3;.*z=1 zeroing; L'L=10 512-bit; b=1 1to16; aaa=010 k2/,
    );
    expect(parts.at(-1)).toBe("displacement: 8; stored as 2 × 4");
  });

  it("follows the mode, and names relocations", async () => {
    expect((await draw("bits 32\nnop\nbits 16\n‸push bx\nbits 64", "bin")).at(-1)).toBe(
      "opcode: register=011 bx",
    );
    expect((await draw("‸push ebx", "win32")).at(-1)).toBe("opcode: register=011 ebx");
    expect((await draw("extern f\n‸call f")).at(-1)).toBe("displacement: 0; relocation: f, relative");
  });

  it.each([
    "finit",
    "enter 8, 1",
    "rep movsq",
    "vblendvps ymm0, ymm1, [rax], ymm3",
    "pfadd mm0, mm1",
    "times 3 nop",
    "mov al, [qword 5]",
    "vpcmov xmm0, xmm1, xmm2, xmm3",
    "shl eax, 1",
  ])("accounts for each byte of %s", async (source) => {
    const { language, cursor, pages } = await open(`‸${source}`);
    const [{ parts }] = language.encodings(cursor);
    const listed = pages.listing.rows.flatMap(({ runs = [] }) => runs.flatMap(({ values }) => values));
    expect(parts.flatMap(({ bytes }) => bytes)).toEqual(source.startsWith("times") ? [0x90] : listed);
  });
});

describe("names", () => {
  async function rename(source, name) {
    const { language, cursor, files } = await open(source);
    const { edits, problem } = language.rename(cursor, name);
    if (problem) return problem;
    const lines = new Map([...files].map(([file, text]) => [file, text.split("\n")]));
    for (const { file, line, column, endColumn, text } of edits.toSorted((a, b) => b.column - a.column)) {
      const old = lines.get(file)[line - 1];
      lines.get(file)[line - 1] = old.slice(0, column - 1) + text + old.slice(endColumn - 1);
    }
    return [...lines.values()].flat().join("|");
  }

  it.each([
    ["‸f: db 'f' ; f\n.x: dq f.x, f", "g", "g: db 'f' ; f|.x: dq g.x, g"],
    [
      "f:\n‸.x: jmp .x\nn equ 1\njmp .x\ng:\n.x: jmp f.x",
      ".y",
      "f:|.y: jmp .y|n equ 1|jmp .y|g:|.x: jmp f.y",
    ],
    ["struc ‸p\n.a resb 1\nendstruc\ndb p_size, p.a", "q", "struc q|.a resb 1|endstruc|db q_size, q.a"],
    ["%imacro ‸m 0\n%endmacro\nM", "n", "%imacro n 0|%endmacro|n"],
    [
      "%macro a 0\n‸%%l: jmp %%l\n%endmacro\n%macro b 0\n%%l:\n%endmacro",
      "%%k",
      "%macro a 0|%%k: jmp %%k|%endmacro|%macro b 0|%%l:|%endmacro",
    ],
    ["‸text db 1\ndb 7 %text", "t", "t db 1|db 7 %t"],
    ["‸loop: loop loop\nlock loop loop", "l", "l: loop l|lock loop l"],
    [
      "struc s\n‸.text resb 1\nendstruc\nsection .text\nv: istruc s\nat .text",
      ".t",
      "struc s|.t resb 1|endstruc|section .text|v: istruc s|at .t",
    ],
    ["global data:data\n‸data:", "d", "global d:data|d:"],
    ["‸z: vmovups zmm0{k1}{z}, [z]", "y", "y: vmovups zmm0{k1}{z}, [y]"],
    ["‸a:\nb:", "b", "'b' is already defined"],
    ["‸a:", "RAX", "'RAX' is a reserved word"],
    ["‸a:", "1 x", "'1 x' is not a name"],
    ["a:\n‸.b:", "c", "the name must still start with '.'"],
  ])("renames in %j", async (source, name, expected) => {
    expect(await rename(source, name)).toBe(expected);
  });

  it("finds and renames across the files that are included, and no others", async () => {
    const files = { "main.asm": 'call ‸f\n%include "a.inc"', "a.inc": "\nf: ret", "other.asm": "f:" };
    const { language, cursor } = await open(files);
    expect(language.references(cursor).map(({ file, line }) => `${file}:${line}`)).toEqual([
      "a.inc:2",
      "main.asm:1",
    ]);
    expect(await rename(files, "g")).toBe('call g|%include "a.inc"||g: ret|f:');
  });

  it("outlines a source that has errors", async () => {
    const { language } = await open(`‸${TWICE}extern e\nf: mvo eax\nmvo eax, 1\n.x twice 1\nn equ 1\nret`);
    expect(language.outline("main.asm").map(({ key, defines }) => `${defines} ${key}`)).toEqual([
      "macro twice",
      "extern e",
      "label f",
      "label f.x",
      "constant n",
    ]);
  });

  it.each([
    ["popc‸", ["popcnt"]],
    ["a: lock POPC‸", ["POPCNT"]],
    [`${TWICE}twi‸`, ["twice"]],
    ["r15x: mov r15‸", ["r15x", "r15", "r15b", "r15w", "r15d"]],
    ["f:\n.one:\ng:\n.other: jmp .o‸", [".other"]],
    ["%rota‸", ["%rotate"]],
    ["nop ; popc‸", []],
    ["db 'r1‸", []],
  ])("completes %j", async (source, expected) => {
    const { language, cursor, before } = await open(source);
    expect(language.complete(cursor, before).items.map(({ text }) => text)).toEqual(expected);
  });

  it("does not offer a half-typed mnemonic as a label", async () => {
    const { language, cursor } = await open("more: ret\nmo‸");
    language.complete(cursor, "mo");
    expect(language.complete(cursor, "mov eax, mo").items).toEqual([{ text: "more", kind: "label" }]);
  });
});

describe("expansion", () => {
  const COUNTING =
    "%macro count 1\n%assign i $ - $$\n%rep 2\ndb %1, i\n%assign i i+1\n%endrep\n%endmacro\nnop\n‸count 5\ntimes 9 db 1";

  it("follows macros that read $, and marks the cursor's lines", async () => {
    const { rows } = (await open(COUNTING, "bin")).pages.expanded;
    expect(rows.filter(({ selected }) => selected).map(({ text, source }) => [text, source.line])).toEqual([
      ["db 5, 1", 9],
      ["db 5, 2", 9],
    ]);
  });

  it("fills in a macro's arguments in the listing", async () => {
    const { rows } = (await open(COUNTING, "bin")).pages.listing;
    expect(rows.filter(({ style }) => style === "expansion").map(({ text }) => text)).toEqual([
      "db 5, 1",
      "db 5, 2",
    ]);
  });

  it("gives each line its first bytes", async () => {
    const { rows } = (await open(COUNTING, "bin")).pages.lineBytes;
    const shown = rows.map(
      ({ runs, isCutShort }) => runs.flatMap(({ values }) => values).join() + (isCutShort ? "…" : ""),
    );
    expect(shown).toEqual(["", "", "", "", "", "", "", "144", "5,1,5,2", "1,1,1,1…", "", ""]);
  });
});
