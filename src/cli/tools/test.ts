import { command } from "../command.ts";
import { findTests, type GoldenTest } from "../golden/descriptors.ts";
import { type RunOptions, runTest, updateTest } from "../golden/runner.ts";
import { ToolError } from "../tool.ts";

const flags = {
  exact: { names: "--exact", help: "compare the wording of messages, and not only their places and classes" },
  nasm: { names: "--nasm", value: "PROGRAM", help: "assemble with this program, and not with asmpad" },
};

const USAGE = `list|run|update [FLAGS] FOLDER|DESCRIPTOR...

Golden tests, in the JSON descriptors of NASM's test suite. 'list' shows them, 'run' compares what
they assemble to with their expected files, and 'update' writes those files.`;

type Verdict = "passed" | "updated" | "skipped" | "failed" | "excused";

function judge(test: GoldenTest, isUpdate: boolean, options: RunOptions): [Verdict, ...string[]] {
  if (test.disabledBecause !== undefined) return ["skipped", test.disabledBecause];
  if (isUpdate && (!test.updates || test.targets.length === 0)) return ["skipped"];
  const failure = test.mayFail ? "excused" : "failed";
  try {
    if (isUpdate) updateTest(test, options);
    const problems = isUpdate ? [] : runTest(test, options);
    return problems.length > 0 ? [failure, ...problems] : [isUpdate ? "updated" : "passed"];
  } catch (error) {
    if (!(error instanceof ToolError)) throw error;
    return [failure, error.message];
  }
}

function runAll(tests: readonly GoldenTest[], isUpdate: boolean, options: RunOptions): number {
  const counts = new Map<Verdict, number>();
  for (const test of tests) {
    const [verdict, ...details] = judge(test, isUpdate, options);
    counts.set(verdict, (counts.get(verdict) ?? 0) + 1);
    const lines = details.map((detail) => `${detail.replace(/^/gm, "         ")}\n`);
    process.stdout.write(`${verdict.padEnd(9)}${test.name}  ${test.description}\n${lines.join("")}`);
  }
  process.stdout.write(`\n${[...counts].map(([verdict, count]) => `${count} ${verdict}`).join(", ")}\n`);
  return counts.has("failed") ? 1 : 0;
}

export const run = command({ name: "test", usage: USAGE, flags }, (args) => {
  const [action, ...paths] = args.operands;
  if (!["list", "run", "update"].includes(action) || paths.length === 0)
    throw new ToolError("give list, run or update, and then a folder; see 'asmpad test --help'");
  const tests = paths.flatMap(findTests);
  if (tests.length === 0) throw new ToolError(`there are no test descriptors in '${paths.join("', '")}'`);
  if (action === "list") {
    process.stdout.write(
      tests.map(({ name, description }) => `${name.padEnd(31)} ${description}\n`).join(""),
    );
    return 0;
  }
  const program = args.last("nasm");
  if (program === "") throw new ToolError("the flag '--nasm' needs a value");
  const assembler = program === undefined ? [process.execPath, process.argv[1], "nasm"] : [program];
  return runAll(tests, action === "update", { command: assembler, exact: args.has("exact") });
});
