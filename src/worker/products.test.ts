import { describe, expect, it } from "vitest";
import { buildProgram } from "../core/build.ts";
import { InspectedFile } from "./inspected-file.ts";
import { AssemblerSession } from "./session.ts";

const OPTIONS = { defines: {}, optimization: "x", warnings: [] };
const WINDOWS = {
  listing: { first: 0, count: 50, bytesPerRow: 8 },
  problems: { first: 0, count: 50, bytesPerRow: 0 },
};
const MAIN = "global _start\nextern helper\n_start: call helper\nud2";
const HELPER = "global helper\nhelper: mov al, 1\nret";

function build(files, output = "linux64", cursor = undefined) {
  const session = new AssemblerSession();
  const [entry, ...others] = Object.keys(files);
  const modules = others.filter((name) => !name.endsWith(".inc"));
  const request = { files: new Map(Object.entries(files)), entry, modules, output, options: OPTIONS };
  const { summary, pages } = session.build(request, { cursor, windows: WINDOWS });
  const made = async (product) => (await session.product(product, "main")).made;
  return { session, summary, made, listing: pages.listing.rows, problems: pages.problems.rows };
}

const placed = ({ file, line, message }) => `${file}:${line}: ${message}`;

describe("modules", () => {
  it("keep their names to themselves, and only the cursor's own line is selected", () => {
    const files = { "a.asm": `${MAIN}\nown:`, "b.asm": `${HELPER}\nown:` };
    const { summary, listing } = build(files, "linux64", { file: "b.asm", line: 3 });
    expect(summary.ok).toBe(true);
    expect(listing.filter((row) => row.selected).map((row) => row.text)).toEqual(["ret"]);
  });

  it("all answer to a line of a file that they share", () => {
    const include = '\n%include "shared.inc"';
    const files = { "a.asm": MAIN + include, "b.asm": HELPER + include, "shared.inc": "nop\ncld" };
    const { listing } = build(files, "linux64", { file: "shared.inc", line: 2 });
    expect(listing.filter((row) => row.selected).map((row) => row.text)).toEqual(["cld", "cld"]);
  });

  it("get link errors at their lines", () => {
    const { problems } = build({
      "a.asm": MAIN,
      "b.asm": HELPER,
      "c.asm": `extern gone\n${HELPER}\njmp gone`,
    });
    expect(problems.flatMap((each) => [each, ...each.notes]).map(placed)).toEqual([
      expect.stringMatching(/^c.asm:3: 'helper' is defined twice, here and in b.asm/),
      "b.asm:2: first defined here",
      expect.stringMatching(/^c.asm:5: 'gone' is undefined/),
    ]);
  });

  it("are suggested where a file has a missing name", () => {
    const { problems } = build({
      "a.asm": MAIN,
      "b.inc": "; b\n  GLOBAL other, helper:function",
      "c.inc": "global c",
    });
    expect(problems.slice(1)).toMatchObject([{ severity: "hint", file: "b.inc", line: 2, column: 17 }]);
  });

  it("may be objects, and a damaged one is named", () => {
    const object = buildProgram({ entry: "b", output: "elf64", readFile: () => HELPER }).output;
    expect(build({ "a.asm": MAIN, "b.o": object }).problems).toEqual([]);
    expect(build({ "a.asm": MAIN, "b.o": object.slice(0, 80) }).problems.map(placed)[0]).toMatch(/^b.o:0/);
  });

  it("are left out of an object file", () => {
    expect(build({ "a.asm": MAIN, "b.asm": "not assembly" }, "elf64").problems).toEqual([]);
  });
});

describe("products", () => {
  it("run the bytes that are downloaded, with the project's names for its files", async () => {
    const { session, made } = build({ "a.asm": '%include "./x/../b.inc"', "b.inc": "nop" }, "bin");
    const { bytes, debugInfo } = await made("runnable");
    expect(bytes).toEqual(session.output());
    expect(debugInfo.statements.map(({ use }) => use.file)).toEqual(["b.inc"]);
  });

  it("place a flat binary at its origin", async () => {
    const { made } = build({ "a.asm": "bits 32\norg 0x100\nret" }, "bin");
    expect(await made("intelHex")).toMatch(/^:01010000C33B/);
    expect(await made("sRecords")).toContain("S1040100C337");
    expect(await made("cArray")).toContain("0xc3,");
    expect(await made("hexString")).toBe("c3\n");
    expect((await made("inspectable")).options).toEqual({ bits: 32, origin: 0x100 });
  });

  it("strip the symbols of all modules", async () => {
    const { session, made } = build({ "a.asm": MAIN, "b.asm": HELPER });
    const hasName = (bytes) => Buffer.from(bytes).includes("helper");
    expect([hasName(session.output()), hasName(await made("stripped"))]).toEqual([true, false]);
  });

  it("do not put a program that needs the C library in a container", async () => {
    const { session } = build({ "a.asm": "global main\nextern puts\nmain: jmp puts" });
    for (const product of ["container", "tinyContainer"]) {
      expect((await session.product(product, "main")).refusal).toMatch(/library|dynamic/);
    }
  });

  it("are refused, with the reason, for a source with errors", async () => {
    const { session } = build({ "a.asm": "mov ax," });
    expect(await session.product("tiny", "main")).toEqual({ refusal: expect.any(String) });
    expect(await session.product("base64", "main")).toEqual({ refusal: "the source has errors" });
  });
});

it("the Layout table accounts for every byte", () => {
  const file = new InspectedFile(build({ "a.asm": MAIN, "b.asm": HELPER }).session.output(), {});
  const { tables, size } = file.overview();
  const { rows } = file.page(
    tables.findIndex(({ title }) => title === "Layout"),
    0,
    100,
  );
  expect(rows.reduce((sum, { cells }) => sum + Number(cells[1].text), 0)).toBe(size);
});
