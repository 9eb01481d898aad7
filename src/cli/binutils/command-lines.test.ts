import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { readElf } from "../../core/formats/elf/reader.ts";
import { archiveOf, assembled, GREETER, runInProcess, testFolder } from "../../testing/binaries.ts";

const path = testFolder();
const object = path("greeter.o", assembled(GREETER));

test.each("ld nm size strings readelf objdump strip objcopy ar ranlib elfedit image".split(" "))(
  "%s has help, and refuses a flag by name",
  async (tool) => {
    expect(await runInProcess(tool, "--help")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`usage: asmpad ${tool} `),
    });
    const stderr = `asmpad ${tool}: error: the flag '--juggle' is not supported; see 'asmpad ${tool} --help'\n`;
    expect(await runInProcess(tool, "--juggle=3", object)).toEqual({ status: 1, stdout: "", stderr });
  },
);

test.each([
  ["readelf -hZ", "the flag '-Z' is not supported"],
  ["ld -shared", "the flag '-shared' is not supported"],
  ["ld -export-dynamic", "the flag '-export-dynamic' is not supported"],
  ["ld -T script", "the flag '-T' is not supported"],
  ["ld -m i386pe", "'-m i386pe' is not supported; the choices are elf_x86_64, elf_i386"],
  ["ld -Ttext zz", "'.text=zz' does not give a section a hex address"],
  ["ld -lnothing", "cannot find libnothing.a for -lnothing; name its folder with -L"],
  ["nm --dynamic=1", "the flag '--dynamic' takes no value"],
  ["objcopy -O elf32-i386", "converting elf64-x86-64 to elf32-i386 is not supported"],
  ["objcopy -R .data", "'.data' cannot be removed, as a relocation that stays needs it"],
  ["elfedit --input-type exec --output-type dyn", "it does not match '--input-type exec'"],
])("%s is refused", async (line, message) => {
  expect(await runInProcess(...line.split(" "), object)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
  expect(readFileSync(object)).toEqual(Buffer.from(assembled(GREETER)));
});

test("ld takes every spelling of a flag, libraries and a response file", async () => {
  path("libgreet.a", archiveOf({ "greeter.o": assembled(GREETER) }));
  const flags = path("flags", `-melf_x86_64 -L '${path("")}' -lgreet`);
  const outcome = await runInProcess(
    "ld",
    `@${flags}`,
    "-Ttext=0x20000",
    "-entry",
    "_start",
    "-Map",
    path("map"),
    `-o${path("program")}`,
  );
  expect(outcome).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(readElf(readFileSync(path("program"))).header.entry).toBe(0x20000n);
  expect(statSync(path("program")).mode & 0o100).toBe(0o100);
  expect(readFileSync(path("map"), "utf8")).toContain(
    ` .text          0x0000000000020000       0x34 ${path("libgreet.a")}(greeter.o)\n` +
      "                0x0000000000020000                _start\n",
  );
});

test("ld writes nothing after an error", async () => {
  const input = path("private.o", assembled("_start: nop"));
  const { status, stderr } = await runInProcess("ld", input, "-o", path("never"));
  expect([status, existsSync(path("never"))]).toEqual([1, false]);
  expect(stderr).toContain(`${input}:(.text+0x0): error: '_start' is not global`);
});

test("a cut file gives the offset and what is left, and the next file is still read", async () => {
  const cut = path("cut.o", assembled(GREETER).subarray(0, 200));
  const { status, stdout, stderr } = await runInProcess("readelf", "-S", cut, path("missing"), object);
  expect(status).toBe(1);
  expect(stderr).toContain(
    `${cut}: at offset 0x40: the section header table needs 576 bytes, but the file ends at 0xc8\n`,
  );
  expect(stdout.match(/\[ 1\].*PROGBITS/g).length).toBe(2);
});

test("ar extracts only into its folder", async () => {
  const text = new TextEncoder().encode("new");
  const archive = path(
    "paths.a",
    archiveOf({
      "../above": text,
      [path("absolute")]: text,
      "..\\back": text,
      "..": text,
      link: text,
      plain: text,
    }),
  );
  mkdirSync(path("inside"));
  symlinkSync(path("outside", "old"), path("inside/link"));
  expect((await runInProcess("ar", "x", "--output", path("inside"), archive)).status).toBe(1);
  expect(readdirSync(path("inside")).sort()).toEqual(["above", "absolute", "back", "link", "plain"]);
  expect([
    existsSync(path("above")),
    existsSync(path("absolute")),
    readFileSync(path("outside"), "utf8"),
  ]).toEqual([false, false, "old"]);
});

test("objdump writes NASM syntax, and names what an instruction refers to", async () => {
  const { stdout } = await runInProcess("objdump", "-d", "--no-show-raw-insn", object);
  expect(stdout).toContain("   a:\tlea rsi,[rel 0x11] ; <text>\n");
  const flat = path("boot.bin", assembled("org 0x7c00\nagain: int 0x10\njmp again", "bin"));
  const boot = await runInProcess(
    "objdump",
    "-D",
    "-b",
    "binary",
    "-m",
    "i8086",
    "--adjust-vma=0x7c00",
    flat,
  );
  expect(boot.stdout).toContain("    7c02:\teb fc                \tjmp short 0x7c00\n");
});
