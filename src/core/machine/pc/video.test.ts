import { describe, expect, it } from "vitest";
import { dos, pixel, rows } from "../../../testing/real-mode.ts";

const BLACK = [0, 0, 0];
const WHITE = [255, 255, 255];
const MAGENTA = [255, 85, 255];
const BROWN = [170, 85, 0];

function inMode(mode: number, body: string) {
  const run = dos(`mov ax, ${mode}; int 0x10; ${body}; ret`);
  expect([run.go().kind, run.reports]).toEqual(["exited", ""]);
  return run;
}

const plot = (x: number, y: number, colour: number) =>
  `mov ax, 0x0c00 + ${colour}; mov cx, ${x}; mov dx, ${y}; int 0x10`;

describe("graphics", () => {
  it.each([
    [0x04, 320, 200, 2, MAGENTA],
    [0x06, 640, 200, 1, WHITE],
    [0x0d, 320, 200, 6, BROWN],
    [0x0e, 640, 200, 13, MAGENTA],
    [0x10, 640, 350, 6, BROWN],
    [0x11, 640, 480, 1, WHITE],
    [0x12, 640, 480, 13, MAGENTA],
    [0x13, 320, 200, 6, BROWN],
  ])("mode %i writes and reads its last pixel", (mode, width, height, colour, shown) => {
    const [x, y] = [width - 1, height - 1];
    const run = inMode(mode, `${plot(x, y, colour)}; mov ax, 0x0d00; int 0x10`);
    expect(run.session.screen()).toMatchObject({ width, height });
    expect([pixel(run, x, y), pixel(run, x - 1, y), run.register("al")]).toEqual([shown, BLACK, colour]);
  });

  it("shows the CGA's odd lines from its second bank, in the chosen colours", () => {
    const choose = "mov ah, 0x0b; mov bx, 0x100; int 0x10; mov bx, 1; int 0x10";
    const run = inMode(4, `${choose}; push 0xb800; pop es; mov byte [es:0x2000 + 80], 0b0011_0000`);
    expect([pixel(run, 1, 3), pixel(run, 0, 3)]).toEqual([BROWN, [0, 0, 170]]);
  });

  it("toggles with bit 7 of the colour", () => {
    expect(pixel(inMode(0x12, `${plot(9, 9, 11)}; ${plot(9, 9, 0x86)}`), 9, 9)).toEqual(MAGENTA);
  });

  it("takes a write to planar memory as one to all planes", () => {
    const run = inMode(0x12, `${plot(0, 0, 6)}; push 0xa000; pop es; mov byte [es:0], 0x40`);
    expect([pixel(run, 0, 0), pixel(run, 1, 0)]).toEqual([BLACK, WHITE]);
  });

  it("scrolls pixels with the text", () => {
    const run = inMode(0x12, `${plot(3, 20, 6)}; mov ax, 0x0e0a; mov cx, 30; more: int 0x10; loop more`);
    expect([pixel(run, 3, 4), pixel(run, 3, 20)]).toEqual([BROWN, BLACK]);
  });

  it("draws a letter as the BIOS's font has it", () => {
    const run = inMode(0x13, "mov ax, 0x0e67; mov bl, 15; int 0x10; mov ax, 0x1130; mov bh, 3; int 0x10");
    const eight = [0, 1, 2, 3, 4, 5, 6, 7];
    const drawn = eight.map((y) => parseInt(eight.map((x) => pixel(run, x, y)[0] & 1).join(""), 2));
    expect(drawn).toEqual([0, 0, 0x3c, 0x44, 0x44, 0x3c, 0x04, 0x38]);
    for (const table of ["es:bp", "0xf000:0xfa6e"])
      expect(run.session.memory(`${table} + 8 * 0x67`, 8)).toMatchObject({ bytes: drawn });
  });
});

describe("text", () => {
  it("has pages, each with its own cursor", () => {
    const write = "mov ah, 2; mov bh, 1; mov dx, 2; int 0x10; mov ax, 0x0a42; mov cx, 1; int 0x10";
    expect(rows(inMode(3, `${write}; mov ax, 0x0e41; int 0x10`))[0]).toBe("A");
    const shown = inMode(3, `${write}; mov ax, 0x0501; int 0x10`);
    expect(rows(shown)[0]).toBe("  B");
    expect(shown.session.memory("0xb900:4", 1)).toMatchObject({ bytes: [0x42] });
  });

  it("scrolls a long text in one go, with DOS's tabs", () => {
    const lines = 'times 20000 db "x", 13, 10; db "a", 9, "bc", 8, "d", 13, 10, "$"';
    const run = inMode(3, `mov ah, 9; mov dx, text; int 0x21; ret; text: ${lines}`);
    expect(rows(run)).toEqual([...Array(23).fill("x"), "a       bd", ""]);
  });

  it("writes a string with a colour for each character", () => {
    const run = inMode(
      3,
      "mov ax, 0x1302; mov cx, 2; mov dx, 79; mov bp, text; int 0x10; ret; text: db 'a', 1, 'b', 2",
    );
    expect(rows(run).slice(0, 2)).toEqual([`${" ".repeat(79)}a`, "b"]);
    expect(run.session.screen()).toMatchObject({
      attributes: { 79: 1, 80: 2 },
      cursor: { row: 0, column: 0 },
    });
  });

  it("has 50 rows with the small font", () => {
    const run = inMode(3, "mov ax, 0x1112; int 0x10; push 0xb800; pop es; mov byte [es:49 * 160], 'A'");
    expect(rows(run).slice(49)).toEqual(["A"]);
  });

  it("takes its colours from the palette", () => {
    const run = inMode(3, "mov ax, 0x1000; mov bx, 0x2401; int 0x10");
    expect(run.session.screen()).toMatchObject({ palette: { 1: 0xff0000, 6: 0xaa5500 } });
  });
});
