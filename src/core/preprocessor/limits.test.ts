import { describe, expect, it } from "vitest";
import { preprocess } from "../../testing/preprocessing.ts";
import { assemble } from "../index.ts";

const lines = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("\n");
const nested = (opening, closing) => `db ${opening.repeat(2000)}1${closing.repeat(2000)}`;
const forever = (body) => `%rep 1000000\n%rep 1000000\n${body}\n%endrep\n%endrep`;

// The limits on depth are the real ones, since they guard the stack. The others are lowered for speed.
const limits = { expansionSteps: 3_000_000, macroTokens: 2_000_000, lineTokens: 100_000, macroCalls: 20_000 };

describe("runaway input ends with the limit and the line", { timeout: 30_000 }, () => {
  it.each([
    [
      "a file that includes itself",
      "%include 'test.asm'",
      1,
      "includes are nested deeper than the limit of 1000",
    ],
    ["empty loops", "%rep 1000000\n%rep 1000000\n%endrep\n%endrep", 2, "limit of 3000000 steps"],
    ["loops", forever("nop"), 3, "limit of 3000000 steps"],
    ["contexts", forever("%push"), 3, "limit of 3000000 steps"],
    ["warnings", forever("%warning again"), 3, "limit of 3000000 steps"],
    ["a string that doubles", `%define a 'x'\n${forever("%strcat a a a")}`, 4, "limit of 3000000 steps"],
    ["a name that doubles", `%define a x\n${forever("%xdefine a a %+ a")}`, 4, "limit of 3000000 steps"],
    ["a body that doubles", `%define a x\n${forever("%xdefine a a a")}`, 4, "limit of 100000 tokens"],
    ["an argument that doubles", "%rmacro m 1\nm {%1 %1}\n%endmacro\nm a", 4, "limit of 100000 tokens"],
    ["a long line", `\ndb ${"1,".repeat(100_000)}1`, 2, "limit of 100000 tokens"],
    [
      "macros that double",
      `%define a0\n${lines(60, (n) => `%define a${n + 1} a${n} a${n}`)}\na60`,
      62,
      "limit of 2000000 tokens",
    ],
    ["pasting in a circle", "%define a b %+ c\n%define bc a\na", 3, "limit of 2000000 tokens"],
    [
      "a chain of macros",
      `${lines(5000, (n) => `%define a${n + 1}(x) a${n}(x)`)}\na5000(1)`,
      5001,
      "deeper than the limit of 1000",
    ],
    ["recursion", "%rmacro m 0\nm\n%endmacro\nm", 4, "deeper than the limit of 10000"],
    [
      "calls that double",
      `%macro m0 0\n%endm\n${lines(30, (n) => `%macro m${n + 1} 0\nm${n}\nm${n}\n%endm`)}\nm30`,
      123,
      "limit of 20000 others",
    ],
    ["nested functions", nested("%eval(", ")"), 1, "deeper than the limit of 1000"],
    ["nested tests", nested("%is(", ")"), 1, "deeper than the limit of 1000"],
    ["nested indirections", nested("%[", "]"), 1, "deeper than the limit of 100"],
  ])("%s", (_, source, line, message) => {
    const raised = message.includes("deeper") ? {} : limits;
    const errors = preprocess({ source, limits: raised }).diagnostics.filter(
      ({ severity }) => severity === "error",
    );
    expect(errors).toMatchObject([{ line, message: expect.stringContaining(message) }]);
  });
});

it.each([
  ["a long string", `db "${"a".repeat(10_000)}"`],
  ["a long name", `extern ${"a".repeat(10_000)}`],
  ["many floats", `dt ${"1.5,".repeat(100)}1.5`],
  ["many values", `dd ${"x,".repeat(1000)}x`],
  ["a long number in a condition", `%if ${"0".repeat(10_000)}\n%endif`],
  ["strings of escapes to compare", `%ifidn \`${"\\0".repeat(5000)}\`,""\n%endif`],
])("a loop pays for the reading of %s", (_, body) => {
  const errorsOf = (count) => preprocess({ source: `%rep ${count}\n${body}\n%endrep`, limits }).diagnostics;
  expect(errorsOf(20)).toEqual([]);
  expect(errorsOf(500)).toMatchObject([
    { line: 2, message: expect.stringContaining("limit of 3000000 steps") },
  ]);
});

describe("with the real limits", { timeout: 30_000 }, () => {
  const run = (source) => assemble({ entry: "main.asm", readFile: () => source });

  it.each([
    ["a line of 10 MB", `db ${"1,".repeat(5e6)}1`, "limit of 1000000 tokens"],
    ["operators within one another", `db ${"1+(".repeat(1001)}1${")".repeat(1001)}`, "limit of 1000 levels"],
  ])("%s is refused", (_, source, message) => {
    expect(run(source).diagnostics).toMatchObject([{ line: 1, message: expect.stringContaining(message) }]);
  });

  it.each([
    ["operators", `dw ${"1+(".repeat(990)}0${")".repeat(990)}`],
    ["single-line macros", `%define a0 0\n${lines(990, (n) => `%define a${n + 1} a${n}+1`)}\ndw a990`],
  ])("990 %s within one another are taken", (_, source) => {
    expect([...run(source).output]).toEqual([990 % 256, 990 >> 8]);
  });

  it("a string of 10 MB is taken", () => {
    expect(run(`db "${"a".repeat(1e7)}"`).output.length).toBe(1e7);
  });
});
