import { hexByte } from "../../formats/numbers.ts";
import { conversions, scalarConversions } from "./avx512-conversions.ts";
import { moveScalar } from "./avx512-float.ts";
import * as shapes from "./avx512-shapes.ts";
import {
  avx512,
  binary,
  ROUNDING,
  scalar,
  SUPPRESSING,
  SUPPRESSING_IMMEDIATE,
  unary,
} from "./avx512-shapes.ts";
import { family, listed } from "./family.ts";
import { fusedFamilies } from "./fma.ts";
import { FLOAT_ARITHMETIC, FLOAT_COMPARISONS, FLOAT_EXTREMES } from "./vector-opcodes.ts";

const COMPLEX = { maddc: "f3 map6 5", cmaddc: "f2 map6 5", mulc: "f3 map6 d", cmulc: "f2 map6 d" };
/** `vendscale` is how NASM 2.16.01 spells `vrndscale`. */
const ROUNDERS = { endscale: "08", rndscale: "08", getmant: "26", reduce: "56" };

const FUSED = fusedFamilies(
  "h",
  (opcode) => binary(16, `w0 66 map6 ${opcode}`, ROUNDING),
  (opcode) => scalar(16, `w0 66 map6 ${opcode}`, ROUNDING),
);

export const AVX512_FP16 = avx512(
  "-FP16",
  family("v*ph", FLOAT_ARITHMETIC, (opcode) => binary(16, `w0 map5 ${opcode}`, ROUNDING)),
  family("v*sh", { ...FLOAT_ARITHMETIC, sqrt: "51" }, (opcode) =>
    scalar(16, `w0 f3 map5 ${opcode}`, ROUNDING),
  ),
  family("v*ph", FLOAT_EXTREMES, (opcode) => binary(16, `w0 map5 ${opcode}`, SUPPRESSING)),
  family("v*sh", FLOAT_EXTREMES, (opcode) => scalar(16, `w0 f3 map5 ${opcode}`, SUPPRESSING)),
  family("v*sh", FLOAT_COMPARISONS, (opcode) => `xmm, xmm/m16{sae} : evex.lig w0 map5 ${opcode} /r`),
  family("v*ph", { rcp: "4c", rsqrt: "4e" }, (opcode) => unary(16, `w0 66 map6 ${opcode}`)),
  family("v*sh", { rcp: "4d", rsqrt: "4f" }, (opcode) => scalar(16, `w0 66 map6 ${opcode}`)),
  family("v*ph", ROUNDERS, (opcode) => unary(16, `w0 0f3a ${opcode}`, SUPPRESSING_IMMEDIATE)),
  family("v*sh", { endscale: 0x0a, rndscale: 0x0a, getmant: 0x27, reduce: 0x57 }, (opcode) => {
    return scalar(16, `w0 0f3a ${hexByte(opcode)}`, SUPPRESSING_IMMEDIATE);
  }),
  family("vf*ph", COMPLEX, (opcode) => binary(32, `w0 ${opcode}6`, ROUNDING)),
  family(
    "vf*mulcpch",
    { "": COMPLEX.mulc, c: COMPLEX.cmulc },
    (opcode) => `${binary(32, `w0 ${opcode}6`, ROUNDING)} ; alias`,
  ),
  family("vf*sh", COMPLEX, (opcode) => scalar(32, `w0 ${opcode}7`, ROUNDING)),
  ...FUSED,
  // NASM 2.16.01 spells them `vpmadd132ph` and so on.
  ...FUSED.map((fused) => ({
    ...fused,
    pattern: fused.pattern.replace("vf", "vp"),
    members: fused.members.filter(
      (member) => member.length === 4 || (fused.pattern.endsWith("sh") && member.length === 5),
    ),
  })),
  conversions({
    ph2psx: [16, 32, "w0 66 map6 13", "{sae}"],
    ps2phx: [32, 16, "w0 66 map5 1d", "{er}"],
    ph2pd: [16, 64, "w0 map5 5a", "{sae}"],
    pd2ph: [64, 16, "w1 66 map5 5a", "{er}"],
    w2ph: [16, 16, "w0 f3 map5 7d", "{er}"],
    ph2w: [16, 16, "w0 66 map5 7d", "{er}"],
    tph2w: [16, 16, "w0 66 map5 7c", "{sae}"],
    uw2ph: [16, 16, "w0 f2 map5 7d", "{er}"],
    ph2uw: [16, 16, "w0 map5 7d", "{er}"],
    tph2uw: [16, 16, "w0 map5 7c", "{sae}"],
    dq2ph: [32, 16, "w0 map5 5b", "{er}"],
    ph2dq: [16, 32, "w0 66 map5 5b", "{er}"],
    tph2dq: [16, 32, "w0 f3 map5 5b", "{sae}"],
    udq2ph: [32, 16, "w0 f2 map5 7a", "{er}"],
    ph2udq: [16, 32, "w0 map5 79", "{er}"],
    tph2udq: [16, 32, "w0 map5 78", "{sae}"],
    qq2ph: [64, 16, "w1 map5 5b", "{er}"],
    ph2qq: [16, 64, "w0 66 map5 7b", "{er}"],
    tph2qq: [16, 64, "w0 66 map5 7a", "{sae}"],
    uqq2ph: [64, 16, "w1 f2 map5 7a", "{er}"],
    ph2uqq: [16, 64, "w0 66 map5 79", "{er}"],
    tph2uqq: [16, 64, "w0 66 map5 78", "{sae}"],
  }),
  ...scalarConversions("h", 16, "f3 map5"),
  listed({
    vsqrtph: unary(16, "w0 map5 51", ROUNDING),
    vscalefph: binary(16, "w0 66 map6 2c", ROUNDING),
    vscalefsh: scalar(16, "w0 66 map6 2d", ROUNDING),
    vgetexpph: unary(16, "w0 66 map6 42", SUPPRESSING),
    vgetexpsh: scalar(16, "w0 66 map6 43", SUPPRESSING),
    vcmpph: shapes.comparison(16, "w0 0f3a c2", SUPPRESSING_IMMEDIATE),
    vcmpsh: "k{k}, xmm, xmm/m16{sae}, imm8 : evex.lig w0 f3 0f3a c2 /r ib",
    vfpclassph: "k{k}, vec/mvec/b16, imm8 : evex.xyz w0 0f3a 66 /r ib",
    vfpclasssh: "k{k}, xmm/m16, imm8 : evex.lig w0 0f3a 67 /r ib",
    vcvtsd2sh: scalar(64, "w1 f2 map5 5a", ROUNDING),
    vcvtsh2sd: scalar(16, "w0 f3 map5 5a", SUPPRESSING),
    vcvtss2sh: scalar(32, "w0 map5 1d", ROUNDING),
    vcvtsh2ss: scalar(16, "w0 map6 13", SUPPRESSING),
    vmovsh: moveScalar(16, (opcode) => `w0 f3 map5 ${opcode}`),
    vmovw: ["xmm, rm16 : evex.x 66 map5 6e /r", "rm16, xmm : evex.x 66 map5 7e /r"],
  }),
);
