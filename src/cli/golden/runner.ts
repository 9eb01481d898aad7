import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { readInput, reason, removeStale, writeOutput } from "../files.ts";
import { ToolError } from "../tool.ts";
import type { GoldenTest, Stream, Target } from "./descriptors.ts";
import { byteDifference, messageDifference, textDifference } from "./differences.ts";

export interface RunOptions {
  /** The assembler and its first arguments. */
  readonly command: readonly string[];
  /** Compare the wording of messages too. */
  readonly exact: boolean;
}

type Streams = Readonly<Record<Stream, Uint8Array>>;

const STREAMS = ["stdout", "stderr"] as const;
const SECONDS_PER_TEST = 120;

function decode(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString();
}

function removeOutputs({ targets }: GoldenTest): void {
  for (const target of targets) if (target.kind === "output") removeStale(target.path);
}

/** Each test has a process and an environment of its own. Throws if it does not end as it should. */
function assemble(test: GoldenTest, { command }: RunOptions): Streams {
  removeOutputs(test);
  const result = spawnSync(command[0], [...command.slice(1), ...test.args], {
    env: { ...process.env, ...test.environment },
    timeout: 1000 * SECONDS_PER_TEST,
    maxBuffer: 2 ** 28,
  });
  if (result.error) throw new ToolError(`'${command[0]}' did not run to its end: ${reason(result.error)}`);
  if (result.status === test.expectedStatus) return result;
  const ending = `expected exit status ${test.expectedStatus}, but got ${result.status ?? result.signal}`;
  throw new ToolError(`${ending}\n${decode(result.stderr)}`.trimEnd());
}

/** A failed assembly has no output to check. */
function targetsOf({ targets, expectedStatus }: GoldenTest): Target[] {
  return targets.filter(({ kind }) => kind !== "output" || expectedStatus === 0);
}

function contentOf(target: Target, streams: Streams): Uint8Array {
  return target.kind === "output" ? readInput(target.path) : streams[target.kind];
}

function compare(target: Target, actual: Uint8Array, { exact }: RunOptions): string | undefined {
  if (!existsSync(target.expected)) return "there is no such file; 'asmpad test update' writes it";
  const expected = readInput(target.expected);
  const difference = byteDifference(expected, actual);
  if (target.kind === "output" || difference === undefined) return difference;
  if (target.kind === "stderr" && !exact) return messageDifference(decode(expected), decode(actual));
  return textDifference(decode(expected), decode(actual)) ?? difference;
}

/** Gives what is wrong. The outputs stay only if something is. */
export function runTest(test: GoldenTest, options: RunOptions): string[] {
  const streams = assemble(test, options);
  const problems = targetsOf(test).flatMap((target) => {
    const difference = compare(target, contentOf(target, streams), options);
    return difference === undefined ? [] : [`${target.expected}: ${difference}`];
  });
  for (const stream of STREAMS)
    if (streams[stream].length > 0 && !test.targets.some(({ kind }) => kind === stream))
      problems.push(`there is no "${stream}" target for this:\n${decode(streams[stream]).trimEnd()}`);
  if (problems.length === 0) removeOutputs(test);
  return problems;
}

export function updateTest(test: GoldenTest, options: RunOptions): void {
  const streams = assemble(test, options);
  const contents = targetsOf(test).map((target) => [target.expected, contentOf(target, streams)] as const);
  for (const [path, content] of contents) writeOutput(path, content);
  removeOutputs(test);
}
