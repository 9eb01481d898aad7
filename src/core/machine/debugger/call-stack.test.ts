import { expect, it } from "vitest";
import { CallStack } from "./call-stack.ts";

it("keeps deep calls, ends those that the stack pointer passes, and leaves an earlier top whole", () => {
  const calls = new CallStack();
  const sites = (stackPointer: number) => calls.list(stackPointer, 3).map(({ site }) => site);
  for (let depth = 1; depth <= 1000; depth++) calls.called(depth, 0, 0, 9000 - 8 * depth);
  calls.returned(9000 - 8 * 700);
  const earlier = calls.top;
  expect(sites(0)).toEqual([700, 699, 698]);
  calls.called(5000, 0, 0, 9000 - 8 * 3);
  expect(sites(0)).toEqual([5000, 2, 1]);
  calls.called(5001, 0, 0, 9000 - 8 * 4);
  calls.top = earlier;
  expect(sites(0)).toEqual([700, 699, 698]);
});
