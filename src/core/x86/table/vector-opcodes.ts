// Operations that keep their opcode from MMX through SSE and AVX to AVX-512. They are grouped by the
// extension that brought them and by the size of their elements.

export const MMX_BYTES_AND_WORDS = {
  punpcklbw: "0f 60",
  punpcklwd: "0f 61",
  packsswb: "0f 63",
  packuswb: "0f 67",
  punpckhbw: "0f 68",
  punpckhwd: "0f 69",
  pmullw: "0f d5",
  psubusb: "0f d8",
  psubusw: "0f d9",
  paddusb: "0f dc",
  paddusw: "0f dd",
  pmulhw: "0f e5",
  psubsb: "0f e8",
  psubsw: "0f e9",
  paddsb: "0f ec",
  paddsw: "0f ed",
  pmaddwd: "0f f5",
  psubb: "0f f8",
  psubw: "0f f9",
  paddb: "0f fc",
  paddw: "0f fd",
};
export const MMX_DWORDS = { punpckldq: "0f 62", punpckhdq: "0f 6a", psubd: "0f fa", paddd: "0f fe" };
export const MMX_LOGIC = { pand: "0f db", pandn: "0f df", por: "0f eb", pxor: "0f ef" };
export const MMX_COMPARISONS = { pcmpgtb: "0f 64", pcmpgtw: "0f 65", pcmpeqb: "0f 74", pcmpeqw: "0f 75" };
export const MMX_DWORD_COMPARISONS = { pcmpgtd: "0f 66", pcmpeqd: "0f 76" };
export const MMX_BINARY = {
  ...MMX_BYTES_AND_WORDS,
  ...MMX_DWORDS,
  ...MMX_LOGIC,
  ...MMX_COMPARISONS,
  ...MMX_DWORD_COMPARISONS,
  packssdw: "0f 6b",
};

/** The opcodes for a count in a register or memory, and for a constant one. */
export type Shift = readonly [variable: string, constant: string];
export const WORD_SHIFTS: Record<string, Shift> = {
  psrlw: ["0f d1", "0f 71 /2"],
  psraw: ["0f e1", "0f 71 /4"],
  psllw: ["0f f1", "0f 71 /6"],
};
export const DWORD_SHIFTS: Record<string, Shift> = {
  psrld: ["0f d2", "0f 72 /2"],
  psrad: ["0f e2", "0f 72 /4"],
  pslld: ["0f f2", "0f 72 /6"],
};
export const QWORD_SHIFTS: Record<string, Shift> = {
  psrlq: ["0f d3", "0f 73 /2"],
  psllq: ["0f f3", "0f 73 /6"],
};
export const SHIFTS = { ...WORD_SHIFTS, ...DWORD_SHIFTS, ...QWORD_SHIFTS };
export const BYTE_SHIFTS = { psrldq: "0f 73 /3", pslldq: "0f 73 /7" };

export const SSE_BYTES_AND_WORDS = {
  pminub: "0f da",
  pmaxub: "0f de",
  pavgb: "0f e0",
  pavgw: "0f e3",
  pmulhuw: "0f e4",
  pminsw: "0f ea",
  pmaxsw: "0f ee",
};
export const SSE_BINARY = { ...SSE_BYTES_AND_WORDS, psadbw: "0f f6" };

export const QWORD_ARITHMETIC = { paddq: "0f d4", pmuludq: "0f f4", psubq: "0f fb" };
export const SSE2_QWORDS = { ...QWORD_ARITHMETIC, punpcklqdq: "0f 6c", punpckhqdq: "0f 6d" };
export const WORD_SHUFFLES = { pshufhw: "f3 0f 70", pshuflw: "f2 0f 70" };
export const SHUFFLES = { pshufd: "66 0f 70", ...WORD_SHUFFLES };

export const SSSE3_BYTES_AND_WORDS = { pshufb: "0f38 00", pmaddubsw: "0f38 04", pmulhrsw: "0f38 0b" };
export const SSSE3_BINARY = {
  ...SSSE3_BYTES_AND_WORDS,
  phaddw: "0f38 01",
  phaddd: "0f38 02",
  phaddsw: "0f38 03",
  phsubw: "0f38 05",
  phsubd: "0f38 06",
  phsubsw: "0f38 07",
  psignb: "0f38 08",
  psignw: "0f38 09",
  psignd: "0f38 0a",
};
export const ABSOLUTES = { pabsb: "0f38 1c", pabsw: "0f38 1d", pabsd: "0f38 1e" };

export const SSE4_BYTES_AND_WORDS = {
  pminsb: "0f38 38",
  pminuw: "0f38 3a",
  pmaxsb: "0f38 3c",
  pmaxuw: "0f38 3e",
};
/** AVX-512 adds a twin of each for qwords. */
export const SSE4_DWORDS = {
  pmins: "0f38 39",
  pminu: "0f38 3b",
  pmaxs: "0f38 3d",
  pmaxu: "0f38 3f",
  pmull: "0f38 40",
};
export const SSE4_BINARY = {
  ...SSE4_BYTES_AND_WORDS,
  pmuldq: "0f38 28",
  pcmpeqq: "0f38 29",
  packusdw: "0f38 2b",
};

/** The last digit of the opcode, and the part of a vector that the narrow elements take. */
export const WIDENINGS: Record<string, readonly [digit: number, part: string]> = {
  bw: [0, "half"],
  bd: [1, "quarter"],
  bq: [2, "eighth"],
  wd: [3, "half"],
  wq: [4, "quarter"],
  dq: [5, "half"],
};

export const STRING_COMPARISONS = { pcmpestrm: "60", pcmpestri: "61", pcmpistrm: "62", pcmpistri: "63" };
export const AES_ROUNDS = { aesenc: "dc", aesenclast: "dd", aesdec: "de", aesdeclast: "df" };
/** The halves that `pclmulqdq` multiplies, as its immediate. */
export const CARRYLESS_HALVES = { lqlq: "00", hqlq: "01", lqhq: "10", hqhq: "11" };
export const GALOIS_AFFINE = { gf2p8affineqb: "ce", gf2p8affineinvqb: "cf" };

export const FLOAT_ARITHMETIC = { add: "58", mul: "59", sub: "5c", div: "5e" };
export const FLOAT_EXTREMES = { min: "5d", max: "5f" };
export const FLOAT_BINARY = { ...FLOAT_ARITHMETIC, ...FLOAT_EXTREMES };
export const FLOAT_BITWISE = { and: "54", andn: "55", or: "56", xor: "57" };
export const FLOAT_UNPACKS = { unpckl: "14", unpckh: "15" };
export const FLOAT_ESTIMATES = { rsqrt: "52", rcp: "53" };
export const FLOAT_HORIZONTAL = { hadd: "7c", hsub: "7d", addsub: "d0" };
export const FLOAT_COMPARISONS = { ucomi: "2e", comi: "2f" };

/** Single or double precision. */
export interface Precision {
  /** The last letter of a mnemonic. */
  readonly letter: string;
  readonly bits: number;
  /** The mandatory prefixes of packed and of scalar operations. */
  readonly packed: string;
  readonly scalar: string;
  readonly w: string;
}

export const SINGLE: Precision = { letter: "s", bits: 32, packed: "np", scalar: "f3", w: "w0" };
export const DOUBLE: Precision = { letter: "d", bits: 64, packed: "66", scalar: "f2", w: "w1" };
export const PRECISIONS = [SINGLE, DOUBLE];
