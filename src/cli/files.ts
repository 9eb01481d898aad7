import {
  lstatSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { getSystemErrorMap } from "node:util";
import { ToolError } from "./tool.ts";

const STANDARD_INPUT = 0;

/** Why a call to the system failed. */
export function reason(error: unknown): string {
  const { code, errno = 0, message } = error as NodeJS.ErrnoException;
  return code === "EISDIR" ? "it is a folder" : (getSystemErrorMap().get(errno)?.[1] ?? message);
}

/** For work whose failure is no error. */
function ifPossible<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Turns a failure into "cannot ACTION: REASON". */
export function attemptTo<Result>(action: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new ToolError(`cannot ${action}: ${reason(error)}`);
  }
}

export function readInput(path: string): Uint8Array {
  return attemptTo(`read '${path}'`, () => readFileSync(path));
}

export function readStandardInput(): Uint8Array {
  return attemptTo("read standard input", () => readFileSync(STANDARD_INPUT));
}

export function readIfPossible(path: string): Uint8Array | undefined {
  return ifPossible(() => readFileSync(path));
}

export function listFolder(folder: string): string[] {
  return ifPossible(() => readdirSync(folder || ".")) ?? [];
}

/** An output does not exist yet, so a missing file is resolved by its folder. */
export function realPath(path: string): string {
  return (
    ifPossible(() => realpathSync(path)) ??
    ifPossible(() => join(realpathSync(dirname(path)), basename(path))) ??
    path
  );
}

/** Throws if an output is one of the inputs, also through a link or another spelling. */
export function protectInputs(
  role: "source" | "input",
  inputs: readonly string[],
  outputs: readonly (string | undefined)[],
): void {
  const written = outputs.filter((path) => path !== undefined).map(realPath);
  const lost = inputs.find((path) => written.includes(realPath(path)));
  if (lost !== undefined) throw new ToolError(`this would overwrite the ${role} file '${lost}'`);
}

/** Whether something is there that is not a plain file: a link, a device or a folder. */
export function isOtherThanFile(path: string): boolean {
  return ifPossible(() => lstatSync(path).isFile()) === false;
}

/** Removes an old output, if it can. Links such as /dev/stdout stay. */
export function removeStale(path: string): void {
  if (!isOtherThanFile(path)) ifPossible(() => rmSync(path));
}

/** Replaces the file in one step, so that a failed run leaves no half-written output. */
export function writeOutput(path: string, content: Uint8Array, mode = 0o666): void {
  attemptTo(`write '${path}'`, () => {
    // Devices and links, such as /dev/stdout, must be written through and not replaced.
    if (isOtherThanFile(path)) return writeFileSync(path, content, { mode });
    // The name itself may be as long as a name can be.
    const temporary = `${dirname(path)}/${basename(path).slice(-50)}.${process.pid}.tmp`;
    try {
      writeFileSync(temporary, content, { mode });
      renameSync(temporary, path);
    } catch (error) {
      removeStale(temporary);
      throw error;
    }
  });
}
