import { describe, expect, test } from "vitest";
import { lacks } from "../../testing/reference-tools.ts";
import { runAsmpad, runNasm } from "../../testing/versus-nasm.ts";

const LINES = [
  ["rep resb 2", "f30000", "zeroing"],
  ["times 2 es resw 1", "260000260000", "zeroing"],
  ["section .bss\nwait resb 4\nx:\nsection .text\ndb x", "09", "other"],
  ["resb strict 1", "00", "zeroing"],
  ['incbin "data", byte 1, word 2', "6263"],
  ["db 2 dup", "", "db-empty"],
  ["db word", "", "db-empty"],
  ["db 1, 2 dup", "01"],
  ["db `\\x41\\101\\u00e9\\x\\q\\e\\\\`", "4141c3a978711b5c"],
  ["db __?utf16?__('a𝄞'), __?utf16be?__('a𝄞')", "610034d81edd0061dd1ed834"],
  ["db __?utf32?__('a𝄞'), __?utf32be?__('𝄞')", "610000001ed101000001d11e"],
  ["db ((((1) + 2) * 3 ? 4 : 5) << 1) - 1", "07"],
  ["%define n 0\n%rep 600\n%xdefine n (n+1)\n%endrep\ndw n", "5802"],
];
const files = { data: "abcd" };

test.each(LINES)("%j has its bytes", (source, bytes, warning) => {
  const { output, places } = runAsmpad({ source, files });
  expect([output, places.map((place) => place.split(" ").at(-1))]).toEqual([bytes, warning ? [warning] : []]);
});

test("a long string is padded like a short one", () => {
  const { output } = runAsmpad({ source: `dd 1, "${"a".repeat(301)}", 2` });
  expect(output).toBe(`01000000${"61".repeat(301)}00000002000000`);
});

describe.skipIf(lacks("nasm"))("NASM agrees", () => {
  test.each(LINES)("on %j", (source) => {
    const job = { source, files, listing: true };
    expect(runAsmpad(job)).toEqual(runNasm(job));
  });

  test.each(["db word 1", "db 1, word 2", "dw 2 dup (byte 1)", "dd 1, 1.5", "dd 2 dup 1.5", "db 1, word"])(
    "on the type of %s",
    (data) => {
      const job = { source: `segment data\nvalue: ${data}`, format: "obj", debugFormat: "borland" };
      expect(runAsmpad(job)).toEqual(runNasm(job));
    },
  );
});
