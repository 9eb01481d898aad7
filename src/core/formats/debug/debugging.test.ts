import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import {
  assembled,
  compiled,
  runInProcess,
  runCommand,
  runsLinuxPrograms,
  testFolder,
} from "../../../testing/binaries.ts";
import { Dice } from "../../../testing/dice.ts";
import { lacks } from "../../../testing/reference-tools.ts";
import { readElf } from "../elf/reader.ts";

const path = testFolder();

const MAIN = `extern twice
global _start
section .text
_start:
  mov edi, 3
  call twice
%include "exit.inc"
section .data
counter: dd 7`;
const EXIT = "; Ends the program.\nleave_now: mov eax, 60\n  syscall\n";
const TWICE = "global twice\nsection .text\ntwice:\n  add edi, edi\n  ret\n  times 200 int3\n";

async function assembleBoth(format, debugFormat) {
  path("exit.inc", EXIT);
  for (const [name, source] of Object.entries({ main: MAIN, twice: TWICE })) {
    const flags = ["-f", format, "-F", debugFormat, "-I", path("")];
    expect((await runInProcess("nasm", ...flags, path(`${name}.asm`, source))).stderr).toBe("");
  }
}

async function build(format, debugFormat) {
  await assembleBoth(format, debugFormat);
  const emulation = format === "elf64" ? "elf_x86_64" : "elf_i386";
  expect(
    (await runInProcess("ld", "-m", emulation, "-o", path("program"), path("main.o"), path("twice.o")))
      .stderr,
  ).toBe("");
  return path("program");
}

/** Every address of the loaded sections, up to a limit for each, and one past its end. */
function addressesIn(file) {
  const loaded = readElf(readFileSync(file)).sections.filter(({ flags }) => flags & 2);
  return loaded.flatMap(({ address, size }) =>
    Array.from({ length: Math.min(size + 1, 400) }, (_, at) => (address + BigInt(at)).toString(16)),
  );
}

describe.skipIf(!runsLinuxPrograms || lacks("gdb"))("gdb", () => {
  const debug = (program, ...commands) =>
    runCommand("gdb", ["-nx", "-batch", ...commands.flatMap((command) => ["-ex", command]), program]).stdout;

  test("stops at a line of stabs in the second object", { timeout: 30_000 }, async () => {
    const stdout = debug(await build("elf64", "stabs"), "break twice.asm:5", "run", "x/i $pc", "print $edi");
    expect(stdout).toMatch(/<twice\+2>:\s+ret\s+\$1 = 6/);
  });

  test("steps through the source of a linked program", { timeout: 30_000 }, async () => {
    const stdout = debug(await build("elf64", "dwarf"), "break main.asm:5", "run", ...Array(5).fill("stepi"));
    expect(stdout.match(/^\d+\t.*/gm)).toEqual([
      "5\t  mov edi, 3",
      "6\t  call twice",
      "4\t  add edi, edi",
      "5\t  ret",
      "2\tleave_now: mov eax, 60",
      "3\t  syscall",
    ]);
  });
});

describe("addr2line", () => {
  test.each(["dwarf", "stabs"])("finds labels and lines in %s", async (debugFormat) => {
    const program = await build("elf64", debugFormat);
    const { entry } = readElf(readFileSync(program)).header;
    const addresses = [0n, 6n, 10n].map((offset) => (entry + offset).toString(16));
    const { stdout } = await runInProcess("addr2line", "-spfe", program, ...addresses, "1");
    expect(stdout).toBe("_start at main.asm:5\n_start at main.asm:6\nleave_now at exit.inc:2\n?? ??:0\n");
  });

  test.each(["dwarf", "stabs"])("reports damaged %s with its offset", async (debugFormat) => {
    const original = readFileSync(await build("elf64", debugFormat));
    const sections = readElf(original).sections.filter(
      ({ name, size }) => /debug|stab/.test(name) && size > 0,
    );
    const errors = [];
    for (let seed = 0; seed < 200; seed++) {
      const dice = new Dice(seed);
      const { offset, size } = dice.pick(sections);
      const start = offset + dice.below(size);
      const bytes = Uint8Array.from(original).fill(
        dice.pick([0, 0xff, dice.below(256)]),
        start,
        start + dice.between(1, 4),
      );
      const { status, stderr } = await runInProcess("addr2line", "-e", path("damaged", bytes), "401000");
      if (status !== 0) errors.push(stderr);
    }
    expect(errors.length).toBeGreaterThan(5);
    expect(errors.filter((text) => !/error: .*at offset 0x\w+: \./.test(text))).toEqual([]);
  });

  test("refuses thousands of units that each search all the abbreviations", async () => {
    const source = `section .debug_info\ntimes 2000 db 8, 0, 0, 0, 2, 0, 0, 0, 0, 0, 8, 2
      section .debug_abbrev\ntimes 2000 db 1, 1, 0, 0, 0\ndb 2, 1, 0, 0, 0, 0`;
    const { stderr } = await runInProcess("addr2line", "-e", path("units.o", assembled(source)), "0");
    expect(stderr).toContain(".debug_abbrev has records that overlap too much to be read");
  });
});

describe.skipIf(lacks("addr2line", "gcc"))("addr2line agrees with GNU's", () => {
  async function compare(file, ...flags) {
    const args = [...flags, "-e", file, ...addressesIn(file)];
    expect((await runInProcess("addr2line", ...args)).stdout).toBe(runCommand("addr2line", args).stdout);
  }

  // GNU's gives the wrong file for stabs after an include, so only DWARF is compared.
  test.each(["elf64", "elf32", "elfx32"])("on %s", async (format) => {
    if (format === "elfx32") await assembleBoth(format, "dwarf");
    else await compare(await build(format, "dwarf"), "-afp");
    await compare(path("main.o"), "-f");
    await compare(path("main.o"), "-s", "-j", ".data");
  });

  test.each([2, 4, 5])("on a compiler's DWARF %i", async (version) => {
    const source =
      'int sum(int n) {\n  int total = 0;\n#line 9 "sub/sum.c"\n  for (int i = 0; i < n; i++)\n    total += i;\n  return total;\n}';
    await compare(path("sum.o", compiled(source, ["-c", `-gdwarf-${version}`])), "-af");
  });
});
