/** What a token that starts with a character can be. */
export const enum Start {
  /** A token of one character. */
  Single,
  Space,
  Letter,
  Digit,
  Dollar,
  Question,
  Quote,
  Comment,
  Percent,
  /** An operator that may have more characters. */
  Operator,
}

export function tableOf(entries: readonly (readonly [RegExp, number])[]): Uint8Array {
  const table = new Uint8Array(256);
  for (let code = 0; code < table.length; code++) {
    table[code] = entries.find(([pattern]) => pattern.test(String.fromCharCode(code)))?.[1] ?? 0;
  }
  return table;
}

export const STARTS = tableOf([
  [/[A-Za-z_.@\x80-\xff]/, Start.Letter],
  [/[ \t\v\f\r]/, Start.Space],
  [/\d/, Start.Digit],
  [/\$/, Start.Dollar],
  [/\?/, Start.Question],
  [/['"`]/, Start.Quote],
  [/%/, Start.Percent],
  [/;/, Start.Comment],
  [/[<>=!/&|^]/, Start.Operator],
]);

/** 1 for each character that can continue an identifier. */
export const IDENTIFIER_PARTS = tableOf([[/[\w.@?$#~\x80-\xff]/, 1]]);

/** The character code at `at`, or 0 from `end` on. */
export function peek(text: string, at: number, end: number): number {
  return at < end ? text.charCodeAt(at) : 0;
}

export function skipIdentifierParts(text: string, from: number, end: number): number {
  let at = from;
  while (at < end && IDENTIFIER_PARTS[text.charCodeAt(at)] === 1) at++;
  return at;
}

export function skipAll(start: Start, text: string, from: number, end: number): number {
  let at = from;
  while (at < end && STARTS[text.charCodeAt(at)] === start) at++;
  return at;
}

const BACKQUOTE = 0x60;
const BACKSLASH = 0x5c;

/** The position of the quote that closes the one at `open`, or `end`. */
export function findClosingQuote(text: string, open: number, end: number): number {
  const quote = text.charCodeAt(open);
  for (let at = open + 1; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === quote) return at;
    if (code === BACKSLASH && quote === BACKQUOTE) at++;
  }
  return end;
}
