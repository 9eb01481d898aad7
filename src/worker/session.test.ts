import { describe, expect, it } from "vitest";
import { AssemblerSession } from "./session.ts";

const options = { defines: {}, optimization: "x", warnings: [] };
const window = { first: 0, count: 100, bytesPerRow: 4 };
const windows = { listing: window, hex: window, problems: window };

function build(files, { output = "bin", cursor = undefined, session = new AssemblerSession() } = {}) {
  const request = { files: new Map(Object.entries(files)), entry: "main.asm", output, options };
  return { session, ...session.build(request, { cursor, windows }) };
}

function listingOf({ pages }) {
  return pages.listing.rows.map(({ style, text, runs, size, selected }) => {
    const bytes = runs && Buffer.from(runs.flatMap((run) => run.values)).toString("hex");
    return [selected && ">", style, bytes, size && `(${size})`, text].filter(Boolean).join(" ");
  });
}

const MACRO = {
  "main.asm": '%include "./lib/../two.inc"\ntwo\nret',
  "two.inc": "%macro two 0\ncli\nsti\n%endmacro",
};

describe("the listing", () => {
  it("shows sections, labels, wrapped and long data, and reserved space", () => {
    const source = 'top: ; a\r\n  nop  ; b\r\ndb "é;  a"\r\ntimes 99 db 7\r\nsection .bss\r\nresb 40\r\n';
    expect(listingOf(build({ "main.asm": source }))).toEqual([
      "section (106) .text",
      "label top:",
      "statement 90 nop",
      'statement c3a93b20 db "é;  a"',
      "statement 2061",
      "statement 07070707 times 99 db 7",
      "statement 07070707",
      "statement 07070707",
      "statement (87)",
      "section (40) .bss",
      "statement (40) resb 40",
    ]);
  });

  it("selects a whole macro call from its line, and one line of it from the macro's body", () => {
    expect(listingOf(build(MACRO, { cursor: { file: "main.asm", line: 2 } })).slice(1)).toEqual([
      "> statement two",
      "> expansion fa cli",
      "> expansion fb sti",
      "statement c3 ret",
    ]);
    const inBody = listingOf(build(MACRO, { cursor: { file: "two.inc", line: 3 } }));
    expect(inBody.filter((row) => row.startsWith(">"))).toEqual(["> expansion fb sti"]);
  });

  it("shows a standard macro as the line that calls it", () => {
    expect(listingOf(build({ "main.asm": "ret\nalign 4" })).at(-1)).toBe("statement 909090 align 4");
  });

  it("sends the last rows when the window is past the end", () => {
    const { session } = build({ "main.asm": "nop\n".repeat(10) });
    const { listing } = session.pages({ windows: { listing: { ...window, first: 500, count: 3 } } });
    expect([listing.total, listing.first, listing.rows.length]).toEqual([11, 8, 3]);
  });
});

describe("a session", () => {
  it("finds the line of a byte in an executable, whatever %line says", () => {
    const source = "global _start\n%line 500 other.c\n_start: nop\nsection .data\ndb 'mark'";
    const { session } = build({ "main.asm": source }, { output: "linux64" });
    const { rows } = session.pages({ windows: { hex: { first: 0, count: 1, bytesPerRow: 4096 } } }).hex;
    const made = rows[0].runs
      .filter((run) => run.source)
      .map(({ values, source }) => [source.line, ...values]);
    expect(made).toEqual([
      [3, 0x90],
      [5, ...Buffer.from("mark")],
    ]);
  });

  it("keeps the files that are not sent again, and forgets those not named", () => {
    const { session } = build(MACRO);
    build({ "main.asm": undefined, "two.inc": "%define two hlt" }, { session });
    expect(session.output()).toEqual(Uint8Array.of(0xf4, 0xc3));
    expect(build({ "main.asm": undefined }, { session }).summary.ok).toBe(false);
    expect(session.output()).toBeUndefined();
  });

  it("shows a warning and an error that say the same as one", () => {
    const { summary, pages } = build({ "main.asm": "mov ax, word ptr [bx]" });
    expect(pages.problems.rows.map(({ severity }) => severity)).toEqual(["error"]);
    expect(summary.problemCount).toBe(1);
  });

  it("names a file that is included in another letter case", () => {
    const { summary } = build({ "main.asm": '%include "lib/IO.inc"', "lib/io.inc": "" });
    expect(summary.markers[0].message).toContain("lib/io.inc");
  });

  it("offers no fix that would change a code page's bytes", () => {
    const hasFix = (source) => {
      const [problem] = build({ "main.asm": Buffer.from(source, "latin1") }).summary.markers;
      return problem.fix !== undefined;
    };
    expect(['db "a\\n" ; \xe9', 'db "\xe9\\n"', 'db "\xcd\xbb", "a\\n"'].map(hasFix)).toEqual([
      true,
      false,
      false,
    ]);
  });

  it("reports problems under the project's name for the file", () => {
    const { summary, pages } = build({ ...MACRO, "two.inc": "%define two\ndw missing" });
    expect(summary.markers).toMatchObject([{ file: "two.inc", line: 2, column: 4, endColumn: 11 }]);
    expect(pages.problems.rows).toEqual(summary.markers);
  });
});
