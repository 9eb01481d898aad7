import { existsSync, readFileSync, rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { runInProcess, runCommand, testFolder } from "../../../testing/binaries.ts";
import { Dice } from "../../../testing/dice.ts";
import { DIALECTS, randomObjectFile } from "../../../testing/random-objects.ts";
import { lacks } from "../../../testing/reference-tools.ts";

// For a long run: ASMPAD_SEEDS=20000 npx vitest run debug/differential
const seeds = Number(process.env.ASMPAD_SEEDS ?? 40);
const path = testFolder();

/** Debug information names its files, so both assemblers work in one folder. */
async function outcome(run, { source, format, debugFormat, files }) {
  for (const [name, text] of Object.entries(files)) path(name, text);
  const output = path("out.o");
  rmSync(output, { force: true });
  const flags = ["--reproducible", "-f", format, "-I", path(""), ...(debugFormat ? ["-F", debugFormat] : [])];
  const { status, stderr } = await run("nasm", [...flags, "-o", output, path("test.asm", source)]);
  const found = [...stderr.matchAll(/^\S+?(?::(\d+))?: (warning|error|fatal): .*?(\[-w.*\])?$/gm)];
  const places = found
    .filter(([text]) => !text.includes(": ... from macro"))
    .map(([, line, severity, name]) => `${line} ${severity} ${name}`);
  return {
    bytes: status === 0 && existsSync(output) ? readFileSync(output, "hex").match(/.{1,32}/g) : undefined,
    places: [...new Set(places)].sort(),
    stderr,
  };
}

describe.skipIf(lacks("nasm"))(
  "generated sources give NASM's objects, debug information and diagnostics",
  () => {
    test.each(Object.keys(DIALECTS))("%s", { timeout: 2000 * seeds }, async (name) => {
      let assembled = 0;
      for (let seed = 0; seed < seeds; seed++) {
        const job = randomObjectFile(new Dice(seed), DIALECTS[name]);
        const { stderr, ...expected } = await outcome(runCommand, job);
        // NASM stops with an internal error on some, such as CodeView with no section named .text.
        if (/panic|assertion/i.test(stderr)) continue;
        const actual = await outcome((tool, args) => runInProcess(tool, ...args), job);
        expect(
          actual,
          `seed ${seed}, ${job.format} ${job.debugFormat}:\n${job.source}\n${stderr}`,
        ).toMatchObject(expected);
        if (expected.bytes) assembled++;
      }
      expect(assembled).toBeGreaterThan(seeds / 4);
    });
  },
);
