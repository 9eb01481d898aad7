import { type Job, type Outcome, runAsmpad, runNasm } from "./versus-nasm.ts";

interface Lines extends Omit<Job, "source"> {
  /** Goes before the lines, and must make no bytes. */
  readonly header: string;
  readonly footer?: string;
  readonly lines: readonly string[];
}

interface Difference {
  readonly line: string;
  readonly nasm: string;
  readonly asmpad: string;
}

const SEPARATOR = "f1f4d6f1f4d6";
const SEPARATOR_LINE = "dw 0xf4f1, 0xf1d6, 0xd6f4";

/**
 * What an assembler makes of each line: its bytes and the classes of its warnings, or the pass in
 * which it is refused. An error hides those of later passes, so refused lines are taken out in rounds.
 */
function outcomesOf(run: (job: Job) => Outcome, { header, footer = "", lines, ...job }: Lines): string[] {
  const outcomes = lines.map(() => "");
  const firstLine = header.split("\n").length + 1;
  for (let round = 0; round < 5; round++) {
    const body = lines.map((line, index) => `${outcomes[index] ? "" : line}\n${SEPARATOR_LINE}\n`).join("");
    // The first round always ends in the first pass.
    const { output, places } = run({
      ...job,
      source: `${header}\n${body}${footer}\n${round === 0 ? "db (" : ""}`,
    });
    const bytes = output?.split(SEPARATOR);
    if (bytes) outcomes.forEach((outcome, index) => (outcomes[index] = outcome || bytes[index]));
    for (const [line, severity, warningClass] of places.map((place) => place.split(" "))) {
      const index = (Number(line) - firstLine) / 2;
      if (!(index in outcomes)) continue;
      if (severity === "error") outcomes[index] = round === 0 ? "early error" : "error";
      else if (bytes) outcomes[index] += ` ${warningClass}`;
    }
    if (bytes) return outcomes;
  }
  throw new Error(`the assembler keeps failing without naming a line:\n${header}`);
}

export function findDifferences(job: Lines): Difference[] {
  const [expected, actual] = [outcomesOf(runNasm, job), outcomesOf(runAsmpad, job)];
  return job.lines
    .map((line, index) => ({ line, nasm: expected[index], asmpad: actual[index] }))
    .filter(({ nasm, asmpad }) => nasm !== asmpad);
}
