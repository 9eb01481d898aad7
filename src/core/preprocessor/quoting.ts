const CONTROL_LETTERS = "abtnvfre";
const CONTROL_CHARACTERS = "\x07\b\t\n\v\f\r\x1b";

const NUMBER_STARTS = "01234567xXuU";
const NUMERIC_ESCAPE = /^(?:([0-7]{1,3})|[xX]([\da-fA-F]{1,2})|u([\da-fA-F]{1,4})|U([\da-fA-F]{1,8}))/;
const LONGEST_ESCAPE = "\\U12345678".length;

/** UTF-8 in its first form, which has sequences of up to six bytes and allows surrogates. */
function encodeUtf8(point: number): string {
  if (point < 0x80) return String.fromCharCode(point);
  let tail = "";
  let rest = point;
  do {
    tail = String.fromCharCode(0x80 | (rest & 0x3f)) + tail;
    rest >>>= 6;
  } while (tail.length < 5 && rest >= 0x40 >> tail.length);
  return String.fromCharCode(((0xff80 >> tail.length) & 0xff) | rest) + tail;
}

function decodeNumber([, octal, hex, short, long]: RegExpExecArray): string {
  if (octal) return String.fromCharCode(parseInt(octal, 8) & 0xff);
  return hex ? String.fromCharCode(parseInt(hex, 16)) : encodeUtf8(parseInt(short || long, 16));
}

/** Decodes the escapes that backquoted strings have. */
export function decodeEscapes(text: string): string {
  const parts: string[] = [];
  let from = 0;
  for (let at; (at = text.indexOf("\\", from)) >= 0 && at + 1 < text.length;) {
    const letter = text[at + 1];
    const number = NUMBER_STARTS.includes(letter)
      ? NUMERIC_ESCAPE.exec(text.slice(at + 1, at + LONGEST_ESCAPE))
      : null;
    if (at > from) parts.push(text.slice(from, at));
    parts.push(
      number ? decodeNumber(number) : CONTROL_CHARACTERS.charAt(CONTROL_LETTERS.indexOf(letter)) || letter,
    );
    from = at + 1 + (number ? number[0].length : 1);
  }
  return parts.join("") + text.slice(from);
}

/** The bytes that the text of a `String` token stands for. */
export function unquote(tokenText: string): string {
  const inner = tokenText.slice(1, -1);
  return tokenText[0] === "`" ? decodeEscapes(inner) : inner;
}

function encodeEscape(character: string, at: number, text: string): string {
  if (character === "`" || character === "\\") return `\\${character}`;
  const control = CONTROL_CHARACTERS.indexOf(character);
  if (control >= 0) return `\\${CONTROL_LETTERS[control]}`;
  const digitFollows = /[0-7]/.test(text.charAt(at + 1));
  const octal = character.charCodeAt(0).toString(8);
  return `\\${digitFollows ? octal.padStart(3, "0") : octal}`;
}

/** The text of a `String` token for these bytes, in the plainest quotes that can hold them. */
export function quote(bytes: string): string {
  if (!/[^ -~]/.test(bytes)) {
    if (!bytes.includes("'")) return `'${bytes}'`;
    if (!bytes.includes('"')) return `"${bytes}"`;
  }
  return `\`${bytes.replace(/[^ -~]|[`\\]/g, encodeEscape)}\``;
}
