import { readFileSync, renameSync, rmSync, lstatSync, writeFileSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { ToolError } from "./tool.ts";

function reason(error: unknown): string {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

export function readInput(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new ToolError(`cannot read '${path}': ${reason(error)}`);
  }
}

/** Replaces the file in one step, so that a failed run leaves no half-written output. */
export function writeOutput(path: string, content: Uint8Array, mode = 0o666): void {
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    // Devices and links, such as /dev/stdout, must be written through and not replaced.
    if (lstatSync(path, { throwIfNoEntry: false })?.isFile() === false) {
      writeFileSync(path, content, { mode });
      return;
    }
    writeFileSync(temporary, content, { mode });
    try {
      renameSync(temporary, path);
    } finally {
      rmSync(temporary, { force: true });
    }
  } catch (error) {
    throw new ToolError(`cannot write '${path}': ${reason(error)}`);
  }
}
