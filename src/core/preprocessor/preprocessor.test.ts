import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { Dice } from "../../testing/dice.ts";
import { preprocess, preprocessWithNasm } from "../../testing/preprocessing.ts";
import { MacroProgram } from "../../testing/random-macros.ts";
import { lacks } from "../../testing/reference-tools.ts";

const folder = fileURLToPath(new URL("cases/", import.meta.url));
const cases = readdirSync(folder).filter((name) => name.endsWith(".asm"));
const files = {
  "lib/part.inc": "  db __FILE__, __LINE__\n",
  "lib/warns.inc": "\n\n%warning from a file\n  nop",
};

const jobOf = (name) => ({ source: readFileSync(folder + name, "utf8"), files });
const recordOf = (name) => folder + name.replace(".asm", ".txt");
const show = ({ text, places }) => `${text}${places.map((place) => `; ${place}\n`).join("")}`;

describe("the text and the places of diagnostics", () => {
  it.each(cases)("are as recorded for %s", (name) => {
    expect(show(preprocess(jobOf(name)))).toBe(readFileSync(recordOf(name), "utf8"));
  });
});

describe.skipIf(lacks("nasm"))("nasm -E", () => {
  // `vitest --update` records a new case.
  it.each(cases)("gives what is recorded for %s", async (name) => {
    await expect(show(preprocessWithNasm(jobOf(name)))).toMatchFileSnapshot(recordOf(name));
  });

  it("agrees on generated programs", { timeout: 60_000 }, () => {
    for (let seed = 100; seed < 180; seed++) {
      const job = { source: new MacroProgram(new Dice(seed)).write() };
      expect(show(preprocess(job)), `seed ${seed}`).toBe(show(preprocessWithNasm(job)));
    }
  });
});
