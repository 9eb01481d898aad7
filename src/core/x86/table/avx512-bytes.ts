// The byte and word operations of AVX-512.

import { integerComparisons, maskMoves, resizings, shift } from "./avx512-integer.ts";
import * as shapes from "./avx512-shapes.ts";
import { avx512, binary, BYTE_AND_WORD, comparison, IMMEDIATE, ternary, unary } from "./avx512-shapes.ts";
import { family, listed } from "./family.ts";
import * as opcodes from "./vector-opcodes.ts";

const BINARY = {
  ...opcodes.MMX_BYTES_AND_WORDS,
  ...opcodes.SSE_BYTES_AND_WORDS,
  ...opcodes.SSSE3_BYTES_AND_WORDS,
  ...opcodes.SSE4_BYTES_AND_WORDS,
};

/** A byte or a word can come from, or go to, the low part of any general register. */
function anyRegister(sizes: readonly number[], row: (register: string) => string): string[] {
  return sizes.map((bits) => `${row(`r${bits}`)} ; anymode`);
}

const BYTES_AND_WORDS = avx512(
  "BW",
  family("v*", BINARY, (opcode) => binary(0, `66 ${opcode}`)),
  family("v*", opcodes.MMX_COMPARISONS, (opcode) => comparison(0, `66 ${opcode}`)),
  family("vpack*dw", { ss: "0f 6b", us: "0f38 2b" }, (opcode) => binary(32, `w0 66 ${opcode}`)),
  family("vpabs*", { b: "1c", w: "1d" }, (opcode) => unary(0, `66 0f38 ${opcode}`)),
  family("v*", opcodes.WORD_SHUFFLES, (opcode) => unary(0, opcode, IMMEDIATE)),
  family("v*", opcodes.WORD_SHIFTS, (encodings) => shift(0, "", encodings)),
  family("v*", opcodes.BYTE_SHIFTS, (opcode) => `vec, (vec/mvec), imm8 : evex.xyz 66 ${opcode} ib`),
  family("vp*w", { srlv: "10", srav: "11", sllv: "12", erm: "8d" }, (opcode) =>
    binary(0, `w1 66 0f38 ${opcode}`),
  ),
  family("vperm*2w", { i: "75", t: "7d" }, (opcode) => ternary(0, `w1 66 0f38 ${opcode}`)),
  ...resizings(["bw"]),
  ...maskMoves(BYTE_AND_WORD, 0x28),
  ...BYTE_AND_WORD.flatMap(([letter, bits, w], odd) => [
    ...integerComparisons(letter, 0, w, 0x3f),
    family(`vptest*m${letter}`, { "": "66", n: "f3" }, (prefix) => comparison(0, `${w} ${prefix} 0f38 26`)),
    listed({
      [`vpblendm${letter}`]: ternary(0, `${w} 66 0f38 66`),
      [`vmovdqu${bits}`]: shapes.move(`${w} f2 0f 6f`, `${w} f2 0f 7f`),
      [`vpbroadcast${letter}`]: [
        `vec{kz}, xmm/m${bits} : evex.xyz w0 66 0f38 7${8 + odd} /r`,
        ...anyRegister([8, 16, 32, 64].slice(odd), (register) => {
          return `vec{kz}, ${register} : evex.xyz w0 66 0f38 7${"ab"[odd]} /r`;
        }),
      ],
      [`vpextr${letter}`]: [
        `m${bits}, xmm, imm8 : evex.x 66 0f3a 1${4 + odd} /r ib`,
        ...anyRegister([8, 16, 32, 64].slice(odd), (register) => {
          return `${register}, xmm, imm8 : evex.x 66 0f3a 1${4 + odd} /mr ib`;
        }),
      ],
    }),
  ]),
  listed({
    vpextrw: "r32, xmm, imm8 : evex.x 66 0f c5 /r ib",
    vpinsrb: "xmm, (xmm), r32/m8, imm8 : evex.x 66 0f3a 20 /r ib",
    vpinsrw: "xmm, (xmm), r32/m16, imm8 : evex.x 66 0f c4 /r ib",
    vpalignr: "vec{kz}, (vec), vec/mvec, imm8 : evex.xyz 66 0f3a 0f /r ib",
    vpsadbw: "vec, (vec), vec/mvec : evex.xyz 66 0f f6 /r",
    vdbpsadbw: "vec{kz}, (vec), vec/mvec, imm8 : evex.xyz w0 66 0f3a 42 /r ib",
  }),
);

export const AVX512_BYTES = [
  BYTES_AND_WORDS,
  avx512(
    "-VBMI",
    family("vperm*2b", { i: "75", t: "7d" }, (opcode) => ternary(0, `w0 66 0f38 ${opcode}`)),
    listed({
      vpermb: "vec{kz}, (vec), vec/mvec : evex.xyz w0 66 0f38 8d /r",
      vpmultishiftqb: "vec{kz}, (vec), vec/mvec/b64 : evex.xyz w1 66 0f38 83 /r",
    }),
  ),
  avx512(
    "-VBMI2",
    family("vpsh*dw", { l: "70", r: "72" }, (opcode) => binary(0, `w1 66 0f3a ${opcode}`, IMMEDIATE)),
    family("vpsh*dvw", { l: "70", r: "72" }, (opcode) => binary(0, `w1 66 0f38 ${opcode}`)),
    family("vpexpand*", { b: 0, w: 1 }, (odd) => shapes.expand(1 + odd, `w${odd} 66 0f38 62`)),
    family("vpcompress*", { b: 0, w: 1 }, (odd) => shapes.compress(1 + odd, `w${odd} 66 0f38 63`)),
  ),
  avx512(
    "-BITALG",
    family("vpopcnt*", { b: "w0", w: "w1" }, (w) => unary(0, `${w} 66 0f38 54`)),
    listed({ vpshufbitqmb: "k{k}, vec, vec/mvec : evex.xyz w0 66 0f38 8f /r" }),
  ),
];
