// The standard streams. Text is in byte strings, so that names come out as the file has them.

import { once } from "node:events";
import { byteStringToBytes } from "../core/source/byte-strings.ts";
import { reason } from "./files.ts";

const LINES_PER_WRITE = 4096;

/** Keeps a stream that is closed or full from ending the process with a stack trace. */
export function guardStreams(): void {
  process.stderr.on("error", () => {});
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    // A reader such as `head` has seen enough.
    if (error.code === "EPIPE") return;
    process.stderr.write(`asmpad: error: cannot write to standard output: ${reason(error)}\n`);
    process.exit(1);
  });
}

export function print(text: string): void {
  process.stdout.write(byteStringToBytes(text));
}

function* batchesOf(lines: Iterable<string>): Generator<string> {
  let batch: string[] = [];
  for (const line of lines) {
    if (batch.push(`${line}\n`) < LINES_PER_WRITE) continue;
    yield batch.join("");
    batch = [];
  }
  yield batch.join("");
}

export function printLines(lines: Iterable<string>): void {
  for (const batch of batchesOf(lines)) print(batch);
}

/** For output that may be very long: makes lines only as fast as they are read, and none once nothing reads. */
export async function streamLines(lines: Iterable<string>): Promise<void> {
  for (const batch of batchesOf(lines)) {
    if (process.stdout.write(byteStringToBytes(batch))) continue;
    const isClosed = await once(process.stdout, "drain").then(
      () => false,
      () => true,
    );
    if (isClosed) return;
  }
}
