import { hexByte } from "../../formats/numbers.ts";
import { EVEX_PREDICATES } from "./avx.ts";
import { FLOAT_GATHER_SHAPES, gatherOpcode } from "./avx-integer.ts";
import * as shapes from "./avx512-shapes.ts";
import { avx512, binary, IMMEDIATE, ROUNDING, row, scalar, SUPPRESSING, unary } from "./avx512-shapes.ts";
import { type Family, family, listed, type Rows } from "./family.ts";
import { fusedFamilies } from "./fma.ts";
import * as opcodes from "./vector-opcodes.ts";

const { SUPPRESSING_IMMEDIATE } = shapes;
const SCALAR_SUPPRESSING = { ...SUPPRESSING, lengths: "lig" };

function named(pattern: string, members: Readonly<Record<string, () => Rows>>): Family {
  return family(pattern, members, (rows) => rows());
}

function packedFoundation({ letter, bits, packed, w }: opcodes.Precision, odd: number): Family[] {
  const old = (opcode: string): string => `${w} ${packed} 0f ${opcode}`;
  const pattern = `v*p${letter}`;
  return [
    family(pattern, opcodes.FLOAT_ARITHMETIC, (opcode) => binary(bits, old(opcode), ROUNDING)),
    family(pattern, opcodes.FLOAT_EXTREMES, (opcode) => binary(bits, old(opcode), SUPPRESSING)),
    family(pattern, opcodes.FLOAT_UNPACKS, (opcode) => binary(bits, old(opcode))),
    family(`vcmp*p${letter}`, EVEX_PREDICATES, (code) => {
      return `${shapes.comparison(bits, old("c2"), SUPPRESSING)} ${hexByte(code)}`;
    }),
    family(`vmov*p${letter}`, { l: 0x12, h: 0x16 }, (opcode) => [
      `xmm, (xmm), m64 : evex.x ${old(hexByte(opcode))} /r`,
      `m64, xmm : evex.x ${old(hexByte(opcode + 1))} /r`,
    ]),
    named(pattern, {
      sqrt: () => unary(bits, old("51"), ROUNDING),
      cmp: () => shapes.comparison(bits, old("c2"), SUPPRESSING_IMMEDIATE),
      shuf: () => binary(bits, old("c6"), IMMEDIATE),
      movu: () => shapes.move(old("10"), old("11")),
      mova: () => shapes.move(old("28"), old("29")),
      movnt: () => row("mvec, vec", old("2b")),
      scalef: () => binary(bits, `${w} 66 0f38 2c`, ROUNDING),
      getexp: () => unary(bits, `${w} 66 0f38 42`, SUPPRESSING),
      rcp14: () => unary(bits, `${w} 66 0f38 4c`),
      rsqrt14: () => unary(bits, `${w} 66 0f38 4e`),
      blendm: () => shapes.ternary(bits, `${w} 66 0f38 65`),
      permi2: () => shapes.ternary(bits, `${w} 66 0f38 77`),
      permt2: () => shapes.ternary(bits, `${w} 66 0f38 7f`),
      expand: () => shapes.expand(bits / 8, `${w} 66 0f38 88`),
      compress: () => shapes.compress(bits / 8, `${w} 66 0f38 8a`),
      rndscale: () => unary(bits, `${w} 66 0f3a ${hexByte(8 + odd)}`, SUPPRESSING_IMMEDIATE),
      getmant: () => unary(bits, `${w} 66 0f3a 26`, SUPPRESSING_IMMEDIATE),
      fixupimm: () => binary(bits, `${w} 66 0f3a 54`, SUPPRESSING_IMMEDIATE),
      perm: () => binary(bits, `${w} 66 0f38 16`, { lengths: "yz" }),
      permil: () => [
        binary(bits, `${w} 66 0f38 ${hexByte(0x0c + odd)}`),
        unary(bits, `${w} 66 0f3a ${hexByte(4 + odd)}`, IMMEDIATE),
      ],
    }),
    ...fusedFamilies(
      letter,
      (opcode) => shapes.ternary(bits, `${w} 66 0f38 ${opcode}`, ROUNDING),
      (opcode) => shapes.scalarTernary(bits, `${w} 66 0f38 ${opcode}`, ROUNDING),
    ),
  ];
}

function scalarFoundation(precision: opcodes.Precision, odd: number): Family[] {
  const { letter, bits, packed, w } = precision;
  const old = (opcode: string): string => `${w} ${precision.scalar} 0f ${opcode}`;
  const pattern = `v*s${letter}`;
  const compare = (shape: shapes.Shape): string => row(`k{k}, xmm, xmm/m${bits}`, old("c2"), shape);
  return [
    family(pattern, { ...opcodes.FLOAT_ARITHMETIC, sqrt: "51" }, (opcode) =>
      scalar(bits, old(opcode), ROUNDING),
    ),
    family(pattern, opcodes.FLOAT_EXTREMES, (opcode) => scalar(bits, old(opcode), SUPPRESSING)),
    family(`vcmp*s${letter}`, EVEX_PREDICATES, (code) => `${compare(SCALAR_SUPPRESSING)} ${hexByte(code)}`),
    family(pattern, opcodes.FLOAT_COMPARISONS, (opcode) => {
      return row(`xmm, xmm/m${bits}`, `${w} ${packed} 0f ${opcode}`, SCALAR_SUPPRESSING);
    }),
    named(pattern, {
      cmp: () => compare({ ...SCALAR_SUPPRESSING, ...IMMEDIATE }),
      scalef: () => scalar(bits, `${w} 66 0f38 2d`, ROUNDING),
      getexp: () => shapes.scalarTernary(bits, `${w} 66 0f38 43`, SUPPRESSING),
      rcp14: () => scalar(bits, `${w} 66 0f38 4d`),
      rsqrt14: () => scalar(bits, `${w} 66 0f38 4f`),
      rndscale: () => scalar(bits, `${w} 66 0f3a ${hexByte(0x0a + odd)}`, SUPPRESSING_IMMEDIATE),
      getmant: () => shapes.scalarTernary(bits, `${w} 66 0f3a 27`, SUPPRESSING_IMMEDIATE),
      fixupimm: () => scalar(bits, `${w} 66 0f3a 55`, SUPPRESSING_IMMEDIATE),
      mov: () => moveScalar(bits, old),
    }),
  ];
}

