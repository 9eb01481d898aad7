import { expect, it, vi } from "vitest";
import { buildProgram } from "../../core/build.ts";
import { Runner } from "../../worker/runner.ts";
import { EXAMPLES, loadExample } from "../examples/examples.ts";
import { findFile } from "../project/project.ts";

const ENDINGS = {
  "Hello, world": "Hello, world!\n",
  "Hello, world in 32 bits": "Hello, world!\n",
  "Reading input": "typed\nTYPED\n",
  "Calling printf": "sqrt(3) = 1.732\nsqrt(4) = 2.000\n",
  Recursion: "B -> C\nA -> C\n",
  "Macros and includes": "1\nLiftoff!\n",
  Structures: "linked list\n",
  SIMD: "SIXTEEN AT ONCE\n",
  Signals: "handled\nresumed\n",
  "A hand-made ELF": "Tiny!\n",
  "Boot sector": "Hello from the boot sector!",
  "DOS program": "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
};

vi.useFakeTimers({ toFake: ["performance"] });

it.each(EXAMPLES)("$title runs in the emulator", async (example) => {
  const project = await loadExample(example);
  const { output: bytes } = buildProgram({
    ...project,
    readFile: (name) => findFile(project, name)?.content,
  });
  const runner = new Runner();
  runner.load({ bytes, name: "main", terminal: true });
  if (example.title === "Reading input") runner.session.input(Buffer.from("typed\r\x04"));
  runner.move("continue");
  const slices = [runner.advance()];
  while (!("status" in slices.at(-1).status) && slices.length < 50) {
    vi.advanceTimersByTime(1000);
    slices.push(runner.advance());
  }
  const printed = Buffer.concat(slices.flatMap(({ output }) => output)).toString();
  const ending = ENDINGS[example.title];
  expect(printed.slice(-ending.length)).toBe(ending);
  expect(slices.flatMap(({ notes }) => notes)).toEqual([]);
  // The boot sector waits for interrupts for ever.
  const outcome = example.title === "Boot sector" ? /exited|sleeping|waiting/ : /exited/;
  expect(slices.at(-1).status).toMatchObject({ kind: expect.stringMatching(outcome) });
  expect(slices.at(-1).status.status ?? 0).toBe(0);
});
