import { spawnSync } from "node:child_process";

/** The build that is measured. */
export const BUILT = process.env.ASMPAD_DIST ?? "dist";

export function median(values: readonly number[]): number {
  return percentile(values, 0.5);
}

export function percentile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))];
}

const BUDGET_MS = 8000;
const FEWEST_ROUNDS = 3;
const MOST_ROUNDS = 101;

/** In milliseconds. Undefined if the work failed. */
type Timing = number | undefined;

/**
 * The median time of each contestant. They take turns, because a shared machine's speed drifts within seconds.
 * One that fails drops out.
 */
export async function timeInTurns(...contestants: (() => Timing | Promise<Timing>)[]): Promise<Timing[]> {
  const times = contestants.map((): number[] | undefined => []);
  const deadline = performance.now() + BUDGET_MS;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    if (round >= FEWEST_ROUNDS && performance.now() > deadline) break;
    for (const [at, run] of contestants.entries()) {
      const time = times[at] && (await run());
      if (time === undefined) times[at] = undefined;
      else times[at]?.push(time);
    }
  }
  return times.map((list) => list && median(list));
}

export function timeOnce(work: () => void): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The time of a whole process. It may fail, as yasm does on much of NASM's language. */
export function timeProcess(program: string, args: readonly string[]): Timing {
  const start = performance.now();
  const { status } = spawnSync(program, args, { stdio: "ignore" });
  return status === 0 ? performance.now() - start : undefined;
}

export function milliseconds(time: number | undefined): string {
  return time === undefined ? "-" : `${time.toFixed(time < 100 ? 1 : 0)} ms`;
}

export function ratio(ours: number | undefined, theirs: number | undefined): string {
  return ours === undefined || theirs === undefined ? "-" : `${(ours / theirs).toFixed(2)}x`;
}

/** Prints a Markdown table, to read or to paste into the docs. */
export function printTable(rows: readonly Readonly<Record<string, string>>[]): void {
  const headings = Object.keys(rows[0]);
  const widths = headings.map((heading) =>
    Math.max(heading.length, ...rows.map((row) => row[heading].length)),
  );
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, at) => cell.padEnd(widths[at])).join(" | ")} |`;
  const body = rows.map((row) => line(headings.map((heading) => row[heading])));
  console.log([line(headings), line(widths.map((width) => "-".repeat(width))), ...body, ""].join("\n"));
}
