import { expect, test } from "vitest";
import { Budget } from "./budget.ts";
import { NameTable } from "./names.ts";
import { TokenFactory } from "./token-factory.ts";
import { NOWHERE } from "./token-list.ts";

test("after a million new numbers, only a new one costs more", { timeout: 30_000 }, () => {
  const budget = new Budget({ limits: { expansionSteps: Infinity } });
  let spent = 0;
  budget.spend = (steps) => (spent += steps);
  const make = new TokenFactory(new NameTable(), budget);
  const costOf = (value) => {
    spent = 0;
    make.magnitude(value, NOWHERE);
    return spent;
  };
  const usual = costOf(1_000_000);
  for (let value = 1_000_001; value < 1_999_999; value++) costOf(value);
  expect(costOf(1_999_999)).toBe(usual);
  expect(costOf(2_000_000)).toBeGreaterThan(5 * usual);
  expect(costOf(2_000_000)).toBe(usual);
});
