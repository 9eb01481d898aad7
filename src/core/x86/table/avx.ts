// The floating-point part of AVX, and its moves.

import { hexByte } from "../../formats/numbers.ts";
import { CpuLevel } from "../cpu.ts";
import { bare, extension, type Family, family, listed, numberNames } from "./family.ts";
import * as opcodes from "./vector-opcodes.ts";

/** Half of the predicates have a short name as well, in which the suffix is left out. */
const PREDICATES = numberNames(
  "eq_oq lt_os le_os unord_q neq_uq nlt_us nle_us ord_q eq_uq nge_us ngt_us false_oq neq_oq ge_os gt_os true_uq " +
    "eq_os lt_oq le_oq unord_s neq_us nlt_uq nle_uq ord_s eq_us nge_uq ngt_uq false_os neq_os ge_oq gt_oq true_us",
);
const SHORT_PREDICATES = numberNames("eq lt le unord neq nlt nle ord - nge ngt false - ge gt true");
// The order decides which name the disassembler prints.
const VEX_PREDICATES = { ...PREDICATES, ...SHORT_PREDICATES };
export const EVEX_PREDICATES = { ...SHORT_PREDICATES, ...PREDICATES };

export function avxBinary(opcode: string, lengths = "xy"): string {
  return `vec, (vec), vec/mvec : vex.${lengths} ${opcode} /r`;
}

export function avxUnary(opcode: string, lengths = "xy"): string {
  return `vec, vec/mvec : vex.${lengths} ${opcode} /r`;
}

export function avxWithImmediate(opcode: string, lengths = "xy"): string {
  return `vec, (vec), vec/mvec, imm8 : vex.${lengths} ${opcode} /r ib`;
}

function move(load: string, store: string, lengths = "xy"): string[] {
  return [avxUnary(load, lengths), `vec/mvec, vec : vex.${lengths} ${store} /r`];
}

function floatingPoint({ letter, bits, packed, scalar }: opcodes.Precision, odd: number): Family[] {
  const scalarRow = (opcode: string): string =>
    `xmm, (xmm), xmm/m${bits} : vex.lig ${scalar} 0f ${opcode} /r`;
  const binary = { ...opcodes.FLOAT_BINARY, ...opcodes.FLOAT_BITWISE, ...opcodes.FLOAT_UNPACKS };
  // In the later maps, the opcode for double precision follows that for single.
  const paired = (opcode: number): string => hexByte(opcode + odd);
  return [
    family(`v*p${letter}`, binary, (opcode) => avxBinary(`${packed} 0f ${opcode}`)),
    family(`v*s${letter}`, { ...opcodes.FLOAT_BINARY, sqrt: "51" }, scalarRow),
    family(`v*p${letter}`, opcodes.FLOAT_HORIZONTAL, (opcode) =>
      avxBinary(`${odd ? "66" : "f2"} 0f ${opcode}`),
    ),
    family(`vcmp*p${letter}`, VEX_PREDICATES, (code) => `${avxBinary(`${packed} 0f c2`)} ${hexByte(code)}`),
    family(`vcmp*s${letter}`, VEX_PREDICATES, (code) => `${scalarRow("c2")} ${hexByte(code)}`),
    family(`v*s${letter}`, opcodes.FLOAT_COMPARISONS, (opcode) => {
      return `xmm, xmm/m${bits} : vex.lig ${packed} 0f ${opcode} /r`;
    }),
    family(`vmov*p${letter}`, { l: 0x12, h: 0x16 }, (opcode) => [
      `xmm, (xmm), m64 : vex.x ${packed} 0f ${hexByte(opcode)} /r`,
      `m64, xmm : vex.x ${packed} 0f ${hexByte(opcode + 1)} /r`,
    ]),
    family(`vcvt*s${letter}2si`, { t: "2c", "": "2d" }, (opcode) => {
      return `rN, xmm/m${bits} : vex.lig w32/64 ${scalar} 0f ${opcode} /r`;
    }),
    family(
      `v*p${letter}`,
      {
        sqrt: avxUnary(`${packed} 0f 51`),
        cmp: avxWithImmediate(`${packed} 0f c2`),
        shuf: avxWithImmediate(`${packed} 0f c6`),
        blend: avxWithImmediate(`66 0f3a ${paired(0x0c)}`),
        blendv: `vec, (vec), vec/mvec, vec : vex.xy w0 66 0f3a ${paired(0x4a)} /r`,
        dp: avxWithImmediate(`66 0f3a ${paired(0x40)}`, odd ? "x" : "xy"),
        round: `vec, vec/mvec, imm8 : vex.xy 66 0f3a ${paired(0x08)} /r ib`,
        test: avxUnary(`w0 66 0f38 ${paired(0x0e)}`),
        permil: [
          avxBinary(`w0 66 0f38 ${paired(0x0c)}`),
          `vec, vec/mvec, imm8 : vex.xy w0 66 0f3a ${paired(0x04)} /r ib`,
        ],
        movu: move(`${packed} 0f 10`, `${packed} 0f 11`),
        mova: move(`${packed} 0f 28`, `${packed} 0f 29`),
        movnt: `mvec, vec : vex.xy ${packed} 0f 2b /r`,
        movmsk: [`r32, vec : vex.xy ${packed} 0f 50 /r`, `r64, vec : vex.xy ${packed} 0f 50 /r ; alias`],
        maskmov: [
          `vec, vec, mvec : vex.xy w0 66 0f38 ${paired(0x2c)} /r`,
          `mvec, vec, vec : vex.xy w0 66 0f38 ${paired(0x2e)} /mvr`,
        ],
      },
      (rows) => rows,
    ),
    family(
      `v*s${letter}`,
      {
        cmp: `xmm, (xmm), xmm/m${bits}, imm8 : vex.lig ${scalar} 0f c2 /r ib`,
        round: `xmm, (xmm), xmm/m${bits}, imm8 : vex.lig 66 0f3a ${paired(0x0a)} /r ib`,
        cvtsi2: [
          `xmm, (xmm), m32? : vex.lig w0 ${scalar} 0f 2a /r ; alias`,
          `xmm, (xmm), rmN : vex.lig w32/64 ${scalar} 0f 2a /r`,
        ],
        mov: [
          `xmm, (xmm), xmm : vex.lig ${scalar} 0f 10 /r`,
          `xmm, m${bits} : vex.lig ${scalar} 0f 10 /r`,
          `xmm, xmm, xmm : vex.lig ${scalar} 0f 11 /mvr`,
          `m${bits}, xmm : vex.lig ${scalar} 0f 11 /r`,
        ],
      },
      (rows) => rows,
    ),
  ];
}

