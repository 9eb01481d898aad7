import type { SourceFile } from "../source/sources.ts";
import { skipAll, Start } from "./characters.ts";
import type { Lexer } from "./lexer.ts";
import { Token } from "./token.ts";

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const HASH = 0x23;
const PERCENT = 0x25;
const BACKSLASH = 0x5c;

/** Besides a line feed, these end a line: a carriage return, a zero byte and DOS's end-of-file mark. */
const OTHER_ENDINGS = ["\r", "\0", "\x1a"];

/** Splits a file into lines, and joins those that end in a backslash. */
export class LineReader {
  /** The range of the line in hand, within the file's text. */
  start = 0;
  end = 0;
  /** The number of the line in hand, and what each line adds to it. `%line` sets both. */
  lineNumber = 0;
  increment = 1;
  private next = 0;
  /** The range of each part of the line in hand, if it is continued. */
  private parts: (readonly [number, number])[] | undefined;
  /** Where each kind of line ending is next found. Most files have one kind, and are searched once for the rest. */
  private lineFeed = -1;
  private otherEnding = -1;
  private readonly otherEndings = OTHER_ENDINGS.map(() => -1);

  constructor(readonly file: SourceFile) {}

  /** Moves to the next line. At the end of the file, that is an empty one after the last. */
  advance(): boolean {
    this.lineNumber += this.parts ? this.increment * this.parts.length : this.increment;
    this.parts = undefined;
    const start = (this.start = this.end = Math.min(this.next, this.file.text.length));
    if (start === this.file.text.length) return false;
    this.takePart();
    if (this.isContinued(start)) this.takeContinuations();
    return true;
  }

  text(): string {
    const { text } = this.file;
    return (
      this.parts?.map(([start, end]) => text.slice(start, end)).join("") ?? text.slice(this.start, this.end)
    );
  }

  mayBeDirective(): boolean {
    const { text } = this.file;
    const first = skipAll(Start.Space, text, this.start, this.end);
    if (first === this.end) return false;
    const code = text.charCodeAt(first);
    return code === PERCENT || code === HASH || code === BACKSLASH;
  }

  scan(lexer: Lexer): Token[] {
    const { text, base } = this.file;
    return this.parts ? this.scanParts(lexer, this.parts) : lexer.scan(text, this.start, this.end, base);
  }

  private scanParts(lexer: Lexer, parts: readonly (readonly [number, number])[]): Token[] {
    const text = this.text();
    let part = 0;
    // What must be added to a position in the joined text to get the one in the file.
    let shift = 0;
    const { base } = this.file;
    return lexer.scan(text, 0, text.length, base + this.start).map((token) => {
      if (token === lexer.whitespace) return token;
      for (; token.start + shift >= base + parts[part][1]; part++)
        shift += parts[part + 1][0] - parts[part][1];
      return new Token(
        token.kind,
        token.name,
        token.start + shift,
        Math.min(token.end + shift, base + parts[part][1]),
      );
    });
  }

  private takeContinuations(): void {
    const parts: [number, number][] = [];
    let start = this.start;
    do {
      parts.push([start, this.end - 1]);
      start = Math.min(this.next, this.file.text.length);
      this.takePart();
    } while (this.isContinued(start));
    parts.push([start, this.end]);
    this.parts = parts;
  }

  private isContinued(start: number): boolean {
    const { end } = this;
    const { text } = this.file;
    if (end === start || text.charCodeAt(end - 1) !== BACKSLASH || end === text.length) return false;
    return text.charCodeAt(end) === LINE_FEED || text.charCodeAt(end) === CARRIAGE_RETURN;
  }

  private takePart(): void {
    if (this.lineFeed < this.next) this.lineFeed = this.find("\n");
    if (this.otherEnding < this.next) this.findOtherEnding();
    const end = (this.end = Math.min(this.lineFeed, this.otherEnding));
    const isPair = this.lineFeed === end + 1 && this.file.text.charCodeAt(end) === CARRIAGE_RETURN;
    this.next = end + (isPair ? 2 : 1);
  }

  private findOtherEnding(): void {
    const found = this.otherEndings;
    for (let kind = 0; kind < found.length; kind++) {
      if (found[kind] < this.next) found[kind] = this.find(OTHER_ENDINGS[kind]);
    }
    this.otherEnding = Math.min(found[0], found[1], found[2]);
  }

  private find(ending: string): number {
    const at = this.file.text.indexOf(ending, this.next);
    return at < 0 ? this.file.text.length : at;
  }
}
