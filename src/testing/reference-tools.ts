import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/**
 * Whether to skip a check that needs these programs: `describe.skipIf(lacks("nasm"))`.
 * Under CI a missing program is an error, so that nothing is skipped there.
 */
export function lacks(...programs: string[]): boolean {
  const missing = programs.filter((program) => spawnSync(program, ["--version"]).error);
  if (missing.length > 0 && process.env.CI === "true") {
    throw new Error(`CI needs ${missing.join(" and ")} on PATH`);
  }
  return missing.length > 0;
}

/** Runs `work` with an empty folder, which is removed afterwards. */
export function withScratchFolder<Result>(work: (folder: string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), "asmpad-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
