import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { runInProcess, testFolder } from "../../testing/binaries.ts";

const path = testFolder();
const yasm = (line) => runInProcess("yasm", ...line.split(" "));
const hex = (name) => readFileSync(name, "hex");

beforeAll(() => {
  const before = process.cwd();
  process.chdir(path(""));
  mkdirSync("source");
  path("source/beside.inc", "db N\n");
  path("source/main.asm", '%include "beside.inc"\n');
  path("format.asm", "%defstr NAME __?OUTPUT_FORMAT?__\nNAME\n");
  path("loud.asm", "alone\ndb 300\n");
  return () => process.chdir(before);
});

test("includes are found beside the source, and the output goes to the current folder", async () => {
  expect(await yasm("-DN=3 -UN -D N=4 -a x86 --parser=nasm -L nasm --list=main.lst source/main.asm")).toEqual(
    { status: 0, stdout: "", stderr: "" },
  );
  expect(hex("main")).toBe("04");
  expect(readFileSync("main.lst", "utf8")).toMatch(/04 .*db N/);
  expect((await yasm("-M -f elf source/main.asm")).stdout).toBe(
    "main.o : source/main.asm source/beside.inc\n\n",
  );
});

test.each([
  ["-f elf", "elf"],
  ["-f elf -m amd64", "elf64"],
  ["--oformat=elf --machine=x32", "elfx32"],
  ["-m amd64 -f win32", "win64"],
  ["-f x64", "win64"],
  ["-f macho -m amd64", "macho64"],
  ["-m amd64", "bin"],
])("%s means %s", async (flags, format) => {
  expect((await yasm(`${flags} -e format.asm`)).stdout).toContain(`'${format}'`);
});

test("warnings follow yasm's flags", async () => {
  const lines = async (flags) => (await yasm(`${flags}loud.asm`)).stderr.match(/^\S+ ?:? \w+/gm);
  expect(await lines("")).toEqual(["loud.asm:2: warning"]);
  expect(await lines("-Worphan-labels -Wno-unrecognized-char ")).toEqual([
    "loud.asm:1: warning",
    "loud.asm:2: warning",
  ]);
  expect(await lines("-Werror -X vc ")).toEqual(["loud.asm(2) : error"]);
  expect(await lines("-w ")).toBeNull();
});

test("-r raw, -g and --mapfile reach the assembler", async () => {
  path("raw.asm", "%define nop ret\nnop\n");
  await yasm("-r raw raw.asm");
  expect(hex("raw")).toBe("90");
  await yasm("--mapfile=raw.map raw.asm");
  expect([hex("raw"), existsSync("raw.map")]).toEqual(["c3", true]);
  await yasm("-f elf64 -g dwarf2 raw.asm");
  expect(readFileSync("raw.o", "latin1")).toContain(".debug_line");
});

test("help, the version and lists of choices need no source", async () => {
  expect((await yasm("-h")).stdout).toContain("usage: asmpad yasm");
  expect((await yasm("--version")).stdout).toMatch(/^yasm 1\.3\.0\n.*asmpad/);
  expect((await yasm("-g help")).stdout).toBe("dwarf2\nstabs\ncv8\nnull\n");
  expect((await yasm("-f help")).stdout).toContain("\nelf64\n");
});

test.each([
  ["-p gas", "'-p gas' is not supported; the choices are nasm"],
  ["-a lc3b", "'-a lc3b' is not supported"],
  ["-f xdf", "'xdf' is not supported"],
  ["--force-strict", "'--force-strict' is not supported"],
  ["-Wsize-override", "'-W size-override' is not supported"],
  ["-f elf32 -m amd64", "elf32 is not for the machine amd64"],
  ["-f elf64 -m x86", "elf64 is not for the machine x86"],
  ["-f elf -g cv8", "no debug format 'cv8'"],
  ["-f elf --mapfile=map", "only for the format bin"],
  ["format.asm", "only one source file"],
])("%s is refused by name", async (flags, message) => {
  expect(await yasm(`${flags} loud.asm`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
});
