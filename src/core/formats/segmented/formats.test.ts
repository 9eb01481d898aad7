// What the differential test cannot show: formats that NASM lacks, and inputs that it gets wrong.

import { describe, expect, test } from "vitest";
import { assemble } from "../../assemble.ts";

function build(format, source) {
  const { output, diagnostics } = assemble({ entry: "a.asm", format, readFile: () => source });
  const bytes = Buffer.from(output);
  const problems = diagnostics.map(({ line, severity, message }) => `${line} ${severity}: ${message}`);
  return { hex: bytes.toString("hex"), text: bytes.toString("latin1"), problems };
}

test("rdf has its records, segments and relocations", () => {
  const source = `library $c\nmodule m\nextern a:import proc\ncommon c 20:4\nglobal x:export data
    x: call a\nsection .data\ndd c+1\ndw seg a\nsection .bss\nresb 100`;
  const records = [
    "0403 246300",
    "0802 6d00",
    "0205 0a 0300 6100",
    "0a0a 0400 14000000 0400 6300",
    "0308 05 00 00000000 7800",
  ];
  const relocations = ["0108 40 01000000 04 0300", "0108 01 00000000 04 0400", "0608 01 04000000 02 0300"];
  const segments = [
    "0100 0000 0000 05000000 e8fbffffff",
    "0200 0100 0000 06000000 010000000000",
    "00".repeat(10),
  ];
  const file = ["52444f464632 77000000 4a000000", ...records, ...relocations, "0504 64000000", ...segments];
  expect(build("rdf", source).hex).toBe(file.join("").replaceAll(" ", ""));
});

test("dbg traces directives, symbols, bytes and relocations", () => {
  const source = `[anything at all]\n%pragma dbg maxdump 2\nextern e\nsection own flag\nx: call e\nresb 4`;
  expect(build("dbg", source).text.replace(/ +;/g, " ;")).toBe(`asmpad trace of a.asm

directives
  anything at all ; a.asm:1
  pragma maxdump 2 ; a.asm:2
  section own flag ; a.asm:4

symbols
  extern e ; a.asm:3
  local x = own ; a.asm:5

section .text, size 0

section own, size 7
  00000000  e8 00 ; a.asm:5
  00000002  and 1 more ; a.asm:5
  00000003  reserve 4 ; a.asm:6

relocations of own
  00000001  e, size 2, relative to 0x3 ; a.asm:5
`);
});

test.each(["obj", "ieee"])("%s names asmpad as its producer", (format) => {
  expect(build(format, "x: nop").text).toContain("asmpad");
});

describe("where NASM crashes or drops bytes", () => {
  test("ieee needs no segment and no ..start", () => {
    expect(build("ieee", "nop").text).toMatch(/ST1,C,0C__NASMDEFSEG[^]*LD90\./);
  });

  test("a short jump to an extern keeps its byte", () => {
    expect(build("aout", "extern e\njmp short e").hex).toContain("ebfe9090" + "01000000" + "00000009");
    expect(build("as86", "extern e\njmp short e").hex).toContain("41eb" + "01" + "e000");
  });
});

test.each([
  ["obj", "nop", "1 error: this declares __NASMDEFSEG"],
  ["obj", "segment a\ndb $", "2 error: obj has no relocations of one byte"],
  ["obj", "segment a\ndw $ wrt 0x40", "2 error: obj cannot relocate against a segment at a fixed address"],
  ["obj", "extern e:wrt nowhere\nsegment a\ndw e", "3 error: the extern's default 'wrt nowhere'"],
  ["obj", "a: nop\nsegment a", "2 error: 'a' is already defined"],
  ["obj", "group g absent", "0 error: the group g has 'absent'"],
  ["obj", "segment a align=3", "1 error: '3' is not an alignment"],
  ["aoutb", "extern e\ndd e wrt ..gotoff", "2 error: aoutb has no 'wrt ..gotoff' without"],
  ["as86", "call 5", "1 error: as86 has no relative references to a fixed address"],
  ["rdf", "section .rodata", "1 error: rdf has only .text, .data and .bss"],
  ["rdf", "global x:import\nx:", "2 error: in rdf, global does not take 'import'"],
])("%s refuses %j", (format, source, problem) => {
  expect(build(format, source).problems).toEqual([expect.stringContaining(problem)]);
});
