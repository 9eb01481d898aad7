// Text in graphics mode. A glyph is five rows of three dots, an octal digit for each, stretched to the cell.

const FROM_SPACE = `
  00000 22202 55000 57575 36236 51245 25253 22000 12221 42224 05250 02720 00024 00700 00002 11244
  75557 26227 71747 71317 55711 74717 74757 71122 75757 75717 02020 02024 12421 07070 42124 61202
  25743 25755 65656 34443 65556 74647 74644 34553 55755 72227 11152 55655 44447 57755 65555 25552
  65644 25573 65655 34216 72222 55557 55552 55775 55255 55222 71247 64446 44211 31113 25000 00007
  42000`
  .trim()
  .split(/\s+/);
const OTHERS: Readonly<Partial<Record<number, string>>> = {
  0: "00000",
  0x7b: "32623",
  0x7c: "22222",
  0x7d: "62326",
  0x7e: "03600",
};
const SOLID = "77777";
const STRETCHED_ROWS = [0, 1, 1, 2, 3, 3, 4];

/** In a cell of 8 by 8. Small letters are drawn as capitals, and what is not ASCII as a block. */
export function hasDot(code: number, x: number, y: number): boolean {
  const capital = code >= 0x61 && code <= 0x7a ? code - 0x20 : code;
  const glyph = OTHERS[code] ?? FROM_SPACE[capital - 0x20] ?? SOLID;
  return x < 6 && y < STRETCHED_ROWS.length && (Number(glyph[STRETCHED_ROWS[y]]) & (4 >> (x >> 1))) !== 0;
}
