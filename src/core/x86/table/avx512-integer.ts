// The dword and qword operations of AVX-512.

import { hexByte } from "../../formats/numbers.ts";
import { FLOAT_GATHER_SHAPES, GATHER_SHAPES, gatherOpcode } from "./avx-integer.ts";
import * as shapes from "./avx512-shapes.ts";
import {
  avx512,
  binary,
  comparison,
  DWORD_AND_QWORD,
  IMMEDIATE,
  row,
  ternary,
  unary,
} from "./avx512-shapes.ts";
import { type Family, family, listed, numberNames, type Rows } from "./family.ts";
import * as opcodes from "./vector-opcodes.ts";

const PREDICATES = numberNames("eq lt le/ngt - neq ge/nlt nle/gt");

/** `vpcmpd`, `vpcmpud`, and their names with a predicate. */
export function integerComparisons(letter: string, bits: number, w: string, opcode: number): Family[] {
  return ["", "u"].flatMap((sign, unsigned) => {
    const encoding = `${w} 66 0f3a ${hexByte(opcode - unsigned)}`;
    return [
      family(
        `vpcmp*${sign}${letter}`,
        PREDICATES,
        (code) => `${comparison(bits, encoding)} ${hexByte(code)}`,
      ),
      listed({ [`vpcmp${sign}${letter}`]: comparison(bits, encoding, IMMEDIATE) }),
    ];
  });
}

export function shift(bits: number, w: string, [variable, constant]: opcodes.Shift): string[] {
  return [
    row("vec{kz}, (vec), xmm/m128", `${w} 66 ${variable}`),
    shiftByConstant(bits, `${w} 66 ${constant}`),
  ];
}

function shiftByConstant(bits: number, opcode: string): string {
  return row(`vec{kz}, (${shapes.source(bits)})`, opcode, IMMEDIATE);
}

/** A family for each of dwords and qwords. `opcode` has the W bit, and the prefix 66. */
function bothSizes(
  pattern: string,
  members: Readonly<Record<string, string>>,
  rows: (bits: number, opcode: string) => Rows,
): Family[] {
  return DWORD_AND_QWORD.map(([letter, bits, w]) =>
    family(pattern + letter, members, (opcode) => rows(bits, `${w} 66 ${opcode}`)),
  );
}

function withImmediate(bits: number, opcode: string): string {
  return binary(bits, opcode, IMMEDIATE);
}

/** The moves that make elements wider or narrower. `names` picks among `WIDENINGS`. */
export function resizings(names: readonly string[]): Family[] {
  const widenings = Object.fromEntries(names.map((name) => [name, opcodes.WIDENINGS[name]]));
  const narrowings = Object.fromEntries(names.map((name) => [name[1] + name[0], opcodes.WIDENINGS[name]]));
  return [
    ...Object.entries({ sx: 2, zx: 3 }).map(([kind, high]) =>
      family(`vpmov${kind}*`, widenings, ([low, part], name) => {
        return row(`vec{kz}, ${part}/m${part}`, `${name === "dq" ? "w0" : ""} 66 0f38 ${high}${low}`);
      }),
    ),
    ...Object.entries({ us: 1, s: 2, "": 3 }).map(([kind, high]) =>
      family(`vpmov${kind}*`, narrowings, ([low, part]) => shapes.store(part, `w0 f3 0f38 ${high}${low}`)),
    ),
  ];
}

function gathersAndScatters(stem: string, members: typeof GATHER_SHAPES, opcode: number): Family[] {
  return [
    family(`${stem}gather*`, members, ([bits, elements, indices], shape) => {
      return row(`${elements}{k}, m${bits}[${indices}]`, gatherOpcode(opcode, bits, shape));
    }),
    family(`${stem}scatter*`, members, ([bits, elements, indices], shape) => {
      return row(`m${bits}[${indices}]{k}, ${elements}`, gatherOpcode(opcode + 0x10, bits, shape));
    }),
  ];
}

