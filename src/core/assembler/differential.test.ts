import { describe, expect, test } from "vitest";
import { Dice } from "../../testing/dice.ts";
import { randomConstants, randomFlatSections, randomObject } from "../../testing/random-data.ts";
import { randomProgram } from "../../testing/random-programs.ts";
import { lacks } from "../../testing/reference-tools.ts";
import { runAsmpad, runNasm } from "../../testing/versus-nasm.ts";

// For a long run: ASMPAD_SEEDS=20000 npx vitest run assembler/differential
const seeds = Number(process.env.ASMPAD_SEEDS ?? 150);

describe.skipIf(lacks("nasm"))("generated sources give NASM's bytes, listings and diagnostics", () => {
  test.each([
    ["jumps, equ, align, times and macros", randomProgram],
    ["expressions, floats and data", randomConstants],
    ["sections of flat binaries", randomFlatSections],
    ["ELF sections, symbols and relocations", randomObject],
  ])("%s", { timeout: 400 * seeds }, (_, generate) => {
    let assembled = 0;
    for (let seed = 0; seed < seeds; seed++) {
      const job = generate(new Dice(seed));
      const expected = runNasm(job);
      expect(runAsmpad(job), `seed ${seed}:\n${job.source}`).toEqual(expected);
      if (expected.output !== undefined) assembled++;
    }
    expect(assembled).toBeGreaterThan(seeds / 4);
  });
});
