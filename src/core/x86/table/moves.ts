import { hexByte } from "../../formats/numbers.ts";
import { CpuLevel } from "../cpu.ts";
import { bare, extension, family, listed } from "./family.ts";

const MOV = [
  "al, moffs8? : a0 moffs",
  "accN, moffsN? : o16/32/64 a1 moffs",
  "moffs8?, al : a2 moffs ; no-elision",
  "moffsN?, accN : o16/32/64 a3 moffs ; no-elision",
  "rm8?, r8 : 88 /r ; xrelease",
  "rmN?, rN : o16/32/64 89 /r ; xrelease",
  "r8, rm8? : 8a /r",
  "rN, rmN? : o16/32/64 8b /r",
  "r8, imm8? : b0+r ib",
  "rN, immN? : o16/32 b8+r iN",
  "r64, udword64? : o64 b8+r id ; default64 optimized",
  "r64, sdword64? : o64 c7 /0 ids ; optimized",
  "r64, imm64? : o64 b8+r iq",
  "rm8!, imm8? : c6 /0 ib ; xrelease",
  "rmN!, immN? : o16/32/64 c7 /0 iN ; xrelease",
  "rm64!, imm32! : o64 c7 /0 ids ; xrelease alias",
  "m8?, imm8! : c6 /0 ib ; xrelease alias",
  "mN?, immN! : o16/32 c7 /0 iN ; xrelease alias",

  "m16?, sreg : 8c /r",
  "r64, sreg : o64 8c /mr ; default64 optimized",
  "rN, sreg : o16/32 8c /mr",
  "rm64, sreg : o64 8c /r",
  "sreg, m16? : 8e /r",
  "sreg, r16 : 8e /r ; optimized",
  "sreg, r32 : 8e /r ; optimized 386",
  "sreg, r64 : o64 8e /r ; default64 optimized",
  "sreg, rN : o16/32 8e /r",
  "sreg, rm64 : o64 8e /r",

  "r32, creg : 0f 20 /mr ; 386 legacy lock-as-rex",
  "r64, creg : o64 0f 20 /mr ; default64",
  "creg, r32 : 0f 22 /r ; 386 legacy lock-as-rex",
  "creg, r64 : o64 0f 22 /r ; default64",
  "r32, dreg : 0f 21 /mr ; 386 legacy",
  "r64, dreg : o64 0f 21 /mr ; default64",
  "dreg, r32 : 0f 23 /r ; 386 legacy",
  "dreg, r64 : o64 0f 23 /r ; default64",
  "r32, treg : 0f 24 /mr ; 386 legacy alias",
  "treg, r32 : 0f 26 /r ; 386 legacy alias",
];

const XCHG = [
  // 90 is `nop`, which in 64-bit mode would not clear the top half of rax.
  "eax, eax : o32 87 c0 ; long alias",
  "accN, rN : o16/32/64 90+r",
  "rN, accN : o16/32/64 90+r ; alias",
  "r8, rm8? : 86 /r ; self-locking",
  "rN, rmN? : o16/32/64 87 /r ; self-locking",
  "m8?, r8 : 86 /r ; self-locking alias",
  "mN?, rN : o16/32/64 87 /r ; self-locking alias",
];

const PUSH = [
  "rN : o16/32/64 50+r ; default64",
  "rmN : o16/32/64 ff /6 ; default64",
  "imm8! : 6a ibs ; 186",
  "sbyte16? : o16 6a ibs ; 186 bits16 alias",
  "imm16? : o16 68 iw ; 186 bits16 alias",
  "sbyte16! : o16 6a ibs ; 186 alias",
  "imm16! : o16 68 iw ; 186",
  "sbyte32? : o32 6a ibs ; legacy alias",
  "imm32? : o32 68 id ; legacy alias",
  "imm32! : o32 68 id ; legacy",
  "sbyte64? : o64 6a ibs ; default64 alias",
  "imm64? : o64 68 ids ; default64 alias",
  "imm64! : o64 68 ids ; default64",
  "sbyte32! : o64 6a ibs ; default64 alias",
  "imm32! : o64 68 ids ; default64 alias",
  "es : 06 ; legacy",
  "cs : 0e ; legacy",
  "ss : 16 ; legacy",
  "ds : 1e ; legacy",
  "fs : 0f a0 ; 386",
  "gs : 0f a8 ; 386",
];

const POP = [
  "rN : o16/32/64 58+r ; default64",
  "rmN : o16/32/64 8f /0 ; default64",
  "es : 07 ; legacy",
  "cs : 0f ; obsolete alias",
  "ss : 17 ; legacy",
  "ds : 1f ; legacy",
  "fs : 0f a1 ; 386",
  "gs : 0f a9 ; 386",
];

function extend(opcode: number): string[] {
  return [
    `r16, rm8? : o16 0f ${hexByte(opcode)} /r ; 386`,
    `rN, rm8 : o32/64 0f ${hexByte(opcode)} /r`,
    `rN, rm16 : o32/64 0f ${hexByte(opcode + 1)} /r`,
  ];
}

function exchange(opcode: number, flags: string): string[] {
  return [
    `rm8?, r8 : 0f ${hexByte(opcode)} /r ; ${flags}`,
    `rmN?, rN : o16/32/64 0f ${hexByte(opcode + 1)} /r ; ${flags}`,
  ];
}

export const MOVES = extension(
  "base",
  CpuLevel.I8086,
  listed({
    nop: [": 90 ; no-rex-b", "rmN : o16/32/64 0f 1f /0 ; 686"],
    mov: MOV,
    xchg: XCHG,
    push: PUSH,
    pop: POP,
    movzx: extend(0xb6),
    movsxd: "r64, rm32 : o64 63 /r",
    movsx: [...extend(0xbe), "r64, rm32 : o64 63 /r ; alias"],
    lea: ["rN, m* : o16/32/64 8d /r", "rN, imm* : o16/32/64 8d /rm ; alias"],
    bswap: "rN : o32/64 0f c8+r ; 486",
    xadd: exchange(0xc0, "486 lock"),
    cmpxchg: exchange(0xb0, "586 lock"),
    cmpxchg8b: "m64 : w0 0f c7 /1 ; 586 lock",
    cmpxchg16b: "m128 : o64 0f c7 /1 ; lock-only",
    enter: "imm16~, imm8~ : c8 iw ibu ; 186",
  }),
  family("*", { les: "c4", lds: "c5" }, (opcode) => `rN, m : o16/32 ${opcode} /r ; legacy`),
  family("*", { lss: "b2", lfs: "b4", lgs: "b5" }, (opcode) => `rN, m : o16/32/64 0f ${opcode} /r ; 386`),
  ...Object.entries({ pushf: "9c", popf: "9d" }).map(([stem, opcode]) =>
    bare({
      [stem]: `${opcode} ; mode-sized`,
      [`${stem}w`]: `o16 ${opcode}`,
      [`${stem}d`]: `o32 ${opcode} ; legacy`,
      [`${stem}q`]: `o32 ${opcode} ; long`,
    }),
  ),
  ...Object.entries({ pusha: "60", popa: "61" }).map(([stem, opcode]) =>
    bare({
      [stem]: `${opcode} ; 186 legacy mode-sized`,
      [`${stem}w`]: `o16 ${opcode} ; 186 legacy`,
      [`${stem}d`]: `o32 ${opcode} ; legacy`,
    }),
  ),
  bare({ leave: "c9 ; 186", xlatb: "d7", xlat: "d7", pause: "f3 90 ; no-rex-b" }),
);
