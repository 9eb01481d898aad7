import { AMX } from "./amx.ts";
import { AVX } from "./avx.ts";
import { AVX_INTEGER } from "./avx-integer.ts";
import { AVX10 } from "./avx10.ts";
import { AVX512_BYTES } from "./avx512-bytes.ts";
import { AVX512_CONVERSIONS } from "./avx512-conversions.ts";
import { AVX512_FLOAT } from "./avx512-float.ts";
import { AVX512_FP16 } from "./avx512-fp16.ts";
import { AVX512_INTEGER } from "./avx512-integer.ts";
import { AVX512_MASKS } from "./avx512-masks.ts";
import { BRANCHES } from "./branches.ts";
import { CRYPTOGRAPHY } from "./cryptography.ts";
import type { Extension } from "./family.ts";
import { FMA } from "./fma.ts";
import { GENERAL } from "./general.ts";
import { MMX } from "./mmx.ts";
import { MOVES } from "./moves.ts";
import { SCALAR } from "./scalar.ts";
import { SSE_AND_SSE2 } from "./sse.ts";
import { SSE3_TO_4 } from "./sse3-to-4.ts";
import { HINT_NOPS, SYSTEM } from "./system.ts";
import { VENDORS } from "./vendors.ts";
import { X87 } from "./x87.ts";
import { XOP } from "./xop.ts";

/** In the order of preference: VEX before EVEX, and for the decoder, the usual meaning of an opcode first. */
export const EXTENSIONS: readonly Extension[] = [
  MOVES,
  GENERAL,
  BRANCHES,
  ...SYSTEM,
  ...SCALAR,
  X87,
  ...MMX,
  ...SSE_AND_SSE2,
  ...SSE3_TO_4,
  ...CRYPTOGRAPHY,
  AVX,
  ...AVX_INTEGER,
  ...FMA,
  XOP,
  AVX512_MASKS,
  ...AVX512_FLOAT,
  ...AVX512_CONVERSIONS,
  ...AVX512_INTEGER,
  ...AVX512_BYTES,
  AVX512_FP16,
  AVX10,
  ...AMX,
  ...VENDORS,
  HINT_NOPS,
];
