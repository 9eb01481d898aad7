import { CpuLevel } from "../cpu.ts";
import { extension, family, listed } from "./family.ts";
import { mmxBinary } from "./mmx.ts";
import { sseBinary } from "./sse.ts";
import * as opcodes from "./vector-opcodes.ts";

const PART_BITS: Readonly<Record<string, number>> = { half: 64, quarter: 32, eighth: 16 };

function sseWithImmediate(opcode: string): string {
  return `xmm, xmm/m128, imm8 : 66 0f3a ${opcode} /r ibu`;
}

const SSE3 = extension(
  "SSE3",
  CpuLevel.Prescott,
  family("*ps", opcodes.FLOAT_HORIZONTAL, (opcode) => `xmm, xmm/m128 : f2 0f ${opcode} /r`),
  family("*pd", opcodes.FLOAT_HORIZONTAL, (opcode) => sseBinary(`0f ${opcode}`)),
  listed({
    lddqu: "xmm, m128 : f2 0f f0 /r",
    movddup: "xmm, xmm/m64 : f2 0f 12 /r",
    movsldup: "xmm, xmm/m128 : f3 0f 12 /r",
    movshdup: "xmm, xmm/m128 : f3 0f 16 /r",
    monitor: [": 0f 01 c8", "eax, ecx, edx : 0f 01 c8 ; legacy alias", "rax, ecx, edx : 0f 01 c8 ; alias"],
    mwait: [": 0f 01 c9", "eax, ecx : 0f 01 c9 ; alias"],
  }),
);

// NASM gives SSSE3 and SSE4 no level, so even `cpu 8086` has them.
const SSSE3 = extension(
  "SSSE3",
  CpuLevel.I8086,
  family("*", { ...opcodes.SSSE3_BINARY, ...opcodes.ABSOLUTES }, (opcode) => [
    mmxBinary(opcode),
    sseBinary(opcode),
  ]),
  listed({ palignr: ["mm, mm/m64?, imm8? : np 0f3a 0f /r ibu", sseWithImmediate("0f")] }),
);

const SSE4A = extension(
  "SSE4a",
  CpuLevel.I8086,
  listed({
    extrq: ["xmm, imm8~, imm8~ : 66 0f 78 /0 ibu ibu", "xmm, xmm : 66 0f 79 /r"],
    insertq: ["xmm, xmm, imm8~, imm8~ : f2 0f 78 /r ibu ibu", "xmm, xmm : f2 0f 79 /r"],
    movntss: "m32, xmm : f3 0f 2b /r",
    movntsd: "m64, xmm : f2 0f 2b /r",
  }),
);

const SSE41 = extension(
  "SSE4.1",
  CpuLevel.I8086,
  family("*", { ...opcodes.SSE4_BINARY, ptest: "0f38 17", phminposuw: "0f38 41" }, sseBinary),
  family("*d", opcodes.SSE4_DWORDS, sseBinary),
  family(
    "*",
    {
      roundps: "08",
      roundpd: "09",
      blendps: "0c",
      blendpd: "0d",
      pblendw: "0e",
      dpps: "40",
      dppd: "41",
      mpsadbw: "42",
    },
    sseWithImmediate,
  ),
  family("*", { pblendvb: "10", blendvps: "14", blendvpd: "15" }, (opcode) => [
    `xmm, xmm/m128, xmm0 : 66 0f38 ${opcode} /r`,
    `xmm, xmm/m128 : 66 0f38 ${opcode} /r ; alias`,
  ]),
  ...Object.entries({ s: 2, z: 3 }).map(([letter, high]) =>
    family(`pmov${letter}x*`, opcodes.WIDENINGS, ([low, part]) => {
      return `xmm, xmm/m${PART_BITS[part]} : 66 0f38 ${high}${low} /r`;
    }),
  ),
  listed({
    roundss: "xmm, xmm/m32, imm8 : 66 0f3a 0a /r ibu",
    roundsd: "xmm, xmm/m64, imm8 : 66 0f3a 0b /r ibu",
    movntdqa: "xmm, m128 : 66 0f38 2a /r",
    insertps: "xmm, xmm/m32, imm8 : 66 0f3a 21 /r ibu",
    extractps: ["rm32, xmm, imm8 : w0 66 0f3a 17 /r ibu", "r64, xmm, imm8 : o64 66 0f3a 17 /mr ibu"],
    pextrb: ["r32/m8, xmm, imm8 : 66 0f3a 14 /r ibu", "r64, xmm, imm8 : o64 66 0f3a 14 /mr ibu ; default64"],
    pextrw: ["r32/m16, xmm, imm8 : 66 0f3a 15 /r ibu", "r64, xmm, imm8 : o64 66 0f3a 15 /mr ibu"],
    pextrd: "rm32, xmm, imm8 : w0 66 0f3a 16 /r ibu",
    pextrq: "rm64, xmm, imm8 : o64 66 0f3a 16 /r ibu",
    pinsrb: ["xmm, rm8?, imm8 : 66 0f3a 20 /r ibu ; low-bytes", "xmm, r32, imm8 : 66 0f3a 20 /r ibu"],
    pinsrd: "xmm, rm32, imm8 : w0 66 0f3a 22 /r ibu",
    pinsrq: "xmm, rm64, imm8 : o64 66 0f3a 22 /r ibu",
  }),
);

const SSE42 = extension(
  "SSE4.2",
  CpuLevel.I8086,
  family("*", opcodes.STRING_COMPARISONS, sseWithImmediate),
  listed({
    pcmpgtq: sseBinary("0f38 37"),
    crc32: [
      "rN, rm8 : w32/64 f2 0f38 f0 /r",
      "r32, rmN : o16/32 f2 0f38 f1 /r",
      "r64, rm64 : o64 f2 0f38 f1 /r",
    ],
  }),
);

export const SSE3_TO_4 = [SSE3, SSSE3, SSE4A, SSE41, SSE42];
