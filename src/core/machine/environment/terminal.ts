import { byteStringToBytes, bytesToByteString } from "../../source/byte-strings.ts";
import type { OutputChunk, TerminalSize } from "../model.ts";
import { describeSize } from "./limits.ts";
import { refusal } from "./system.ts";

type Stream = OutputChunk["stream"];

/** The local modes of `termios` that are obeyed. */
export const enum Mode {
  Signals = 1,
  Lines = 2,
  Echo = 8,
}

const BACKLOG = 65_536;
const SIGNAL_KEYS: Readonly<Partial<Record<string, string>>> = { "\x03": "SIGINT", "\x1c": "SIGQUIT" };
/** The last UTF-8 character, word or line that each editing key takes back. */
const ERASED: Readonly<Partial<Record<string, RegExp>>> = {
  "\x7f": /[^\x80-\xbf][\x80-\xbf]*$/,
  "\b": /[^\x80-\xbf][\x80-\xbf]*$/,
  "\x17": /[^ ]* *$/,
  "\x15": /^.*/s,
};

/** The standard streams. If they are a terminal, it edits lines and echoes as a Linux terminal does. */
export class Terminal {
  modes: number = Mode.Signals | Mode.Lines | Mode.Echo;
  hasEnded = false;
  size: TerminalSize = { rows: 24, columns: 80 };
  onResize: () => void = () => {};
  onSignal: (name: string) => void = () => {};
  /** Byte strings. Each read takes from one only, so an empty one reads as the end of the input. */
  private readonly ready: string[] = [];
  private line = "";
  private wasAsked = false;
  private pieces: { stream: Stream; parts: Uint8Array[] }[] = [];
  private untaken = 0;
  private written = 0;

  constructor(
    readonly isInteractive: boolean,
    private readonly limit: number,
  ) {}

  get isBacklogged(): boolean {
    return this.untaken >= BACKLOG;
  }

  /** The program has neither written nor looked for input. */
  get isUnused(): boolean {
    return this.written === 0 && !this.wasAsked;
  }

  get isStarved(): boolean {
    return this.wasAsked && this.ready.length === 0 && !this.hasEnded;
  }

  get isReadable(): boolean {
    this.wasAsked = true;
    return this.ready.length > 0 || this.hasEnded;
  }

  get available(): number {
    this.wasAsked = true;
    return this.ready.reduce((sum, text) => sum + text.length, 0);
  }

  receive(bytes: Uint8Array): void {
    const text = bytesToByteString(bytes);
    if (this.isInteractive) for (const character of text) this.type(character);
    else if (text !== "") this.ready.push(text);
  }

  end(): void {
    if (this.line !== "") this.finishLine();
    this.hasEnded = true;
  }

  resize({ rows, columns }: TerminalSize): void {
    const isSame = rows === this.size.rows && columns === this.size.columns;
    if (isSame || !(rows > 0 && columns > 0)) return;
    this.size = { rows, columns };
    this.onResize();
  }

  setModes(modes: number): void {
    this.modes = modes;
    if (!(modes & Mode.Lines) && this.line !== "") this.finishLine();
  }

  /** What a read would give now, as a byte string. */
  peek(most: number): string {
    this.wasAsked = true;
    return (this.ready.at(0) ?? "").slice(0, most);
  }

  consume(count: number): void {
    if (count >= (this.ready.at(0)?.length ?? 0)) this.ready.shift();
    else this.ready[0] = this.ready[0].slice(count);
  }

  write(stream: Stream, bytes: Uint8Array): void {
    const room = this.limit - this.written;
    this.show(stream, bytes.length > room ? bytes.slice(0, room) : bytes);
    this.written += bytes.length;
    if (bytes.length <= room) return;
    throw refusal(
      `the program was stopped at the output limit of ${describeSize(this.limit)}`,
      "a loop that prints may never end",
    );
  }

  takeOutput(): OutputChunk[] {
    const chunks = this.pieces.map(({ stream, parts }) => ({ stream, bytes: joined(parts) }));
    this.pieces = [];
    this.untaken = 0;
    return chunks;
  }

  private show(stream: Stream, bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    const last = this.pieces.at(-1);
    if (last?.stream === stream) last.parts.push(bytes);
    else this.pieces.push({ stream, parts: [bytes] });
    this.untaken += bytes.length;
  }

  private type(key: string): void {
    const character = key === "\r" ? "\n" : key;
    const signal = this.modes & Mode.Signals && SIGNAL_KEYS[character];
    const erased = ERASED[character];
    if (signal) {
      this.line = "";
      this.echo(visible(character));
      this.onSignal(signal);
    } else if (!(this.modes & Mode.Lines)) {
      this.ready.push((this.ready.pop() ?? "") + character);
      this.echo(visible(character));
    } else if (erased) this.erase(erased);
    else if (character === "\x04") this.finishLine();
    else {
      this.line += character;
      this.echo(visible(character));
      if (character === "\n") this.finishLine();
    }
  }

  private erase(pattern: RegExp): void {
    const [gone = ""] = pattern.exec(this.line) ?? [];
    this.line = this.line.slice(0, this.line.length - gone.length);
    const shown = Array.from(gone.replace(/[\x80-\xbf]/g, ""), visible).join("");
    this.echo("\b \b".repeat(shown.length));
  }

  private finishLine(): void {
    this.ready.push(this.line);
    this.line = "";
  }

  private echo(text: string): void {
    if (this.modes & Mode.Echo) this.show("stdout", byteStringToBytes(text));
  }
}

function visible(character: string): string {
  const isControl = character < " " && character !== "\n" && character !== "\t";
  return isControl ? `^${String.fromCharCode(character.charCodeAt(0) + 64)}` : character;
}

function joined(parts: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}
