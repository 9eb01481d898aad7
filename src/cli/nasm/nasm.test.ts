import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { runInProcess, testFolder } from "../../testing/binaries.ts";
import { lacks } from "../../testing/reference-tools.ts";

const path = testFolder();
const nasm = (line, ...more) => runInProcess("nasm", ...line.split(" "), ...more);
const text = (name) => readFileSync(name, "utf8");
const hex = (name) => readFileSync(name, "hex");

beforeAll(() => {
  const before = process.cwd();
  process.chdir(path(""));
  mkdirSync("lib");
  path("lib/a.inc", "nop\n");
  path("lib/b.bin", "1");
  path("one.asm", "%ifndef N\n%define N 1\n%endif\ndb N\n");
  path("bad.asm", "nop\nwrong 1\n");
  path("loud.asm", "%warning careful\n");
  path("needs.asm", '%include "a.inc"\nincbin "b.bin"\n%depend "x y$#"\n%pathsearch P "unused"\n');
  path("future.asm", '%if __?PASS?__ == 0\n%include "generated.inc"\n%endif\n%error not now\n');
  path("long.asm", Array.from({ length: 12 }, (_, at) => `%depend "a/rather/long/name${at}"\n`).join(""));
  path("raw.asm", "%define x 1\n[bits 32]\n%line 40+1 other.c\nx: mov eax, x\n");
  path(
    "macros.asm",
    "%macro m 1-2 5\n db %1,%2\n%endmacro\n%macro h 0.nolist\n nop\n%endmacro\nl: m 1\n h\n resb 100\n",
  );
  path(
    "turbo.asm",
    `IDEAL\nbits 32\nifdef X\nnop\nelse\ninc [dword ebx]\nmov [es:byte 5], 3\nendif\na:\n@@l: jmp @@l\nb:\n@@l: jmp @@l\ninclude "lib/a.inc"\nEND\n`,
  );
  return () => process.chdir(before);
});
afterEach(() => vi.unstubAllEnvs());

test("-v gives NASM's version as its third word, and names asmpad", async () => {
  expect((await nasm("-v")).stdout).toMatch(/^NASM version 2\.16\.01 .*asmpad.*\n$/);
});

test("help lists flags, formats, warnings and limits", async () => {
  const { stdout } = await nasm("-hf");
  for (const word of ["-MQ TARGET", "elf64", "-F borland", "label-orphan", "stalled-passes"])
    expect(stdout).toContain(word);
});

test.each([
  ["--juggle one.asm", "the flag '--juggle' is not supported"],
  ["-MX one.asm", "the flag '-MX' is not supported"],
  ["one.asm -o", "-o needs a value"],
  ["--keep-all=1 one.asm", "--keep-all takes no value"],
  ["-f pdf one.asm", "the output format 'pdf' is not supported"],
  ["-f obj -F dwarf one.asm", "obj has no debug format 'dwarf'; it has borland"],
  ["-Oz one.asm", "-O takes 0, 1, x or v"],
  ["-Xjson one.asm", "-X takes gnu or vc"],
  ["one.asm bad.asm", "only one input file"],
  ["-s", "no source file is given"],
  ["absent.asm", "cannot read 'absent.asm'"],
  ["-@absent one.asm", "cannot read 'absent'"],
  ...["-o", "-l", "-Z", "-MD"].map((flag) => [
    `${flag} ./one.asm one.asm`,
    "would overwrite the source file",
  ]),
])("%s is refused", async (line, message) => {
  const { status, stdout, stderr } = await nasm(line);
  expect(status).toBe(1);
  expect(stdout + stderr).toMatch(/^asmpad: error: .*\n$/);
  expect(stdout + stderr).toContain(message);
  expect(text("one.asm")).toContain("db N");
});

test("the output is named after the source, unless that would overwrite it", async () => {
  await nasm("-fwin32 one.asm");
  expect(existsSync("one.obj")).toBe(true);
  path("bare", "db 7\n");
  expect(await nasm("bare")).toMatchObject({ status: 0, stderr: expect.stringContaining("nasm.out") });
  expect(hex("nasm.out")).toBe("07");
});

test("flags come from NASMENV and from both kinds of response file", async () => {
  vi.stubEnv("NASMENV", "!-DN=1 + 1!-oout");
  await nasm("one.asm");
  expect(hex("out")).toBe("02");
  await nasm("-@", path("lines", "-DN=1 + 2\r\n  one.asm \n"));
  expect(hex("out")).toBe("03");
  await nasm(`@${path("words", "-D N=4\none.asm\n")}`);
  expect(hex("out")).toBe("04");
  expect((await nasm(`@${path("loop", "@loop")}`)).stderr).toContain("cannot name another");
});

