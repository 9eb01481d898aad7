import { existsSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import {
  comparableForms,
  EXTENSIONS,
  findMismatches,
  GENERAL_EXTENSIONS,
} from "../../../testing/processor/differential.ts";
import { lacks } from "../../../testing/reference-tools.ts";

const FEATURES = "avx2 bmi2 adx fma f16c aes pclmulqdq movbe".split(" ");
const hostFeatures = existsSync("/proc/cpuinfo") ? readFileSync("/proc/cpuinfo", "utf8").split(/\s+/) : [];
/** For a wide run: `ASMPAD_ROUNDS=50 npx vitest run processor/differential`. */
const seeds = Array.from({ length: Number(process.env.ASMPAD_ROUNDS ?? 1) }, (_, seed) => seed);

function mismatches(extensions: string[], bits: 32 | 64, count: number, seed: number) {
  const forms = comparableForms(extensions, bits);
  expect(forms.length).toBeGreaterThan(500);
  return findMismatches(forms, bits, count, seed)
    .slice(0, 20)
    .map(({ text }) => text);
}

describe.skipIf(FEATURES.some((feature) => !hostFeatures.includes(feature)))("beside this processor", () => {
  it.each(seeds)("every form leaves the same state (seed %i)", (seed) => {
    expect(mismatches(EXTENSIONS, 64, 4, seed)).toEqual([]);
  });
});

describe.skipIf(lacks("qemu-i386"))("beside qemu-i386", () => {
  it.each(seeds)("every integer form leaves the same state (seed %i)", (seed) => {
    expect(mismatches(GENERAL_EXTENSIONS, 32, 4, seed)).toEqual([]);
  });
});
