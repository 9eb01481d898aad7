import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { constants } from "node:os";
import { join } from "node:path";
import { readElf } from "../core/formats/elf/reader.ts";
import { withScratchFolder } from "./reference-tools.ts";

/** Runs an executable in an empty folder, under qemu if it is for i386. The status is a shell's. */
export function runNatively(
  bytes: Uint8Array,
  input = "",
  args: readonly string[] = [],
): { status: number; stdout: string; stderr: string } {
  return withScratchFolder((folder) => {
    const path = join(folder, "main");
    writeFileSync(path, bytes, { mode: 0o755 });
    const [command, ...rest] = readElf(bytes).wordSize === 4 ? ["qemu-i386", path] : [path];
    const options = {
      cwd: folder,
      input: Buffer.from(input, "latin1"),
      encoding: "latin1",
      timeout: 20_000,
    } as const;
    const { status, signal, stdout, stderr } = spawnSync(command, [...rest, ...args], options);
    return {
      status: status ?? 128 + (signal ? constants.signals[signal] : 0),
      stdout,
      stderr: stderr.replace(/^qemu: .*\n/m, ""),
    };
  });
}