export function moveScalar(bits: number, opcode: (byte: string) => string): string[] {
  return [
    `xmm{kz}, m${bits} : evex.lig ${opcode("10")} /r`,
    `m${bits}{k}, xmm : evex.lig ${opcode("11")} /r`,
    `xmm{kz}, (xmm), xmm : evex.lig ${opcode("10")} /r`,
    `xmm{kz}, xmm, xmm : evex.lig ${opcode("11")} /mvr`,
  ];
}

const FOUNDATION = avx512(
  "F",
  ...opcodes.PRECISIONS.flatMap(packedFoundation),
  ...opcodes.PRECISIONS.flatMap(scalarFoundation),
  family("vmov*dup", { sl: "12", sh: "16" }, (opcode) => unary(0, `w0 f3 0f ${opcode}`)),
  family("vmov*ps", { hl: "12", lh: "16" }, (opcode) => `xmm, (xmm), xmm : evex.x w0 0f ${opcode} /r`),
  listed({
    vpermpd: "vec{kz}, vec/mvec/b64, imm8 : evex.yz w1 66 0f3a 01 /r ib",
    vmovddup: ["xmm{kz}, xmm/m64 : evex.x w1 f2 0f 12 /r", "vec{kz}, vec/mvec : evex.yz w1 f2 0f 12 /r"],
    vbroadcastss: "vec{kz}, xmm/m32 : evex.xyz w0 66 0f38 18 /r",
    vbroadcastsd: "vec{kz}, xmm/m64 : evex.yz w1 66 0f38 19 /r",
    vextractps: [
      "rm32, xmm, imm8 : evex.x 66 0f3a 17 /r ib",
      "r64, xmm, imm8 : evex.x 66 0f3a 17 /mr ib ; alias",
    ],
    vinsertps: "xmm, (xmm), xmm/m32, imm8 : evex.x w0 66 0f3a 21 /r ib",
  }),
);

const DWORDS_AND_QWORDS = avx512(
  "DQ",
  ...opcodes.PRECISIONS.flatMap(({ letter, bits, packed, w }) => [
    family(`v*p${letter}`, opcodes.FLOAT_BITWISE, (opcode) => binary(bits, `${w} ${packed} 0f ${opcode}`)),
    named(`v*${letter}`, {
      rangep: () => binary(bits, `${w} 66 0f3a 50`, SUPPRESSING_IMMEDIATE),
      ranges: () => scalar(bits, `${w} 66 0f3a 51`, SUPPRESSING_IMMEDIATE),
      reducep: () => unary(bits, `${w} 66 0f3a 56`, SUPPRESSING_IMMEDIATE),
      reduces: () => scalar(bits, `${w} 66 0f3a 57`, SUPPRESSING_IMMEDIATE),
      fpclassp: () => row(`k{k}, ${shapes.source(bits)}`, `${w} 66 0f3a 66`, IMMEDIATE),
      fpclasss: () => `k{k}, xmm/m${bits}, imm8 : evex.lig ${w} 66 0f3a 67 /r ib`,
    }),
  ]),
);

const EXPONENTIAL_AND_RECIPROCAL = avx512(
  "ER",
  ...opcodes.PRECISIONS.flatMap(({ letter, bits, w }) => [
    family(`v*p${letter}`, { exp2: "c8", rcp28: "ca", rsqrt28: "cc" }, (opcode) => {
      return unary(bits, `${w} 66 0f38 ${opcode}`, { ...SUPPRESSING, lengths: "z" });
    }),
    family(`v*s${letter}`, { rcp28: "cb", rsqrt28: "cd" }, (opcode) => {
      return scalar(bits, `${w} 66 0f38 ${opcode}`, SUPPRESSING);
    }),
  ]),
);

const PREFETCH = avx512(
  "PF",
  ...Object.entries({ gatherpf0: 1, gatherpf1: 2, scatterpf0: 5, scatterpf1: 6 }).map(([stem, digit]) =>
    family(`v${stem}*`, FLOAT_GATHER_SHAPES, ([bits, , indices], shape) => {
      return `m${bits}[${indices}]{k} : evex.z ${gatherOpcode(0xc6, bits, shape)} /${digit}`;
    }),
  ),
);

const FOUR_ITERATIONS = avx512(
  "-4FMAPS",
  family(
    "v4f*ps",
    { madd: "9a", nmadd: "aa" },
    (opcode) => `zmm{kz}, zmm+3, m128? : evex.z w0 f2 0f38 ${opcode} /r`,
  ),
  family(
    "v4f*ss",
    { madd: "9b", nmadd: "ab" },
    (opcode) => `xmm{kz}, xmm+3, m128? : evex.lig w0 f2 0f38 ${opcode} /r`,
  ),
);

export const AVX512_FLOAT = [
  FOUNDATION,
  DWORDS_AND_QWORDS,
  EXPONENTIAL_AND_RECIPROCAL,
  PREFETCH,
  FOUR_ITERATIONS,
];
