import { describe, expect, test } from "vitest";
import { Dice } from "../../testing/dice.ts";
import { randomConstants, randomFlatSections, randomObject } from "../../testing/random-data.ts";
import { randomFunctions, randomProgram } from "../../testing/random-programs.ts";
import { lacks } from "../../testing/reference-tools.ts";
import { runAsmpad, runNasm } from "../../testing/versus-nasm.ts";

// For a long run: ASMPAD_SEEDS=20000 npx vitest run assembler/differential
const seeds = Number(process.env.ASMPAD_SEEDS ?? 150);

describe.skipIf(lacks("nasm"))("generated sources give NASM's bytes, listings and diagnostics", () => {
  test.each([
    ["jumps, equ, align, times and macros", randomProgram, 1],
    ["long runs of functions", randomFunctions, 0.2],
    ["expressions, floats and data", randomConstants, 1],
    ["sections of flat binaries", randomFlatSections, 1],
    ["ELF sections, symbols and relocations", randomObject, 1],
  ])("%s", { timeout: 400 * seeds }, (_, generate, share) => {
    let assembled = 0;
    for (let seed = 0; seed < share * seeds; seed++) {
      const job = generate(new Dice(seed));
      const expected = runNasm(job);
      expect(runAsmpad(job), `seed ${seed}:\n${job.source}`).toEqual(expected);
      if (expected.output !== undefined) assembled++;
    }
    expect(assembled).toBeGreaterThan((share * seeds) / 4);
  });
});