test("messages go where -s and -Z say, in the style of -X", async () => {
  const message = "loud.asm(1) : warning: careful [-w+user]\n";
  expect(await nasm("-s -Xvc loud.asm")).toEqual({ status: 0, stdout: message, stderr: "" });
  expect(await nasm("-Zlog -Xvc loud.asm")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(text("log")).toBe(message);
});

test("the file of -Z is written even if the output cannot be", async () => {
  expect((await nasm("-Zkept loud.asm -o absent/out")).stderr).toContain("cannot write 'absent/out'");
  expect(text("kept")).toContain("careful");
});

test("the output may have the longest name that a file can", async () => {
  await nasm("one.asm -o", "n".repeat(255));
  expect(hex("n".repeat(255))).toBe("01");
});

test("an error removes an old output and listing, but never a link", async () => {
  for (const name of ["old", "old.lst", "real"]) path(name, "old");
  symlinkSync("real", "link");
  await nasm("bad.asm -o old -l old.lst");
  await nasm("bad.asm -o link");
  expect([existsSync("old"), existsSync("old.lst"), lstatSync("link").isSymbolicLink()]).toEqual([
    false,
    false,
    true,
  ]);
  await nasm("bad.asm --keep-all -o old -Lp -l old.lst");
  expect(text("old")).toBe("");
  expect(text("old.lst")).toMatch(/90 +nop[^]*error/);
});

test("--limit- sets a limit, and warns of one that it does not know", async () => {
  path("loop.asm", "%rep 5\nnop\n%endrep\n");
  expect((await nasm("--limit-rep 4 loop.asm")).status).toBe(1);
  expect((await nasm("--limit-rep=unlimited loop.asm")).status).toBe(0);
  expect(await nasm("--limit-fun 4 loop.asm")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("'fun'"),
  });
});

test("sizes that never settle are traced to a label's line, though NASM gives the error none", async () => {
  path("restless.asm", "a: resb 1 - (b - a)\nb:\n");
  expect((await nasm("restless.asm")).stderr).toMatch(
    /^restless\.asm: error: .*'b' at restless\.asm:2, .*limit/,
  );
});

test("-MD writes the rule beside the output, with included files", async () => {
  await nasm("-Ilib -MD -o made needs.asm");
  expect(text("made.d")).toBe("made : needs.asm lib/a.inc lib/b.bin x\\ y$$\\#\n\n");
  expect(hex("made")).toBe("9031");
});

test("-Ov counts the passes", async () => {
  expect((await nasm("-Ov", path("far.asm", "jmp f\ntimes 200 nop\nf:\n"))).stderr).toContain("4 passes");
});

test("-Ls and %pragma list options show definitions, and -Lb the lines that options add", async () => {
  path("defines.asm", "%assign n 2+3\n%pragma list options +s\n%idefine F(a, =b) a+b\n%assign m 7*n\n");
  await nasm("-Lb -DEXTRA=1 -l list defines.asm");
  expect(text("list")).toContain("%define EXTRA 1");
  expect(text("list").match(/;;; .*/g)).toEqual([";;; %idefine F(a,=b) a+b", ";;; %define m 35"]);
});

describe.skipIf(lacks("nasm"))("as NASM does it", () => {
  test.each([
    ...["-M", "-MG", "-M -MP", "-M -MP -MW", "-M -MT a$b", "-M -MQ a$b", "-M -felf64"].map(
      (flags) => `-Ilib ${flags} needs.asm`,
    ),
    "-M future.asm",
    "-M long.asm",
    "-M -MW -MF out long.asm",
    "-a raw.asm -o out",
    "-a -E raw.asm",
    "--no-line -E raw.asm",
    "-t -felf32 turbo.asm -o out",
    "-t -E turbo.asm",
    ...["-Ld", "-Le", "-Lm", "-Lem", "-Lf"].map((flag) => `${flag} -w-all -l out macros.asm`),
    "-fobj -F null --reproducible --PREFIX=_ -w-all macros.asm -o out",
  ])("%s", async (line) => {
    path("out", "");
    const { status, stdout } = spawnSync("nasm", line.split(" "), { encoding: "latin1", timeout: 20_000 });
    const expected = { status, stdout, file: hex("out") };
    path("out", "");
    expect({ ...(await nasm(line)), file: hex("out") }).toEqual({ ...expected, status: 0, stderr: "" });
    expect(status).toBe(0);
  });
});
