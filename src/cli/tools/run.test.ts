import { existsSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { GREETER, runInProcess, testFolder } from "../../testing/binaries.ts";
import { built } from "../../testing/running.ts";

const path = testFolder();

/** Copies the file that its argument names to `copy`, and exits with the count of bytes. */
const COPIER = `global _start
_start: mov eax, 5
  mov ebx, [esp + 8]
  int 0x80
  mov ebx, eax
  mov eax, 3
  mov ecx, esp
  mov edx, 9
  int 0x80
  mov edx, eax
  mov eax, 8
  mov ebx, name
  int 0x80
  mov ebx, eax
  mov eax, 4
  int 0x80
  mov ebx, edx
  mov eax, 1
  int 0x80
name: db "copy", 0`;

describe("asmpad run", () => {
  it("runs a source or an executable, and gives its status", async () => {
    for (const file of [path("greeter.asm", GREETER), path("greeter", built(GREETER).bytes)]) {
      expect(await runInProcess("run", file)).toEqual({ status: 4, stdout: "good morning\n", stderr: "" });
    }
  });

  it("shows a file of the host only when a flag grants it", async () => {
    const [source, secret] = [path("copier.asm", COPIER), path("secret", "abc")];
    const refused = await runInProcess("run", "-f", "elf32", source, secret);
    expect(refused.stderr).toContain(`${source}:4: warning: open(`);
    expect(refused.stderr).toContain("ENOENT");
    expect(
      await runInProcess("run", "--file", secret, "--save", path("out"), source, "-felf32", secret),
    ).toEqual({ status: 3, stdout: "", stderr: "" });
    expect(readFileSync(path("out/copy"), "latin1")).toBe("abc");
  });

  it("saves only into the folder, whatever name the program gives", async () => {
    const [source, input] = [path("climber.asm", COPIER.replace("copy", "../copy")), path("input", "abc")];
    await runInProcess("run", "-felf32", "--file", input, "--save", path("inside"), source, input);
    expect([existsSync(path("inside/copy")), existsSync(path("copy"))]).toEqual([true, false]);
  });

  it.runIf(process.platform === "linux")("names an include that differs only in letter case", async () => {
    path("Macros.inc", "");
    const { stderr } = await runInProcess("run", "-I", path(""), path("cased.asm", '%include "macros.inc"'));
    expect(stderr).toContain("Macros.inc");
  });

  it("reports a crash at its line, with a shell's status", async () => {
    const source = path("crash.asm", "global _start\n_start: xor ecx, ecx\ndiv ecx\njmp _start");
    expect(await runInProcess("run", source)).toEqual({
      status: 136,
      stdout: "",
      stderr: `${source}:3: error: division by zero [SIGFPE]\n${source}:2: note: ecx became 0 here\n`,
    });
  });

  it("shows hints, and does not run a source with errors", async () => {
    expect(
      (await runInProcess("run", path("endless.asm", "global _start\n_start: int 0x21"))).stderr,
    ).toMatch(/endless.asm:2: hint: /);
    expect(await runInProcess("run", path("bad.asm", "mov al, bx"))).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/bad.asm:1: error: /),
    });
  });

  it("prints a real-mode screen and a trace on request", async () => {
    const source = path("cell.asm", "org 0x100\npush 0xb800\npop ds\nmov byte [2], CELL\nint 0x20");
    const { status, stdout, stderr } = await runInProcess(
      "run",
      "-f",
      "bin",
      "-DCELL=65",
      "--screen",
      "--trace",
      source,
    );
    expect([status, stdout]).toEqual([0, " A\n"]);
    expect(stderr).toMatch(/cell.asm:5: int 0x20 end the program/);
  });

  it.each([
    [[], "no file is given"],
    [["--fast", "a.asm"], "'--fast' is not supported"],
    [["-f", "win64", path("any.asm", "nop")], "'-f win64' is not supported"],
    [["--max-memory", "0", path("any", built(GREETER).bytes)], "it takes 1 to 1024 megabytes"],
    [[path("tool.exe", "MZ")], "cannot run"],
  ])("refuses %j", async (args, message) => {
    expect(await runInProcess("run", ...args)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
    });
  });
});
