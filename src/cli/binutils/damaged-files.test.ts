import { expect, test } from "vitest";
import { inspect } from "../../core/inspect/inspection.ts";
import { archiveOf, assembled, GREETER, linked, runAsmpad, testFolder } from "../../testing/binaries.ts";
import { Dice } from "../../testing/dice.ts";

const path = testFolder();
const ROUNDS = 40;
const CALLER =
  "extern realpath, environ\ncommon shared 8\nglobal main\nmain: call realpath\nmov eax, [environ]\nmov eax, [shared]";
const SAMPLES = {
  object: assembled(GREETER),
  "i386 object": assembled(CALLER, "elf32"),
  "COFF object": assembled(`section .text\n${CALLER}`, "win64"),
  "Mach-O object": assembled(`default rel\n${CALLER}`, "macho64"),
  "i386 Mach-O object": assembled(`${CALLER}\ndd main`, "macho32"),
  "dynamic executable": linked([CALLER], { cLibrary: true }).output,
  "tiny executable": linked([GREETER], { tiny: true }).output,
  archive: archiveOf({ "a-name-of-more-than-15-bytes.o": assembled(GREETER) }),
};
const COMMANDS = [
  "nm -asS IN",
  "nm -D IN",
  "size -A IN",
  "strings -d IN",
  "readelf -hlSsrd -x 1 IN",
  "objdump -fhtTrs IN",
  "objdump -Dr IN",
  "strip -g -o OUT IN",
  "objcopy -O ihex IN OUT",
  "objcopy -O srec IN OUT",
  "objcopy -R .text IN OUT",
  "ar tv IN",
  "image IN -o OUT",
  "ld -lc -M IN -o OUT",
  "elfedit --output-type dyn IN",
  "ranlib IN",
];

function mutate(original, dice) {
  const bytes = original.slice(0, dice.chance(0.1) ? dice.below(original.length) : undefined);
  for (let count = dice.between(1, 12); count > 0; count--) {
    const at = dice.below(bytes.length) & dice.pick([~0, ~3]);
    bytes.fill(dice.pick([0, 0xff, dice.below(20), dice.below(256)]), at, at + dice.pick([1, 1, 1, 2, 4, 8]));
  }
  return bytes;
}

test.each(Object.keys(SAMPLES))("every tool survives a damaged %s", async (name) => {
  for (let seed = 0; seed < ROUNDS; seed++) {
    const bytes = mutate(SAMPLES[name], new Dice(seed));
    const files = { IN: path("in", bytes), OUT: path("out") };
    for (const line of COMMANDS) {
      const { status, stderr } = await runAsmpad(...line.split(" ").map((word) => files[word] ?? word));
      expect(status === 0 || stderr.includes("error: "), `${line}, seed ${seed}`).toBe(true);
    }
    const inspection = inspect(bytes);
    const { tables, regions } = inspection.overview;
    const ranges = tables
      .flatMap((_, table) => inspection.rows(table, 0, Infinity))
      .flatMap(({ range, target }) => [range, target ?? range]);
    expect(
      ranges.filter(({ offset, size }) => !(offset >= 0 && offset + size <= bytes.length)),
      `seed ${seed}`,
    ).toEqual([]);
    expect(regions.reduce((end, { offset, size }) => (offset === end ? end + size : NaN), 0)).toBe(
      bytes.length,
    );
  }
});
