import { expect, test } from "vitest";
import { assemble } from "../../core/assemble.ts";
import { SectionType } from "../../core/formats/elf/constants.ts";
import { findSection, readElf } from "../../core/formats/elf/reader.ts";
import { SYMBOL } from "../../core/formats/elf/records.ts";
import { inspect } from "../../core/inspect/inspection.ts";
import { storeInteger } from "../../core/source/integer.ts";
import { archiveOf, assembled, GREETER, linked, runInProcess, testFolder } from "../../testing/binaries.ts";
import { Dice } from "../../testing/dice.ts";
import { mutateBytes } from "../../testing/mutation.ts";

// For a long run: ASMPAD_SEEDS=2000 npx vitest run damaged-files --testTimeout 0
const seeds = Number(process.env.ASMPAD_SEEDS ?? 15);
const path = testFolder();

const CALLER = `extern realpath, environ
common shared 8
global main
section .text
main: call realpath
  mov eax, [environ]
  mov eax, [shared]
  mov eax, [a_label_with_a_long_name]
section .data
a_label_with_a_long_name: dd 7`;
const INDIRECT = `extern puts
global _start:function, counter:data 4
section .tdata
counter: dd 1
section .init_array
  dq _start
section .text
_start: call puts wrt ..plt
  mov rax, [rel puts wrt ..got]
  mov rax, [rel counter wrt ..gottpoff]`;

function withDebug(source, format, debugFormat) {
  return assemble({ entry: "main.asm", format, debugFormat, reproducible: true, readFile: () => source })
    .output;
}

const SAMPLES = {
  "ELF object": assembled(GREETER),
  "i386 ELF object": assembled(CALLER, "elf32"),
  "x32 ELF object": assembled(CALLER, "elfx32"),
  "position-independent ELF object": assembled(INDIRECT),
  "ELF object with DWARF": withDebug(GREETER, "elf64", "dwarf"),
  "ELF object with stabs": withDebug(CALLER, "elf32", "stabs"),
  "dynamic executable": linked([CALLER], { cLibrary: true }).output,
  "i386 dynamic executable": linked([withDebug(CALLER, "elf32", "dwarf")], { cLibrary: true }).output,
  "tiny executable": linked([GREETER], { tiny: true }).output,
  "COFF object": assembled(CALLER, "coff"),
  "win32 object": assembled(`${CALLER}\nsection .text$long_name comdat=2:once\nonce: ret`, "win32"),
  "win64 object": withDebug(CALLER, "win64", "cv8"),
  "Mach-O object": withDebug(`default rel\n${CALLER}`, "macho64", "dwarf"),
  "i386 Mach-O object": assembled(`${CALLER}\ndd main`, "macho32"),
  archive: archiveOf({ "a-name-of-more-than-15-bytes.o": assembled(GREETER) }),
  "mixed archive": archiveOf({ "a.obj": assembled(CALLER, "win64"), "b.o": assembled(CALLER, "macho32") }),
};
const COMMANDS = [
  "nm -asS IN",
  "nm -D -f sysv IN",
  "size -A IN",
  "size -t --common IN",
  "strings -d IN",
  "readelf -hlSsrd -x 1 IN",
  "objdump -fhtTrs IN",
  "objdump -Dr IN",
  "addr2line -fe IN 0 4000b5",
  "strip -g -o OUT IN",
  "strip -o OUT IN",
  "objcopy -O binary IN OUT",
  "objcopy -O ihex IN OUT",
  "objcopy -O srec IN OUT",
  "objcopy -R .text IN OUT",
  "ar tv IN",
  "image IN -o OUT",
  "ld -lc -M IN -o OUT",
  "ld --tiny IN -o OUT",
  "ld --oformat binary IN -o OUT",
  "elfedit --output-type dyn IN",
  "ranlib IN",
];

function checkInspection(bytes, label) {
  const inspection = inspect(bytes);
  const { tables, regions } = inspection.overview;
  const ranges = tables
    .flatMap((_, table) => inspection.rows(table, 0, Infinity))
    .flatMap(({ range, target }) => [range, target ?? range])
    .concat(regions.flatMap(({ offset }) => inspection.namesAt(offset)));
  expect(
    ranges.filter(({ offset, size }) => !(offset >= 0 && offset + size <= bytes.length)),
    label,
  ).toEqual([]);
  expect(
    regions.reduce((end, { offset, size }) => (offset === end ? end + size : NaN), 0),
    label,
  ).toBe(bytes.length);
}

test.each(Object.keys(SAMPLES))("every tool survives a damaged %s", async (name) => {
  expect(inspect(SAMPLES[name]).overview).toMatchObject({
    kind: expect.not.stringMatching("flat"),
    damage: [],
  });
  for (let seed = 0; seed < seeds; seed++) {
    // Tools refuse most files with many faults at once, so few faults reach further.
    const bytes = mutateBytes(SAMPLES[name], new Dice(seed), seed % 2 ? 12 : 3);
    const files = { IN: path("in", bytes), OUT: path("out") };
    for (const line of COMMANDS) {
      const { status, stderr } = await runInProcess(...line.split(" ").map((word) => files[word] ?? word));
      expect(status === 0 || stderr.includes("error: "), `${line}, seed ${seed}`).toBe(true);
    }
    checkInspection(bytes, `seed ${seed}`);
  }
});

test("readelf shows an extended section index that has no table as it is", async () => {
  const bytes = assembled("only: nop");
  const { offset, size } = findSection(readElf(bytes), SectionType.SymbolTable);
  storeInteger(bytes, offset + size - SYMBOL[8].size + SYMBOL[8].fields.sectionIndex.offset, 0xffff, 2);
  expect((await runInProcess("readelf", "-s", path("in", bytes))).stdout).toContain("DEFAULT 65535 only");
});
