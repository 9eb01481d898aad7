// Text in graphics modes. A glyph is a byte for each line, with the leftmost dot in the highest bit.

import { glyphOf } from "./code-page.ts";

/** Lines of five dots from the top, each a digit in base 32. */
const FROM_SPACE = `
  0 4444404 aaa aavavaa 4fke5u4 op248j3 cik8lid 448 2488842 8422248 04lel4 044v44 00000c48 000v 00000cc 01248g
  ehjlphe 4c4444e eh1248v v2421he 26aiv22 vgu11he 68guhhe v124888 ehhehhe ehhf12c 0cc0cc 0cc0c48 248g842 00v0v
  8421248 eh12404 eh1dlle ehhvhhh uhhuhhu ehggghe sihhhis vgguggv vgguggg ehgnhhf hhhvhhh e44444e 72222ic
  hikokih ggggggv hrllhhh hhpljhh ehhhhhe uhhuggg ehhhlid uhhukih fgge11u v444444 hhhhhhe hhhhha4 hhhllla
  hha4ahh hha4444 v1248gv e88888e 0g8421 e22222e 4ah 0000000v 842 00e1fhf ggmphhu 00egghe 11djhhf 00ehvge
  698s888 00fhhf1e ggmphhh 40c444e 206222ic ggikoki c44444e 00qllll 00mphhh 00ehhhe 00uhhugg 00fhhf11 00mpggg
  00fge1u 88s8896 00hhhjd 00hhha4 00hhlla 00ha4ah 00hhhf1e 00v248v 2448442 4444444 8442448 008l2`
  .trim()
  .split(/\s+/);
const SYMBOLS: Readonly<Partial<Record<string, string>>> = {
  ...{ "☺": "ehrhlhe", "☻": "evlvhve", "♥": "0avvve4", "♦": "04eve4", "♣": "4e4vv4e", "♠": "4evvv4e" },
  ...{ "►": "gosusog", "◄": "137f731", "▲": "044eevv", "▼": "0vvee44", "■": "0vvvvv", "•": "004e4" },
  ...{ "↑": "4el4444", "↓": "4444le4", "→": "042v24", "←": "048v84", "○": "0ehhhe", "·": "0004" },
  ...{ "¿": "4048ghe", "¡": "4044444", "°": "ciic" },
};
const UNKNOWN = "vhhhhhv";
/** Of each, the even and the odd lines of the upper half, and then of the lower half. */
const BLOCKS: Readonly<Partial<Record<string, readonly number[]>>> = {
  "█": [0xff, 0xff, 0xff, 0xff],
  "▀": [0xff, 0xff, 0, 0],
  "▄": [0, 0, 0xff, 0xff],
  "▌": [0xf0, 0xf0, 0xf0, 0xf0],
  "▐": [0x0f, 0x0f, 0x0f, 0x0f],
  "░": [0x88, 0x22, 0x88, 0x22],
  "▒": [0xaa, 0x55, 0xaa, 0x55],
  "▓": [0xee, 0xbb, 0xee, 0xbb],
};
/** The parts of frames that reach each side of the cell. Double lines are drawn as single ones. */
const REACHING = {
  top: "│┤╡╢╣║╝╜╛└┴├┼╞╟╚╩╠╬╧╨╙╘╫╪┘",
  bottom: "│┤╡╢╖╕╣║╗┐┬├┼╞╟╔╦╠╬╤╥╒╓╫╪┌",
  left: "┤╡╢╖╕╣╗╝╜╛┐┴┬─┼╩╦═╬╧╨╤╥╫╪┘",
  right: "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┌",
};
const LINES = 8;
const MIDDLE = 3;

function frameLine(character: string, line: number): number {
  const dots = (side: keyof typeof REACHING, bits: number): number =>
    REACHING[side].includes(character) ? bits : 0;
  if (line === MIDDLE) return 0x10 | dots("left", 0xe0) | dots("right", 0x0f);
  return dots(line < MIDDLE ? "top" : "bottom", 0x10);
}

function lineOf(character: string, line: number): number {
  const block = BLOCKS[character];
  if (block) return block[2 * (line >> 2) + (line & 1)];
  if (character >= "─" && character <= "╬") return frameLine(character, line);
  // A letter loses its accent.
  const digits = SYMBOLS[character] ?? FROM_SPACE[character.normalize("NFD").charCodeAt(0) - 0x20] ?? UNKNOWN;
  return parseInt(digits[line] ?? "0", 32) << 2;
}

/** Stretched to `height` lines. */
export function dotsOf(code: number, height: number): number[] {
  return Array.from({ length: height }, (_, y) => lineOf(glyphOf(code), Math.floor((y * LINES) / height)));
}

export function fontTable(characters: number, height: number): Uint8Array {
  return Uint8Array.from(Array.from({ length: characters }, (_, code) => dotsOf(code, height)).flat());
}
