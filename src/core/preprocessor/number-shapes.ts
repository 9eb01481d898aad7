import { peek, tableOf } from "./characters.ts";
import { TokenKind } from "./token.ts";

const enum Part {
  None,
  Digit,
  Underscore,
  HexLetter,
  LetterE,
  LetterP,
  HexMark,
  OtherLetter,
  Point,
  Sign,
}

const PARTS = tableOf([
  [/\d/, Part.Digit],
  [/_/, Part.Underscore],
  [/e/i, Part.LetterE],
  [/p/i, Part.LetterP],
  [/[hx]/i, Part.HexMark],
  [/[a-f]/i, Part.HexLetter],
  [/[A-Za-z]/, Part.OtherLetter],
  [/\./, Part.Point],
  [/[+-]/, Part.Sign],
]);

const DOLLAR = 0x24;

/** The kind of a token and the position after it. */
export interface Shape {
  kind: TokenKind;
  end: number;
}

function startsFraction(text: string, from: number, end: number, hex: boolean): boolean {
  let at = from;
  while (PARTS[peek(text, at, end)] === Part.Underscore) at++;
  const part = PARTS[peek(text, at, end)];
  return (
    part === Part.Digit || part === Part.LetterE || part === Part.LetterP || (hex && part === Part.HexLetter)
  );
}

/**
 * Measures the number at `start`, which ends by `shape.end`. To the preprocessor `1.foo` is a
 * number and a label, whereas the assembler takes every point as part of a float.
 */
export function measureNumber(text: string, start: number, shape: Shape, takesEveryPoint: boolean): void {
  const { end } = shape;
  let hex = text.charCodeAt(start) === DOLLAR;
  let float = false;
  let exponent = false;
  let at = start + 1;
  for (; at < end; at++) {
    const code = text.charCodeAt(at);
    const part = PARTS[code];
    if (part === Part.Digit) continue;
    if (part === Part.None || part === Part.Sign) break;
    if (part === Part.HexMark) {
      hex = true;
    } else if (part === Part.Point) {
      if (!takesEveryPoint && !startsFraction(text, at + 1, end, hex)) break;
      float = true;
    } else if (part === Part.LetterP || (part === Part.LetterE && !hex)) {
      const signed = PARTS[peek(text, at + 1, end)] === Part.Sign;
      if (signed) at++;
      float ||= signed || part === Part.LetterP;
      exponent = true;
    }
  }
  shape.kind = float || (exponent && !hex) ? TokenKind.Float : TokenKind.Number;
  shape.end = at;
}
