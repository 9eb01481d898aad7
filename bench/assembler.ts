import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { withScratchFolder } from "../src/testing/reference-tools.ts";
import type { Contest } from "./contest.ts";
import { milliseconds, printTable, ratio } from "./measure.ts";
import { compilerLike, macroHeavy } from "./workloads.ts";

interface Workload {
  readonly name: string;
  readonly path: string;
  readonly flags: readonly string[];
  /** NASM would need a quarter of an hour. */
  readonly tooBigForNasm?: boolean;
}

function runScript(name: string, args: readonly string[]): string {
  const script = fileURLToPath(new URL(name, import.meta.url));
  return execFileSync(process.execPath, [script, ...args], { encoding: "utf8" }).trim();
}

function measure({ name, path, flags, tooBigForNasm }: Workload, folder: string): Record<string, string> {
  const { warm, afterCollection, cold, yasm, nasm, peakBytes, hasSameBytes }: Contest = JSON.parse(
    runScript("contest.js", [folder, tooBigForNasm ? "no-nasm" : "nasm", ...flags, path]),
  );
  if (hasSameBytes === false) process.exitCode = 1;
  return {
    workload: name,
    warm: milliseconds(warm),
    "after GC": milliseconds(afterCollection),
    cold: milliseconds(cold),
    nasm: milliseconds(nasm),
    yasm: milliseconds(yasm),
    "warm/yasm": ratio(warm, yasm),
    "warm/nasm": ratio(warm, nasm),
    "cold/nasm": ratio(cold, nasm),
    memory: `${Math.round(peakBytes / 1e6)} MB`,
    bytes: hasSameBytes === undefined ? "not compared" : hasSameBytes ? "NASM's" : "DIFFERENT",
  };
}

export function benchmarkGenerated(): void {
  withScratchFolder((folder) => {
    const write = (name: string, source: string, tooBigForNasm = false): Workload => {
      const path = join(folder, `${name.replace(/\W+/g, "-")}.asm`);
      writeFileSync(path, source);
      return { name, path, flags: ["-f", "elf64"], tooBigForNasm };
    };
    const large = write("100,000 lines", compilerLike(100_000));
    const huge = write("1,000,000 lines", compilerLike(1_000_000), true);
    const workloads = [
      write("10,000 lines", compilerLike(10_000)),
      large,
      huge,
      write("20,000 macro calls", macroHeavy(20_000)),
    ];
    printTable(workloads.map((workload) => measure(workload, folder)));
    const growth = runScript("growth.js", [join(folder, "ours"), large.path, huge.path]);
    console.log(`Timed in turns, ${huge.name} take ${growth} the time of ${large.name}.\n`);
  });
}

export function benchmarkFiles(paths: readonly string[], flags: readonly string[]): void {
  withScratchFolder((folder) =>
    printTable(paths.map((path) => measure({ name: basename(path), path, flags }, folder))),
  );
}
