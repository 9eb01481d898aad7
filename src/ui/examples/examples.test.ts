import { spawnSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { buildProgram } from "../../core/build.ts";
import { lacks, withScratchFolder } from "../../testing/reference-tools.ts";
import { findFile } from "../project/project.ts";
import { EXAMPLES, loadExample } from "./examples.ts";

const RUNS_NATIVELY = process.platform === "linux" && existsSync("/lib64/ld-linux-x86-64.so.2");

async function build(title) {
  const project = await loadExample(EXAMPLES.find((example) => example.title === title));
  return buildProgram({
    entry: project.entry,
    output: project.output,
    readFile: (name) => findFile(project, name)?.content,
  });
}

function run(bytes, emulator) {
  return withScratchFolder((folder) => {
    const path = join(folder, "main");
    writeFileSync(path, bytes, { mode: 0o755 });
    const options = { input: "Hello, `az{ 9\n", encoding: "utf8", timeout: 10_000 };
    const { status, stdout } = spawnSync(emulator ?? path, emulator ? [path] : [], options);
    return { status, stdout };
  });
}

it.each(EXAMPLES)("$title has no error, warning or hint", async ({ title }) => {
  expect((await build(title)).diagnostics).toEqual([]);
});

// What the editor shows, beside the bytes, in the narrowest window that starts with them.
it.each(EXAMPLES)("$title fits in 50 columns", async (example) => {
  const lines = (await loadExample(example)).files.flatMap(({ content }) => content.split("\n"));
  expect(lines.filter((line) => line.length > 50)).toEqual([]);
});

describe.skipIf(!RUNS_NATIVELY)("on Linux", () => {
  it.each([
    ["Hello, world", "Hello, world!\n"],
    ["Reading input", "HELLO, `AZ{ 9\n"],
    ["Calling printf", "sqrt(1) = 1.000\nsqrt(2) = 1.414\nsqrt(3) = 1.732\nsqrt(4) = 2.000\n"],
    ["Recursion", "A -> C\nA -> B\nC -> B\nA -> C\nB -> A\nB -> C\nA -> C\n"],
    ["Macros and includes", "5\n4\n3\n2\n1\nLiftoff!\n"],
    ["Structures", "linked list\n"],
    ["SIMD", "SIXTEEN AT ONCE\n"],
    ["Signals", "handled\nresumed\n"],
    ["A hand-made ELF", "Tiny!\n"],
  ])("%s prints what it should", async (title, stdout) => {
    expect(run((await build(title)).output)).toEqual({ status: 0, stdout });
  });
});

it.skipIf(lacks("qemu-i386"))("the 32-bit example greets", async () => {
  const { output } = await build("Hello, world in 32 bits");
  expect(run(output, "qemu-i386")).toEqual({ status: 0, stdout: "Hello, world!\n" });
});

it("the boot sector is bootable", async () => {
  const sector = Buffer.from((await build("Boot sector")).output);
  expect([sector.length, sector.readUInt16LE(510)]).toEqual([512, 0xaa55]);
});