/** Moves of a 128-bit or 256-bit lane, as `shape` ("32x4") describes it. */
function lanes(shape: string): Family[] {
  const [bits, count] = shape.split("x").map(Number);
  const wide = Number(bits * count === 256);
  const [register, memory, lengths] = wide ? ["ymm", "m256", "z"] : ["xmm", "m128", "yz"];
  const w = `w${bits / 32 - 1} 66`;
  const kinds = { f: 0, i: 1 };
  return [
    family(`vbroadcast*${shape}`, kinds, (kind) => {
      return row(`vec{kz}, ${memory}`, `${w} 0f38 ${hexByte(0x1a + wide + 0x40 * kind)}`, { lengths });
    }),
    family(`vinsert*${shape}`, kinds, (kind) => {
      const opcode = `${w} 0f3a ${hexByte(0x18 + 2 * wide + 0x20 * kind)}`;
      return row(`vec{kz}, (vec), ${register}/${memory}`, opcode, { lengths, immediate: true });
    }),
    family(`vextract*${shape}`, kinds, (kind) =>
      [`${register}{kz}, vec`, `${memory}{k}, vec`].map((operands) =>
        row(operands, `${w} 0f3a ${hexByte(0x19 + 2 * wide + 0x20 * kind)} /mr`, {
          lengths,
          immediate: true,
        }),
      ),
    ),
  ];
}

const FOUNDATION = avx512(
  "F",
  family("v*", opcodes.MMX_DWORDS, (opcode) => binary(32, `w0 66 ${opcode}`)),
  family("v*", { ...opcodes.SSE2_QWORDS, pmuldq: "0f38 28" }, (opcode) => binary(64, `w1 66 ${opcode}`)),
  family("v*", opcodes.MMX_DWORD_COMPARISONS, (opcode) => comparison(32, `w0 66 ${opcode}`)),
  family("vpcmp*q", { eq: "29", gt: "37" }, (opcode) => comparison(64, `w1 66 0f38 ${opcode}`)),
  ...DWORD_AND_QWORD.flatMap(([letter, bits, w]) => integerComparisons(letter, bits, w, 0x1f)),
  family("v*", opcodes.DWORD_SHIFTS, (encodings) => shift(32, "w0", encodings)),
  family("v*", { ...opcodes.QWORD_SHIFTS, psraq: opcodes.DWORD_SHIFTS.psrad }, (encodings) => {
    return shift(64, "w1", encodings);
  }),
  ...bothSizes("v*", { ...opcodes.MMX_LOGIC, ...opcodes.SSE4_DWORDS }, binary),
  ...bothSizes(
    "vp*v",
    { ror: "0f38 14", rol: "0f38 15", srl: "0f38 45", sra: "0f38 46", sll: "0f38 47" },
    binary,
  ),
  ...bothSizes("vp*", { ror: "0f 72 /0", rol: "0f 72 /1" }, shiftByConstant),
  ...bothSizes("vp*", { blendm: "0f38 64", ermi2: "0f38 76", ermt2: "0f38 7e" }, ternary),
  ...bothSizes("v*", { align: "0f3a 03" }, withImmediate),
  ...bothSizes("vp*", { ternlog: "0f3a 25" }, (bits, opcode) => ternary(bits, opcode, IMMEDIATE)),
  ...bothSizes("vp*", { erm: "0f38 36" }, (bits, opcode) => binary(bits, opcode, { lengths: "yz" })),
  ...bothSizes("vp*", { expand: "0f38 89" }, (bits, opcode) => shapes.expand(bits / 8, opcode)),
  ...bothSizes("vp*", { compress: "0f38 8b" }, (bits, opcode) => shapes.compress(bits / 8, opcode)),
  ...DWORD_AND_QWORD.flatMap(([letter, bits, w]) => [
    family(`vptest*m${letter}`, { "": "66", n: "f3" }, (prefix) =>
      comparison(bits, `${w} ${prefix} 0f38 27`),
    ),
    family(`vmovdq*${bits}`, { a: "66", u: "f3" }, (prefix) => {
      return shapes.move(`${w} ${prefix} 0f 6f`, `${w} ${prefix} 0f 7f`);
    }),
    family(`vshuf*${bits}x${128 / bits}`, { f: "23", i: "43" }, (opcode) => {
      return binary(bits, `${w} 66 0f3a ${opcode}`, { lengths: "yz", immediate: true });
    }),
  ]),
  ...resizings(["bd", "bq", "wd", "wq", "dq"]),
  ...gathersAndScatters("vp", GATHER_SHAPES, 0x90),
  ...gathersAndScatters("v", FLOAT_GATHER_SHAPES, 0x92),
  ...["32x4", "64x4"].flatMap(lanes),
  listed({
    vpabsd: "vec{kz}, vec/mvec/b32 : evex.xyz w0 66 0f38 1e /r",
    vpabsq: "vec{kz}, vec/mvec/b64 : evex.xyz w1 66 0f38 1f /r",
    vpshufd: "vec{kz}, vec/mvec/b32, imm8 : evex.xyz w0 66 0f 70 /r ib",
    vpermq: "vec{kz}, vec/mvec/b64, imm8 : evex.yz w1 66 0f3a 00 /r ib",
    vpbroadcastd: [
      "vec{kz}, xmm/m32 : evex.xyz w0 66 0f38 58 /r",
      "vec{kz}, r32 : evex.xyz w0 66 0f38 7c /r",
    ],
    vpbroadcastq: [
      "vec{kz}, xmm/m64 : evex.xyz w1 66 0f38 59 /r",
      "vec{kz}, r64 : evex.xyz w1 66 0f38 7c /r",
    ],
    vmovntdq: "mvec, vec : evex.xyz w0 66 0f e7 /r",
    vmovntdqa: "vec, mvec : evex.xyz w0 66 0f38 2a /r",
    vmovd: ["xmm, rm32 : evex.x w0 66 0f 6e /r", "rm32, xmm : evex.x w0 66 0f 7e /r"],
    vmovq: [
      "xmm, rm64 : evex.x w1 66 0f 6e /r",
      "rm64, xmm : evex.x w1 66 0f 7e /r",
      "xmm, xmm/m64 : evex.x w1 f3 0f 7e /r",
      "xmm/m64, xmm : evex.x w1 66 0f d6 /r",
    ],
  }),
);

