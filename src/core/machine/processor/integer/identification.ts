// What the processor tells about itself. Time and randomness come from the count of instructions, so
// that a run can be repeated.

import { FaultError } from "../../memory/fault.ts";
import type { Emitter, Translation, Translations } from "../emitter.ts";
import { alike } from "../family.ts";
import { Flag, writeStatus } from "../flags.ts";
import { General } from "../registers.ts";
import { Slot } from "../slots.ts";
import { putBig } from "./sizes.ts";

/** The x87, SSE and AVX parts of the state. */
export const SAVED_COMPONENTS = 7;
export const SAVE_AREA_SIZE = 832;
export const UPPER_HALVES_OFFSET = 576;

/** In the order `eax`, `ebx`, `ecx`, `edx`. */
type Leaf = readonly number[];

function features(bitByName: Readonly<Record<string, number>>): number {
  return Object.values(bitByName).reduce((bits, bit) => bits | (1 << bit), 0);
}

function textWords(text: string, count: number): number[] {
  const byteAt = (index: number): number => text.charCodeAt(index) || 0;
  return Array.from({ length: count }, (_, word) =>
    [0, 1, 2, 3].reduce((value, byte) => value | (byteAt(4 * word + byte) << (8 * byte)), 0),
  );
}

const VENDOR = textWords("asmpad x86  ", 3);
const BRAND = textWords("asmpad emulated processor", 12);
const EXTENDED = 0x80000000;

/** By `eax`, and then by `ecx` where that matters. */
const LEAVES: Readonly<Record<number, readonly Leaf[]>> = {
  0: [[0xd, VENDOR[0], VENDOR[2], VENDOR[1]]],
  1: [
    [
      0x600,
      0x10800,
      features({
        sse3: 0,
        pclmulqdq: 1,
        ssse3: 9,
        fma: 12,
        cmpxchg16b: 13,
        sse41: 19,
        sse42: 20,
        movbe: 22,
      }) | features({ popcnt: 23, aes: 25, xsave: 26, osxsave: 27, avx: 28, f16c: 29, rdrand: 30 }),
      features({ fpu: 0, tsc: 4, cmpxchg8b: 8, cmov: 15, clflush: 19, mmx: 23, fxsr: 24, sse: 25, sse2: 26 }),
    ],
  ],
  7: [[0, features({ fsgsbase: 0, bmi1: 3, avx2: 5, bmi2: 8, rdseed: 18, adx: 19 }), 0, 0], []],
  0xd: [[SAVED_COMPONENTS, SAVE_AREA_SIZE, SAVE_AREA_SIZE, 0], [], [256, UPPER_HALVES_OFFSET, 0, 0]],
  [EXTENDED]: [[EXTENDED + 4]],
  [EXTENDED + 1]: [
    [
      0,
      0,
      features({ lahf: 0, lzcnt: 5, prefetchw: 8 }),
      features({ syscall: 11, nx: 20, rdtscp: 27, long: 29 }),
    ],
  ],
  [EXTENDED + 2]: [BRAND.slice(0, 4)],
  [EXTENDED + 3]: [BRAND.slice(4, 8)],
  [EXTENDED + 4]: [BRAND.slice(8)],
};

function identify(emitter: Emitter): void {
  const { registers } = emitter.core;
  emitter.emit(() => {
    const subleaves = LEAVES[registers.low(General.Rax)] ?? [];
    const leaf = subleaves[subleaves.length > 1 ? registers.low(General.Rcx) : 0] ?? [];
    [General.Rax, General.Rbx, General.Rcx, General.Rdx].forEach((register, index) => {
      registers.set(register, (leaf[index] ?? 0) >>> 0);
    });
  });
}

function countBefore({ core, site }: Emitter): number {
  return core.instructionCount + site.position;
}

function readTime(withProcessorNumber: boolean): Translation {
  return (emitter) => {
    const { registers } = emitter.core;
    emitter.emit(() => {
      registers.set(General.Rax, countBefore(emitter) >>> 0);
      registers.set(General.Rdx, Math.floor(countBefore(emitter) / 2 ** 32));
      if (withProcessorNumber) registers.set(General.Rcx, 0);
    });
  };
}

function scramble(seed: bigint): bigint {
  let value = seed;
  for (let round = 0; round < 3; round++) {
    value = BigInt.asUintN(64, (value + 1n) * 0x9e3779b97f4a7c15n);
    value ^= value >> 32n;
  }
  return value;
}

function readRandom(emitter: Emitter): void {
  const { core, words, size } = emitter;
  emitter.write(0, (target) => () => {
    putBig(core.registers, target, scramble(scramble(core.randomSeed) + BigInt(countBefore(emitter))), size);
    writeStatus(words, Flag.Carry);
  });
}

function readEnabledComponents(emitter: Emitter): void {
  const { registers } = emitter.core;
  emitter.emit(() => {
    if (registers.words[Slot.Rcx] !== 0) {
      throw new FaultError({
        kind: "generalProtection",
        reason: "xgetbv reads only register 0, and ecx is not 0",
      });
    }
    registers.set(General.Rax, SAVED_COMPONENTS);
    registers.set(General.Rdx, 0);
  });
}

export const IDENTIFICATION: Translations = {
  cpuid: identify,
  rdtsc: readTime(false),
  rdtscp: readTime(true),
  ...alike("rdrand rdseed", readRandom),
  xgetbv: readEnabledComponents,
};
