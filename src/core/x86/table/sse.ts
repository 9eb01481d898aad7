// SSE and SSE2.

import { hexByte } from "../../formats/numbers.ts";
import { CpuLevel } from "../cpu.ts";
import { bare, extension, type Family, family, listed, numberNames } from "./family.ts";
import { mmxBinary } from "./mmx.ts";
import * as opcodes from "./vector-opcodes.ts";

const PREDICATES = numberNames("eq lt le unord neq nlt nle ord");

export function sseBinary(opcode: string): string {
  return `xmm, xmm/m128 : 66 ${opcode} /r`;
}

/** The disassembler leaves the size out of the integer operations that came with SSE2. */
function sse2Binary(opcode: string): string {
  return sseBinary(opcode).replace("m128", "m128?");
}

function move(memory: string, load: string, store: string): string[] {
  return [`xmm, xmm/${memory} : ${load} /r`, `xmm/${memory}, xmm : ${store} /r`];
}

/** What SSE has for single precision, and SSE2 for double. */
function floatingPoint({ letter, bits, packed, scalar }: opcodes.Precision): Family[] {
  const packedRow = (opcode: string): string => `xmm, xmm/m128 : ${packed} 0f ${opcode} /r`;
  const scalarRow = (opcode: string): string => `xmm, xmm/m${bits} : ${scalar} 0f ${opcode} /r`;
  const arithmetic = { ...opcodes.FLOAT_BINARY, sqrt: "51" };
  return [
    family(`*p${letter}`, { ...arithmetic, ...opcodes.FLOAT_BITWISE, ...opcodes.FLOAT_UNPACKS }, packedRow),
    family(`*s${letter}`, arithmetic, scalarRow),
    family(`cmp*p${letter}`, PREDICATES, (predicate) => `${packedRow("c2")} ${hexByte(predicate)}`),
    family(`cmp*s${letter}`, PREDICATES, (predicate) => `${scalarRow("c2")} ${hexByte(predicate)}`),
    family(
      `*s${letter}`,
      opcodes.FLOAT_COMPARISONS,
      (opcode) => `xmm, xmm/m${bits} : ${packed} 0f ${opcode} /r`,
    ),
    family(`mov*p${letter}`, { l: 0x12, h: 0x16 }, (opcode) => [
      `xmm, m64 : ${packed} 0f ${hexByte(opcode)} /r`,
      `m64, xmm : ${packed} 0f ${hexByte(opcode + 1)} /r`,
    ]),
    family(`cvt*s${letter}2si`, { t: "2c", "": "2d" }, (opcode) => {
      return `rN, xmm/m${bits}? : w32/64 ${scalar} 0f ${opcode} /r`;
    }),
    family(`cvt*p${letter}2pi`, { t: "2c", "": "2d" }, (opcode) => {
      return `mm, xmm/m${2 * bits} : ${packed} 0f ${opcode} /r`;
    }),
    listed({
      [`cmpp${letter}`]: `xmm, xmm/m128, imm8 : ${packed} 0f c2 /r ibu`,
      [`cmps${letter}`]: `xmm, xmm/m${bits}, imm8 : ${scalar} 0f c2 /r ibu`,
      [`shufp${letter}`]: `xmm, xmm/m128, imm8 : ${packed} 0f c6 /r ibu`,
      [`movup${letter}`]: move("m128", `${packed} 0f 10`, `${packed} 0f 11`),
      [`movap${letter}`]: move("m128", `${packed} 0f 28`, `${packed} 0f 29`),
      [`movs${letter}`]: move(`m${bits}`, `${scalar} 0f 10`, `${scalar} 0f 11`),
      [`movntp${letter}`]: `m128, xmm : ${packed} 0f 2b /r`,
      [`movmskp${letter}`]: `rN, xmm : w32/64 ${packed} 0f 50 /r`,
      [`cvtpi2p${letter}`]: `xmm, mm/m64 : ${packed} 0f 2a /r`,
      [`cvtsi2s${letter}`]: [
        `xmm, m32? : ${scalar} 0f 2a /r ; alias`,
        `xmm, rmN : w32/64 ${scalar} 0f 2a /r`,
      ],
    }),
  ];
}

