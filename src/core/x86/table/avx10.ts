import { CpuLevel } from "../cpu.ts";
import { byteDotProducts } from "./avx-integer.ts";
import { ternary } from "./avx512-shapes.ts";
import { extension } from "./family.ts";

/** Only the EVEX twins of instructions that NASM 2.16.01 has under VEX. */
export const AVX10 = extension(
  "AVX10.2",
  CpuLevel.IvyBridge,
  ...byteDotProducts((opcode) => ternary(32, opcode)),
);