export const AVX = extension(
  "AVX",
  CpuLevel.SandyBridge,
  ...opcodes.PRECISIONS.flatMap(floatingPoint),
  family("v*ps", opcodes.FLOAT_ESTIMATES, (opcode) => avxUnary(`0f ${opcode}`)),
  family("v*ss", opcodes.FLOAT_ESTIMATES, (opcode) => `xmm, (xmm), xmm/m32 : vex.lig f3 0f ${opcode} /r`),
  family("vcvt*", { dq2ps: "0f 5b", ps2dq: "66 0f 5b", tps2dq: "f3 0f 5b" }, (opcode) => avxUnary(opcode)),
  family("vcvt*", { dq2pd: "f3 0f e6", ps2pd: "0f 5a" }, (opcode) => `vec, half/mhalf : vex.xy ${opcode} /r`),
  family("vcvt*", { pd2ps: "66 0f 5a", pd2dq: "f2 0f e6", tpd2dq: "66 0f e6" }, (opcode) => {
    return `xmm, vec/mvec : vex.xy ${opcode} /r`;
  }),
  family("vmov*dup", { sl: "f3 0f 12", sh: "f3 0f 16" }, (opcode) => avxUnary(opcode)),
  family("vmov*ps", { hl: "12", lh: "16" }, (opcode) => `xmm, (xmm), xmm : vex.x 0f ${opcode} /r`),
  family("vmovdq*", { a: "66", u: "f3" }, (prefix) => move(`${prefix} 0f 6f`, `${prefix} 0f 7f`)),
  family("vmovqq*", { a: "66", u: "f3" }, (prefix) => move(`${prefix} 0f 6f`, `${prefix} 0f 7f`, "y")),
  bare({ vzeroupper: "vex.x 0f 77", vzeroall: "vex.y 0f 77" }),
  listed({
    vcvtsd2ss: "xmm, (xmm), xmm/m64 : vex.lig f2 0f 5a /r",
    vcvtss2sd: "xmm, (xmm), xmm/m32 : vex.lig f3 0f 5a /r",
    vbroadcastss: "vec, m32 : vex.xy w0 66 0f38 18 /r",
    vbroadcastsd: "ymm, m64 : vex.y w0 66 0f38 19 /r",
    vbroadcastf128: "ymm, m128 : vex.y w0 66 0f38 1a /r",
    vextractf128: "xmm/m128, ymm, imm8 : vex.y w0 66 0f3a 19 /r ib",
    vinsertf128: "ymm, (ymm), xmm/m128, imm8 : vex.y w0 66 0f3a 18 /r ib",
    vperm2f128: avxWithImmediate("w0 66 0f3a 06", "y"),
    vextractps: "rm32, xmm, imm8 : vex.x 66 0f3a 17 /r ib",
    vinsertps: "xmm, (xmm), xmm/m32, imm8 : vex.x 66 0f3a 21 /r ib",
    vldmxcsr: "m32 : vex.x 0f ae /2",
    vstmxcsr: "m32 : vex.x 0f ae /3",
    vlddqu: "vec, mvec : vex.xy f2 0f f0 /r",
    vldqqu: "ymm, m256 : vex.y f2 0f f0 /r",
    vmovntdq: "mvec, vec : vex.xy 66 0f e7 /r",
    vmovntqq: "m256, ymm : vex.y 66 0f e7 /r",
    vmovddup: ["xmm, xmm/m64 : vex.x f2 0f 12 /r", avxUnary("f2 0f 12", "y")],
    vmaskmovdqu: "xmm, xmm : vex.x 66 0f f7 /r",
    vmovd: ["xmm, rm32 : vex.x w0 66 0f 6e /r", "rm32, xmm : vex.x w0 66 0f 7e /r"],
    vmovq: [
      "xmm, xmm/m64 : vex.x f3 0f 7e /r",
      "xmm/m64, xmm : vex.x 66 0f d6 /r",
      "xmm, rm64 : vex.x w1 66 0f 6e /r",
      "rm64, xmm : vex.x w1 66 0f 7e /r",
    ],
  }),
);
