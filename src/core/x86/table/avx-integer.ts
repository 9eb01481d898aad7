// The integer part of AVX, and AVX2, which widens most of it to 256 bits.

import { hexByte } from "../../formats/numbers.ts";
import { CpuLevel } from "../cpu.ts";
import { avxBinary, avxUnary, avxWithImmediate } from "./avx.ts";
import { extension, type Family, family, listed } from "./family.ts";
import * as opcodes from "./vector-opcodes.ts";

const BINARY = {
  ...opcodes.MMX_BINARY,
  ...opcodes.SSE_BINARY,
  ...opcodes.SSE2_QWORDS,
  ...opcodes.SSSE3_BINARY,
  ...opcodes.SSE4_BINARY,
  pcmpgtq: "0f38 37",
};

function integers(length: string): Family[] {
  const binary = (opcode: string): string => avxBinary(`66 ${opcode}`, length);
  const byConstant = (opcode: string): string => `vec, (vec), imm8 : vex.${length} 66 ${opcode} ib`;
  return [
    family("v*", BINARY, binary),
    family("v*d", opcodes.SSE4_DWORDS, binary),
    family("v*", opcodes.ABSOLUTES, (opcode) => avxUnary(`66 ${opcode}`, length)),
    family("v*", opcodes.SHUFFLES, (opcode) => `vec, vec/mvec, imm8 : vex.${length} ${opcode} /r ib`),
    family("v*", opcodes.BYTE_SHIFTS, byConstant),
    family("v*", opcodes.SHIFTS, ([variable, constant]) => [
      `vec, (vec), xmm/m128 : vex.${length} 66 ${variable} /r`,
      byConstant(constant),
    ]),
    family("v*", { pblendw: "0e", palignr: "0f", mpsadbw: "42" }, (opcode) => {
      return avxWithImmediate(`66 0f3a ${opcode}`, length);
    }),
    ...Object.entries({ s: 2, z: 3 }).map(([letter, high]) =>
      family(`vpmov${letter}x*`, opcodes.WIDENINGS, ([low, part]) => {
        return `vec, xmm/m${part} : vex.${length} 66 0f38 ${high}${low} /r`;
      }),
    ),
    listed({
      vpblendvb: `vec, (vec), vec/mvec, vec : vex.${length} w0 66 0f3a 4c /r`,
      vpmovmskb: [`r32, vec : vex.${length} 66 0f d7 /r`, `r64, vec : vex.${length} 66 0f d7 /r ; alias`],
      vmovntdqa: `vec, mvec : vex.${length} 66 0f38 2a /r`,
    }),
  ];
}

const AVX = extension(
  "AVX",
  CpuLevel.SandyBridge,
  ...integers("x"),
  family("v*", opcodes.STRING_COMPARISONS, (opcode) => `xmm, xmm/m128, imm8 : vex.x 66 0f3a ${opcode} /r ib`),
  listed({
    vptest: avxUnary("66 0f38 17"),
    vphminposuw: avxUnary("66 0f38 41", "x"),
    vpextrb: [
      "r32/m8, xmm, imm8 : vex.x w0 66 0f3a 14 /r ib",
      "r64, xmm, imm8 : vex.x w0 66 0f3a 14 /mr ib ; alias",
    ],
    vpextrw: [
      "r32, xmm, imm8 : vex.x w0 66 0f c5 /r ib",
      "r64, xmm, imm8 : vex.x w0 66 0f c5 /r ib ; alias",
      "r32/m16, xmm, imm8 : vex.x w0 66 0f3a 15 /r ib",
    ],
    vpextrd: [
      "rm32, xmm, imm8 : vex.x w0 66 0f3a 16 /r ib",
      "r64, xmm, imm8 : vex.x w0 66 0f3a 16 /mr ib ; alias",
    ],
    vpextrq: "rm64, xmm, imm8 : vex.x w1 66 0f3a 16 /r ib",
    vpinsrb: [
      "xmm, (xmm), r32/m8, imm8 : vex.x 66 0f3a 20 /r ib",
      "xmm, (xmm), r8, imm8 : vex.x 66 0f3a 20 /r ib ; alias",
    ],
    vpinsrw: [
      "xmm, (xmm), rm16, imm8 : vex.x 66 0f c4 /r ib",
      "xmm, (xmm), r32, imm8 : vex.x 66 0f c4 /r ib",
    ],
    vpinsrd: "xmm, (xmm), rm32, imm8 : vex.x w0 66 0f3a 22 /r ib",
    vpinsrq: "xmm, (xmm), rm64, imm8 : vex.x w1 66 0f3a 22 /r ib",
  }),
);

/** The size of the elements, and the registers that hold them and the indices. */
export const GATHER_SHAPES: Record<string, readonly [bits: number, elements: string, indices: string]> = {
  dd: [32, "vec", "vec"],
  dq: [64, "vec", "half"],
  qd: [32, "half", "vec"],
  qq: [64, "vec", "vec"],
};

/** The same, under the names that floating-point gathers use. */
export const FLOAT_GATHER_SHAPES = {
  dps: GATHER_SHAPES.dd,
  dpd: GATHER_SHAPES.dq,
  qps: GATHER_SHAPES.qd,
  qpd: GATHER_SHAPES.qq,
};

