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

const BUDGET_MS = 3000;
const MOST_RUNS = 21;

/** The median time of some work, in milliseconds. Slow work is run fewer times. `prepare` is not timed. */
export function timeRepeatedly(work: () => void, prepare?: () => void): number {
  const times: number[] = [];
  const deadline = performance.now() + BUDGET_MS;
  do {
    prepare?.();
    const start = performance.now();
    work();
    times.push(performance.now() - start);
  } while (times.length < MOST_RUNS && performance.now() < deadline);
  return median(times);
}

/** The time of a whole process. Undefined if it fails, as yasm does on much of NASM's language. */
export function timeProcess(program: string, args: readonly string[]): number | undefined {
  let failed = false;
  const time = timeRepeatedly(() => {
    failed ||= spawnSync(program, args, { stdio: "ignore" }).status !== 0;
  });
  return failed ? undefined : time;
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
