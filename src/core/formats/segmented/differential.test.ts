import { describe, expect, test } from "vitest";
import { Dice } from "../../../testing/dice.ts";
import {
  randomHexImage,
  randomIeee,
  randomOmf,
  randomThreeSections,
} from "../../../testing/random-segments.ts";
import { lacks } from "../../../testing/reference-tools.ts";
import { type Outcome, runAsmpad, runNasm } from "../../../testing/versus-nasm.ts";

// For a long run: ASMPAD_SEEDS=3000 npx vitest run segmented/differential
const seeds = Number(process.env.ASMPAD_SEEDS ?? 30);

/** An ieee file tells the time even under --reproducible, and its first checksum covers that. */
function withoutTime(outcome: Outcome) {
  const text = outcome.output && Buffer.from(outcome.output, "hex").toString("latin1");
  if (!text?.startsWith("MBF")) return outcome;
  return { ...outcome, output: text.replace(/^DT\d{14}\.$/m, "DT").replace(/^CS..\.$/m, "CS") };
}

describe.skipIf(lacks("nasm"))("generated sources give NASM's bytes and diagnostics", () => {
  test.each([
    ["obj", randomOmf],
    ["ieee", randomIeee],
    ["aout, aoutb and as86", randomThreeSections],
    ["ith and srec", randomHexImage],
  ])("%s", { timeout: 3000 * seeds }, (_, generate) => {
    let assembled = 0;
    for (let seed = 0; seed < seeds; seed++) {
      const job = generate(new Dice(seed));
      const expected = withoutTime(runNasm(job));
      expect(withoutTime(runAsmpad(job)), `seed ${seed}:\n${job.source}`).toEqual(expected);
      if (expected.output !== undefined) assembled++;
    }
    expect(assembled).toBeGreaterThan(seeds / 4);
  });
});