/** The W bit and the opcode of a gather or scatter: the one after `opcode` is for qword indices. */
export function gatherOpcode(opcode: number, bits: number, shape: string): string {
  return `w${bits / 32 - 1} 66 0f38 ${hexByte(opcode + Number(shape.startsWith("q")))}`;
}

function gathers(pattern: string, shapes: typeof GATHER_SHAPES, opcode: number): Family {
  return family(pattern, shapes, ([bits, elements, indices], shape) => {
    return `${elements}, m${bits}[${indices}], ${elements} : vex.xy ${gatherOpcode(opcode, bits, shape)} /r`;
  });
}

const AVX2 = extension(
  "AVX2",
  CpuLevel.IvyBridge,
  ...integers("y"),
  gathers("vpgather*", GATHER_SHAPES, 0x90),
  gathers("vgather*", FLOAT_GATHER_SHAPES, 0x92),
  family("vpbroadcast*", { b: [8, "78"], w: [16, "79"], d: [32, "58"], q: [64, "59"] }, ([bits, opcode]) => {
    return `vec, xmm/m${bits} : vex.xy w0 66 0f38 ${opcode} /r`;
  }),
  family(
    "vps*",
    {
      rlvd: "w0 66 0f38 45",
      rlvq: "w1 66 0f38 45",
      ravd: "w0 66 0f38 46",
      llvd: "w0 66 0f38 47",
      llvq: "w1 66 0f38 47",
    },
    (opcode) => avxBinary(opcode),
  ),
  family("vpmaskmov*", { d: "w0", q: "w1" }, (w) => [
    `vec, (vec), mvec : vex.xy ${w} 66 0f38 8c /r`,
    `mvec, vec, vec : vex.xy ${w} 66 0f38 8e /mvr`,
  ]),
  family("vperm*", { d: "36", ps: "16" }, (opcode) => avxBinary(`w0 66 0f38 ${opcode}`, "y")),
  family(
    "vperm*",
    { q: "00", pd: "01" },
    (opcode) => `ymm, ymm/m256, imm8 : vex.y w1 66 0f3a ${opcode} /r ib`,
  ),
  listed({
    vbroadcastss: "vec, xmm : vex.xy w0 66 0f38 18 /r",
    vbroadcastsd: "ymm, xmm : vex.y w0 66 0f38 19 /r",
    vbroadcasti128: "ymm, m128 : vex.y w0 66 0f38 5a /r",
    vextracti128: "xmm/m128, ymm, imm8 : vex.y w0 66 0f3a 39 /r ib",
    vinserti128: "ymm, (ymm), xmm/m128, imm8 : vex.y w0 66 0f3a 38 /r ib",
    vperm2i128: avxWithImmediate("w0 66 0f3a 46", "y"),
    vpblendd: avxWithImmediate("w0 66 0f3a 02"),
  }),
);

const F16C = extension(
  "F16C",
  CpuLevel.IvyBridge,
  listed({
    vcvtph2ps: "vec, xmm/mhalf : vex.xy w0 66 0f38 13 /r",
    vcvtps2ph: "xmm/mhalf, vec, imm8 : vex.xy w0 66 0f3a 1d /r ib",
  }),
);

/** Dot products of bytes, by the signs of the two sides. */
export function byteDotProducts(row: (opcode: string) => string): Family[] {
  return Object.entries({ d: "50", ds: "51" }).map(([suffix, opcode]) =>
    family(`vpdpb*${suffix}`, { ss: "f2", su: "f3", uu: "np" }, (prefix) =>
      row(`w0 ${prefix} 0f38 ${opcode}`),
    ),
  );
}

const AVX_VNNI_INT8 = extension(
  "AVX-VNNI-INT8",
  CpuLevel.IvyBridge,
  ...byteDotProducts((opcode) => `vec, vec, vec/mvec : vex.xy ${opcode} /r ; late`),
);

const AVX_NE_CONVERT = extension(
  "AVX-NE-CONVERT",
  CpuLevel.IvyBridge,
  family("vbcstne*2ps", { bf16: "f3", sh: "66" }, (prefix) => `vec, m16 : vex.xy w0 ${prefix} 0f38 b1 /r`),
  family("vcvtne*2ps", { ebf16: "f3", eph: "66", obf16: "f2", oph: "np" }, (prefix) => {
    return `vec, mvec : vex.xy w0 ${prefix} 0f38 b0 /r`;
  }),
  listed({
    vbcstnebf16ps: "vec, m16 : vex.xy w0 f3 0f38 b1 /r ; alias",
    vcvtneps2bf16: "xmm, vec/mvec : vex.xy w0 f3 0f38 72 /r ; late",
  }),
);

const AVX_IFMA = extension(
  "AVX-IFMA",
  CpuLevel.IvyBridge,
  family("vpmadd52*uq", { l: "b4", h: "b5" }, (opcode) => {
    return `vec, vec, vec/mvec : vex.xy w1 66 0f38 ${opcode} /r ; late`;
  }),
);

export const AVX_INTEGER = [AVX, AVX2, F16C, AVX_VNNI_INT8, AVX_NE_CONVERT, AVX_IFMA];
