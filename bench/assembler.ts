import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { withScratchFolder } from "../src/testing/reference-tools.ts";
import { BUILT, milliseconds, printTable, ratio, timeProcess } from "./measure.ts";
import type { WarmResult } from "./warm.ts";
import { compilerLike, macroHeavy } from "./workloads.ts";

interface Workload {
  readonly name: string;
  readonly path: string;
  readonly flags: readonly string[];
  /** NASM would need a quarter of an hour. */
  readonly tooBigForNasm?: boolean;
}

function measure({ name, path, flags, tooBigForNasm }: Workload, folder: string): Record<string, string> {
  const [ours, theirs, other] = ["ours", "theirs", "other"].map((file) => join(folder, file));
  const script = fileURLToPath(new URL("warm.js", import.meta.url));
  const warm: WarmResult = JSON.parse(
    execFileSync(process.execPath, ["--expose-gc", script, ours, ...flags, path], { encoding: "utf8" }),
  );
  const cold = timeProcess(process.execPath, [`${BUILT}/cli/asmpad-nasm.js`, ...flags, path, "-o", other]);
  const yasm = timeProcess("yasm", [...flags, path, "-o", other]);
  const nasm = tooBigForNasm ? undefined : timeProcess("nasm", [...flags, path, "-o", theirs]);
  const same = nasm === undefined ? undefined : readFileSync(ours).equals(readFileSync(theirs));
  if (same === false) process.exitCode = 1;
  return {
    workload: name,
    warm: milliseconds(warm.time),
    "after GC": milliseconds(warm.timeAfterCollection),
    cold: milliseconds(cold),
    nasm: milliseconds(nasm),
    yasm: milliseconds(yasm),
    "warm/yasm": ratio(warm.time, yasm),
    "warm/nasm": ratio(warm.time, nasm),
    "cold/nasm": ratio(cold, nasm),
    memory: `${Math.round(warm.peakBytes / 1e6)} MB`,
    bytes: same === undefined ? "not compared" : same ? "NASM's" : "DIFFERENT",
  };
}

export function benchmarkGenerated(): void {
  withScratchFolder((folder) => {
    const write = (name: string, source: string, tooBigForNasm = false): Workload => {
      const path = join(folder, `${name.replace(/\W+/g, "-")}.asm`);
      writeFileSync(path, source);
      return { name, path, flags: ["-f", "elf64"], tooBigForNasm };
    };
    const workloads = [
      write("10,000 lines", compilerLike(10_000)),
      write("100,000 lines", compilerLike(100_000)),
      write("1,000,000 lines", compilerLike(1_000_000), true),
      write("20,000 macro calls", macroHeavy(20_000)),
    ];
    printTable(workloads.map((workload) => measure(workload, folder)));
  });
}

export function benchmarkFiles(paths: readonly string[], flags: readonly string[]): void {
  withScratchFolder((folder) =>
    printTable(paths.map((path) => measure({ name: basename(path), path, flags }, folder))),
  );
}