const SSE = extension(
  "SSE",
  CpuLevel.Katmai,
  ...floatingPoint(opcodes.SINGLE),
  family("*ps", opcodes.FLOAT_ESTIMATES, (opcode) => `xmm, xmm/m128 : np 0f ${opcode} /r`),
  family("*ss", opcodes.FLOAT_ESTIMATES, (opcode) => `xmm, xmm/m32 : f3 0f ${opcode} /r`),
  family("*", opcodes.SSE_BINARY, mmxBinary),
  family("prefetch*", numberNames("nta t0 t1 t2"), (digit) => `m8 : 0f 18 /${digit}`),
  bare({ sfence: "np 0f ae f8" }),
  listed({
    movhlps: "xmm, xmm : np 0f 12 /r",
    movlhps: "xmm, xmm : np 0f 16 /r",
    ldmxcsr: "m32 : np 0f ae /2",
    stmxcsr: "m32 : np 0f ae /3",
    maskmovq: "mm, mm : np 0f f7 /r",
    movntq: "m64?, mm : np 0f e7 /r",
    pmovmskb: "r32, mm : np 0f d7 /r",
    pextrw: "r32, mm, imm8? : np 0f c5 /r ibu",
    pinsrw: ["mm, rm16?, imm8? : np 0f c4 /r ibu", "mm, r32, imm8? : np 0f c4 /r ibu"],
    pshufw: "mm, mm/m64?, imm8? : np 0f 70 /r ib ; default64",
  }),
);

const SSE2 = extension(
  "SSE2",
  CpuLevel.Willamette,
  ...floatingPoint(opcodes.DOUBLE),
  family("*", opcodes.QWORD_ARITHMETIC, mmxBinary),
  family("*", { ...opcodes.MMX_BINARY, ...opcodes.SSE_BINARY, ...opcodes.SSE2_QWORDS }, sse2Binary),
  family("*", opcodes.SHIFTS, ([variable, constant]) => [
    sse2Binary(variable),
    `xmm, imm8? : 66 ${constant} ibu`,
  ]),
  family("*", opcodes.BYTE_SHIFTS, (opcode) => `xmm, imm8? : 66 ${opcode} ibu`),
  family("*", opcodes.SHUFFLES, (opcode) => `xmm, xmm/m128?, imm8? : ${opcode} /r ib`),
  family(
    "cvt*",
    {
      dq2ps: "np 0f 5b",
      ps2dq: "66 0f 5b",
      tps2dq: "f3 0f 5b",
      pd2ps: "66 0f 5a",
      pd2dq: "f2 0f e6",
      tpd2dq: "66 0f e6",
    },
    (opcode) => `xmm, xmm/m128 : ${opcode} /r`,
  ),
  bare({ lfence: "np 0f ae e8", mfence: "np 0f ae f0" }),
  listed({
    cvtdq2pd: "xmm, xmm/m64 : f3 0f e6 /r",
    cvtps2pd: "xmm, xmm/m64 : np 0f 5a /r",
    cvtsd2ss: "xmm, xmm/m64 : f2 0f 5a /r",
    cvtss2sd: "xmm, xmm/m32 : f3 0f 5a /r",
    movdqa: move("m128", "66 0f 6f", "66 0f 7f"),
    movdqu: move("m128", "f3 0f 6f", "f3 0f 7f"),
    movd: ["xmm, rm32 : 66 w0 0f 6e /r", "rm32, xmm : 66 w0 0f 7e /r"],
    movq: [
      ...move("m64?", "f3 0f 7e", "66 0f d6"),
      "xmm, rm64 : 66 o64 0f 6e /r",
      "rm64, xmm : 66 o64 0f 7e /r",
    ],
    movdq2q: "mm, xmm : f2 0f d6 /r",
    movq2dq: "xmm, mm : f3 0f d6 /r",
    movntdq: "m128, xmm : 66 0f e7 /r",
    movnti: "mN?, rN : w32/64 np 0f c3 /r",
    maskmovdqu: "xmm, xmm : 66 0f f7 /r",
    pmovmskb: "r32, xmm : 66 0f d7 /r",
    pextrw: ["r32, xmm, imm8? : 66 0f c5 /r ibu", "r64, xmm, imm8? : o64 66 0f c5 /r ibu ; alias"],
    pinsrw: [
      "xmm, rm16?, imm8? : 66 0f c4 /r ibu",
      "xmm, r32, imm8? : 66 0f c4 /r ibu ; alias",
      "xmm, r64, imm8? : o64 66 0f c4 /r ibu ; alias",
    ],
    clflush: "m : np 0f ae /7",
  }),
);

export const SSE_AND_SSE2 = [SSE, SSE2];
