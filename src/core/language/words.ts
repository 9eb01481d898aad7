export interface Word {
  readonly text: string;
  /** Counted from 1, in UTF-16 units. */
  readonly column: number;
  readonly endColumn: number;
  readonly kind: "name" | "number" | "string" | "directive";
}

const NAME = String.raw`[A-Za-z_.?@\u0080-\uffff][\w$#@~.?\u0080-\uffff]*`;
const WORD = new RegExp(
  String.raw`(;.*)|("[^"]*"?|'[^']*'?|\x60(?:\\.|[^\x60\\])*\x60?)|(\$?\d[\w.]*)|(?:%%|%\$+)?${NAME}|%\d+`,
  "gs",
);
const WHOLE_NAME = new RegExp(String.raw`^(?:%%|%\$+)?${NAME}$`);
/** What lies beyond is data that a program wrote. */
const MAX_LINE = 5000;

export function isName(text: string): boolean {
  return WHOLE_NAME.test(text);
}

/** The words of a line as it is written, up to its comment. */
export function wordsOf(line: string): Word[] {
  const words: Word[] = [];
  for (const { 0: text, 1: comment, 2: quoted, 3: number, index } of line.slice(0, MAX_LINE).matchAll(WORD)) {
    if (comment !== undefined || /^%\d/.test(text)) continue;
    const endColumn = index + text.length + 1;
    const isDirective = words.length === 0 && line[index - 1] === "%" && line.search(/\S/) === index - 1;
    if (isDirective) words.push({ text: `%${text}`, column: index, endColumn, kind: "directive" });
    else
      words.push({
        text,
        column: index + 1,
        endColumn,
        kind: quoted ? "string" : number ? "number" : "name",
      });
  }
  return words;
}

export function linesOf(text: string): string[] {
  return text.replace(/^\ufeff/, "").split(/\r\n?|\n/);
}
