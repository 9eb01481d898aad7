// These run the built command line, since the runner starts it again for each test.

import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { beforeAll, beforeEach, expect, test } from "vitest";
import { buildCommandLine, testFolder } from "../../testing/binaries.ts";
import { messageDifference } from "./differences.ts";

const path = testFolder();

function asmpad(line, input = "") {
  const options = { cwd: path(""), encoding: "utf8", input } as const;
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["dist/cli/asmpad.js", ...line.split(" ")],
    options,
  );
  return { status, text: stdout + stderr };
}

function describeTests(...tests) {
  path("t/a.json", JSON.stringify(tests.length === 1 ? tests[0] : tests));
}

const BASIC = {
  description: "basic",
  id: "a",
  source: "a.asm",
  target: [{ output: "a.bin" }, { stderr: "a.err" }],
};

beforeAll(() => buildCommandLine(path));

beforeEach(() => {
  rmSync(path("t"), { recursive: true, force: true });
  mkdirSync(path("t"));
  path("t/a.asm", "%ifenv EXTRA\nnop\n%endif\ndb 300\n");
});

test("update records, run compares, and a change fails with its place", () => {
  describeTests(BASIC, { description: "again", ref: "a", option: "-O0", update: "false" });
  expect(asmpad("test list t").text).toMatch(/^t\/a#1 +basic\nt\/a#2 +again\n$/);
  expect(asmpad("test update t")).toMatchObject({
    status: 0,
    text: expect.stringContaining("1 updated, 1 skipped"),
  });
  expect(readFileSync(path("t/a.bin.t"), "hex")).toBe("2c");
  expect(asmpad("test run t")).toMatchObject({ status: 0, text: expect.stringContaining("2 passed") });
  expect(existsSync(path("t/a.bin"))).toBe(false);
  describeTests({ ...BASIC, environ: ["EXTRA=1"] });
  expect(asmpad("test run t")).toMatchObject({
    status: 1,
    text: expect.stringContaining("offset 0x0, expected 0x2c but got 0x90"),
  });
});

test("messages may be worded as NASM's, unless --exact is given", () => {
  describeTests(BASIC);
  path("t/a.bin.dest", ",");
  path("t/a.err", "t/a.asm:4: warning: other words [-w+number-overflow]\n");
  expect(asmpad("test run t").status).toBe(0);
  expect(asmpad("test run --exact t").status).toBe(1);
});

test.each([
  ["a:1: error: x\n", "a:2: error: x\n", 'missing "a:1: error: x"'],
  ["a:1: warning: x [-w+ptr]\n", "a:1: warning: x [-w+other]\n", 'missing "a:1: warning: x [-w+ptr]"'],
  ["a:1: warning: x [-w+user]\n", "a:1: warning: y [-w+user]\n", 'missing "a:1: warning: x [-w+user]"'],
  ["out: fatal: x\n", "asmpad: error: y\n", undefined],
  ["", "stray\n", 'unexpected "stray"'],
  ["a:1: fatal: x\na:9: ... from a macro\n", "a:1: error: y\n", undefined],
])("messages %j and %j", (expected, actual, difference) => {
  expect(messageDifference(expected, actual)).toBe(difference);
});

test("the exit status and unclaimed messages count, and tests can be excused or disabled", () => {
  const plain = { source: "a.asm", target: [{ output: "a.bin" }] };
  path("t/a.bin.t", ",");
  describeTests(
    plain,
    { ...plain, error: "expected" },
    { ...plain, error: "over" },
    { ...plain, disable: "later" },
  );
  const { status, text } = asmpad("test run t");
  expect(status).toBe(1);
  expect(text).toMatch(
    /no "stderr" target[^]*expected exit status 1, but got 0[^]*2 failed, 1 excused, 1 skipped/,
  );
});

test.each([
  [{ ref: "nobody" }, "no other test in the file"],
  [{ source: 5 }, '"source" must be a string'],
  [{ source: "a.asm", target: [{ output: "a.asm" }] }, "would overwrite another file"],
  [{ source: "a.asm", target: [{ stdout: "../elsewhere" }] }, "not inside the descriptor's folder"],
  [{ source: "a.asm", target: [{ output: "a.asm/below" }] }, "cannot write 't/a.asm/below'"],
  [{ name: "not a test" }, "no test descriptors"],
])("the descriptor %j is refused", (descriptor, message) => {
  describeTests(descriptor);
  expect(asmpad("test update t")).toMatchObject({ status: 1, text: expect.stringContaining(message) });
  expect(existsSync(path("t/a.asm"))).toBe(true);
});

test("nasm and yasm read standard input", () => {
  expect(asmpad("yasm", "db 1, 2\n").status).toBe(0);
  expect(readFileSync(path("yasm.out"), "hex")).toBe("0102");
  expect(asmpad("nasm -", "nop\nwrong 1\n").text).toMatch(/^-:2: error/);
});
