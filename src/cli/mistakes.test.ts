// Ordinary slips, with the built command line, since they involve its real streams.

import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import {
  assembled,
  buildCommandLine,
  GREETER,
  linked,
  runInProcess,
  testFolder,
} from "../testing/binaries.ts";
import { lacks } from "../testing/reference-tools.ts";
import { tools } from "./registry.ts";

const path = testFolder();

function shell(line) {
  const script = `set -o pipefail; asmpad() { "$0" dist/cli/asmpad.js "$@"; }; ${line}`;
  const options = { cwd: path(""), encoding: "utf8", timeout: 30_000 } as const;
  const { status, stdout, stderr } = spawnSync("bash", ["-c", script, process.execPath], options);
  return { status, stdout, stderr };
}

describe.skipIf(lacks("bash"))("the command line", () => {
  beforeAll(() => {
    buildCommandLine(path);
    mkdirSync(path("folder"));
    path("empty", "");
    path("a.o", assembled(GREETER));
    path("a", linked([GREETER]).output);
    path("loud.asm", "%warning careful\ntimes 9000 nop\n");
  });

  test.each([
    ["nm folder", "asmpad nm: error: cannot read 'folder': it is a folder"],
    ["ld a.o -o folder", "asmpad ld: error: cannot write 'folder': it is a folder"],
    ["ld a.o -o no/a", "asmpad ld: error: cannot write 'no/a': no such file or directory"],
    ["ld a.o -o ./a.o", "asmpad ld: error: this would overwrite the input file 'a.o'"],
    ["ld a.o -Map a.o", "asmpad ld: error: this would overwrite the input file 'a.o'"],
    ["image a -o a", "asmpad image: error: this would overwrite the input file 'a'"],
    ["ar t empty", "asmpad ar: error: empty: the file is empty"],
    ["ndisasm - < folder", "asmpad ndisasm: error: cannot read standard input: it is a folder"],
    ["nm a 1< empty", "asmpad: error: cannot write to standard output: bad file descriptor"],
    ["serve 8000", "asmpad serve: error: '8000' is not expected here; a port goes after --port"],
    ["serve --open", "asmpad serve: error: the flag '--open' is not supported; see 'asmpad serve --help'"],
  ])("refuses %s in one line", (line, message) => {
    expect(shell(`asmpad ${line}`)).toEqual({ status: 1, stdout: "", stderr: `${message}\n` });
  });

  test.each([
    "asmpad --help | true",
    "asmpad nasm loud.asm 2>&1 | true",
    "(yes 0 || true) 2> yes.log | asmpad addr2line -e a | true",
    // In full, this would take far longer than the time allowed.
    "head -c 99000000 /dev/zero | asmpad ndisasm - | head -c 1 > first",
  ])("ends quietly when nothing reads: %s", (line) => {
    expect(shell(line)).toEqual({ status: 0, stdout: "", stderr: "" });
  });

  test("leaves the old output, and nothing else, when there is no room for the new", () => {
    path("folder/old", "old");
    const { stderr } = shell("ulimit -f 1; asmpad nasm -w-all loud.asm -o folder/old");
    expect(stderr).toBe("asmpad: error: cannot write 'folder/old': file too large\n");
    expect([readdirSync(path("folder")), readFileSync(path("folder/old"), "utf8")]).toEqual([["old"], "old"]);
  });
});

test("there is a version, and every tool has help", async () => {
  expect((await runInProcess("--version")).stdout).toMatch(/^asmpad \d+\.\d+\.\d+\n$/);
  for (const name of Object.keys(tools)) {
    expect((await runInProcess(name, "--version")).stdout).toContain("asmpad");
    const flag = name === "readelf" || name === "objdump" ? "--help" : "-h";
    expect((await runInProcess(name, flag)).stdout).toContain(`usage: asmpad ${name} `);
  }
});
