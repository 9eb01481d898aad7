import { hexByte } from "../../formats/numbers.ts";
import { CpuLevel } from "../cpu.ts";
import { bare, extension, family, listed } from "./family.ts";
import { CONDITIONS } from "./general.ts";

/** A target relative to the next instruction, in a word or a dword. */
export function near(keyword: string, opcode: string, flags: string): string[] {
  return [
    `${keyword} rel : ${opcode} jz ; mode-sized ${flags}`,
    `${keyword} rel16! : o16 ${opcode} jw ; legacy ${flags}`,
    `${keyword} rel32! : o32 ${opcode} jd ; legacy ${flags}`,
    `${keyword} rel64! : o64 ${opcode} jd ; default64 ${flags}`,
  ];
}

function farOrIndirect(opcode: string, digit: number): string[] {
  return [
    `near? m : ff /${digit} ; mode-sized bnd`,
    `near? rmN! : o16/32 ff /${digit} ; legacy bnd`,
    `near? rm64! : o64 ff /${digit} ; default64 bnd`,
    `far imm : ${opcode} pz ; legacy alias`,
    `far imm16! : o16 ${opcode} pw ; legacy alias`,
    `far imm32! : o32 ${opcode} pd ; legacy alias`,
    `imm:imm : ${opcode} pz ; legacy mode-sized`,
    `imm16!:imm : o16 ${opcode} pw ; legacy`,
    `imm:imm16! : o16 ${opcode} pw ; legacy alias`,
    `imm32!:imm : o32 ${opcode} pd ; legacy`,
    `imm:imm32! : o32 ${opcode} pd ; legacy alias`,
    `far m : ff /${digit + 1} ; legacy mode-sized`,
    `far m : o64 ff /${digit + 1}`,
    `far mN! : o16/32/64 ff /${digit + 1}`,
  ];
}

function conditionalJump(condition: number): string[] {
  const short = hexByte(0x70 + condition);
  const long = `0f ${hexByte(0x80 + condition)}`;
  const opposite = hexByte(0x70 + (condition ^ 1));
  return [
    `rel : ${short} jb ; relaxed bnd`,
    `short rel : ${short} jb ; bnd alias`,
    ...near("near", long, "386 bnd"),
    `rel : ${long} jz ; 386 bnd alias`,
    // Before the 386, the opposite condition skips a jump.
    `rel : ${opposite} 03 e9 jw ; bits16 bnd alias`,
    `rel : ${opposite} 05 e9 jd ; bnd alias`,
  ];
}

function returns(
  opcode: number,
  sizes: Readonly<Record<string, string>>,
  flags: string,
): Record<string, string[]> {
  const rows = Object.entries(sizes).map(([suffix, size]): [string, string[]] => {
    const [prefix, extra = ""] = size.split(";");
    const rest = `; ${extra} ${flags}`;
    return [
      suffix,
      [`: ${prefix} ${hexByte(opcode + 1)} ${rest}`, `imm16? : ${prefix} ${hexByte(opcode)} iw ${rest}`],
    ];
  });
  return Object.fromEntries(rows);
}

const NEAR_RETURNS = returns(0xc2, { "": "", w: "o16", d: "o32;legacy", q: "o64;default64" }, "bnd");
const FAR_RETURNS = returns(0xca, { "": "", w: "o16", d: "o32", q: "o64" }, "");

export const BRANCHES = extension(
  "base",
  CpuLevel.I8086,
  listed({
    jmp: [
      "short rel : eb jb",
      "rel : eb jb ; relaxed not-O0 alias",
      ...near("near?", "e9", "bnd"),
      ...farOrIndirect("ea", 4),
    ],
    call: [...near("near?", "e8", "bnd"), ...farOrIndirect("9a", 2)],
    jcxz: "rel : a16 e3 jb",
    jecxz: "rel : a32 e3 jb",
    jrcxz: "rel : a64 e3 jb ; default64",
    int: "imm8? : cd ibu",
  }),
  family("j*", CONDITIONS, conditionalJump),
  family("loop*", { ne: "e0", nz: "e0", e: "e1", z: "e1", "": "e2" }, (opcode) => [
    `rel : ${opcode} jb`,
    `rel, cx : a16 ${opcode} jb`,
    `rel, ecx : a32 ${opcode} jb`,
    `rel, rcx : a64 ${opcode} jb`,
  ]),
  family("ret*", NEAR_RETURNS, (rows) => rows),
  family("retn*", NEAR_RETURNS, (rows) => rows),
  family("retf*", FAR_RETURNS, (rows) => rows),
  bare({ iret: "cf ; mode-sized", iretw: "o16 cf", iretd: "o32 cf", iretq: "o64 cf" }),
  bare({
    int3: "cc",
    int03: "cc",
    into: "ce ; legacy",
    int1: "f1 ; 386",
    int01: "f1 ; 386",
    icebp: "f1 ; 386",
  }),
);
