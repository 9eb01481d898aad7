// For the tests of the linker and the binary utilities.

import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, vi } from "vitest";
import { main } from "../cli/main.ts";
import { writeArchive } from "../core/formats/archive.ts";
import { link } from "../core/linker/link.ts";
import type { LinkOptions, LinkResult } from "../core/linker/options.ts";
import { assembled } from "./assembled.ts";
import { withScratchFolder } from "./reference-tools.ts";

export { assembled };

interface Outcome {
  readonly status: number | null;
  /** Byte strings. */
  readonly stdout: string;
  readonly stderr: string;
}

export const runsLinuxPrograms = process.platform === "linux" && process.arch === "x64";

export const GREETER = `
section .rodata
text: db "good morning", 10
length equ $ - text
section .data
status: dd 3
section .bss
spare: resd 1
section .text
global _start
_start:
  mov eax, 1
  mov edi, 1
  lea rsi, [rel text]
  mov edx, length
  syscall
  inc dword [spare]
  mov edi, [status]
  add edi, [spare]
  mov eax, 60
  syscall`;

/** Touches constructors, threads, thread-local and common data, indirect functions and the library's variables. */
export const C_PROGRAM = `
#include <errno.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
extern char **environ;
__thread int seeded = 5;
static __thread long zeroed[3];
int tentative;
__attribute__((weak)) int absent(void);
static int chosen(void) { return 41; }
static void *choose(void) { return chosen; }
int indirect(void) __attribute__((ifunc("choose")));
static void last(void) { puts("last"); }
__attribute__((constructor(200))) static void second(void) { puts("second"); }
__attribute__((constructor(101))) static void first(void) { puts("first"); }
void *a_thread_with_a_rather_long_name(void *unused) { printf("%d %ld\\n", ++seeded, zeroed[1] += 2); return unused; }
int main(int count, char **words) {
  pthread_t thread;
  atexit(last);
  pthread_create(&thread, 0, a_thread_with_a_rather_long_name, words);
  pthread_join(thread, 0);
  setenv("MARK", "1", 1);
  for (char **entry = environ; *entry; entry++) tentative += !strcmp(*entry, "MARK=1");
  fprintf(stdout, "%d %d %.2f %s %d %d\\n", seeded, tentative, pow(count + 3, 1.5), realpath("/.", 0), indirect(), !absent);
  return !fopen("/no/such/file", "r") && errno == ENOENT ? 7 : 0;
}`;

export function compiled(source: string, flags: readonly string[]): Uint8Array {
  return withScratchFolder((folder) => {
    execFileSync("gcc", ["-x", "c", "-", "-o", "out", ...flags], { input: source, cwd: folder });
    return readFileSync(join(folder, "out"));
  });
}

export function archiveOf(files: Readonly<Record<string, Uint8Array>>): Uint8Array {
  const details = { modified: 0, owner: 0, group: 0, mode: 0o644 };
  return writeArchive(
    Object.entries(files).map(([name, bytes]) => ({ name, bytes, ...details })),
    true,
  );
}

/** Text is assembled for x86-64. The inputs are named 0.o, 1.o and so on. */
export function linked(
  inputs: readonly (string | Uint8Array)[],
  options: Partial<LinkOptions> = {},
): LinkResult {
  const named = inputs.map((input, index) => ({
    name: `${index}.o`,
    bytes: typeof input === "string" ? assembled(input) : input,
  }));
  return link({ ...options, inputs: named });
}

export function runCommand(program: string, args: readonly string[]): Outcome {
  const env = { ...process.env, LC_ALL: "C" };
  const { status, stdout, stderr } = spawnSync(program, args, {
    encoding: "latin1",
    env,
    timeout: 20_000,
    maxBuffer: 2 ** 26,
  });
  return { status, stdout, stderr };
}

/** Runs `asmpad` within this process. */
export async function runInProcess(...args: string[]): Promise<Outcome> {
  const written = { stdout: "", stderr: "" };
  const spies = (["stdout", "stderr"] as const).flatMap((stream) => [
    vi.spyOn(process[stream], "write").mockImplementation((chunk) => {
      written[stream] += Buffer.from(chunk).toString("latin1");
      return true;
    }),
    vi.spyOn(process[stream], "on").mockReturnThis(),
  ]);
  try {
    return { status: await main(args), ...written };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

/** A folder for one file of tests. The function gives a path in it, after writing `content` there if given. */
export function testFolder(): (name: string, content?: Uint8Array | string) => string {
  const folder = mkdtempSync(join(tmpdir(), "asmpad-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (name, content) => {
    const path = join(folder, name);
    if (content !== undefined) writeFileSync(path, content, { mode: 0o755 });
    return path;
  };
}

/** Bundles the command line into a test's folder, as `dist/cli/asmpad.js`. */
export function buildCommandLine(path: ReturnType<typeof testFolder>): void {
  path("package.json", '{ "type": "module" }');
  execFileSync(process.execPath, ["scripts/build-tools.js", path("dist")]);
}