/** Between the top bits of the elements and a mask register. */
export function maskMoves(elements: readonly shapes.Element[], opcode: number): Family[] {
  return elements.map(([letter, , w]) =>
    listed({
      [`vpmovm2${letter}`]: `vec, k : evex.xyz ${w} f3 0f38 ${hexByte(opcode)} /r`,
      [`vpmov${letter}2m`]: `k, vec : evex.xyz ${w} f3 0f38 ${hexByte(opcode + 1)} /r`,
    }),
  );
}

const DWORDS_AND_QWORDS = avx512(
  "DQ",
  ...["32x8", "64x2"].flatMap(lanes),
  ...maskMoves(DWORD_AND_QWORD, 0x38),
  listed({
    vbroadcastf32x2: "vec{kz}, xmm/m64 : evex.yz w0 66 0f38 19 /r",
    vbroadcasti32x2: "vec{kz}, xmm/m64 : evex.xyz w0 66 0f38 59 /r",
    vpextrd: "rm32, xmm, imm8 : evex.x w0 66 0f3a 16 /r ib",
    vpextrq: "rm64, xmm, imm8 : evex.x w1 66 0f3a 16 /r ib",
    vpinsrd: "xmm, (xmm), rm32, imm8 : evex.x w0 66 0f3a 22 /r ib",
    vpinsrq: "xmm, (xmm), rm64, imm8 : evex.x w1 66 0f3a 22 /r ib",
  }),
);

export const AVX512_INTEGER = [
  FOUNDATION,
  DWORDS_AND_QWORDS,
  avx512(
    "CD",
    ...bothSizes("vp*", { conflict: "0f38 c4", lzcnt: "0f38 44" }, unary),
    listed({
      vpbroadcastmb2q: "vec, k : evex.xyz w1 f3 0f38 2a /r",
      vpbroadcastmw2d: "vec, k : evex.xyz w0 f3 0f38 3a /r",
    }),
  ),
  avx512(
    "-IFMA",
    family("vpmadd52*uq", { l: "b4", h: "b5" }, (opcode) => ternary(64, `w1 66 0f38 ${opcode}`)),
  ),
  avx512(
    "-VBMI2",
    ...bothSizes("vpsh*d", { l: "0f3a 71", r: "0f3a 73" }, withImmediate),
    ...bothSizes("vpsh*dv", { l: "0f38 71", r: "0f38 73" }, binary),
  ),
  avx512(
    "-VNNI",
    family("vpdp*", { busd: "50", busds: "51", wssd: "52", wssds: "53" }, (opcode) => {
      return binary(32, `w0 66 0f38 ${opcode}`);
    }),
  ),
  avx512("-VPOPCNTDQ", ...bothSizes("vp*", { opcnt: "0f38 55" }, unary)),
  avx512(
    "-VP2INTERSECT",
    ...DWORD_AND_QWORD.map(([letter, bits, w]) =>
      listed({ [`vp2intersect${letter}`]: `k+1, vec, vec/mvec/b${bits} : evex.xyz ${w} f2 0f38 68 /r` }),
    ),
  ),
  avx512(
    "-4VNNIW",
    ...["vp4dpwss*", "v4dpwss*"].map((pattern) =>
      family(
        pattern,
        { d: "52", ds: "53" },
        (opcode) => `zmm{kz}, zmm+3, m128? : evex.z w0 f2 0f38 ${opcode} /r`,
      ),
    ),
  ),
];
