// From one keystroke to the next, nearly all lines stay as they are. Most of them are instructions whose
// bytes follow from their text and the mode alone, and those need not even be scanned again.
// They are kept in flat arrays: the processor's cache is cold at each key, and a map of objects
// would cost nearly as much as assembling.

import { extendHash, firstSlot } from "../preprocessor/names.ts";
import type { Origin } from "../source/origin.ts";
import { ByteBuffer } from "./byte-buffer.ts";

/** A line is a run of integers in `records`: these, and then the numbers of its words. */
const enum Field {
  Setting,
  TextAt,
  TextLength,
  BytesAt,
  ByteLength,
  WordCount,
  Words,
}

export const UNKNOWN = 0;
/** About 20 MB. */
const MOST_LINES = 200_000;
const FIRST_SIZE = 1024;

function hashOf(setting: number, { file: { text, base }, start, end }: Origin): number {
  let hash = setting;
  for (let at = start - base, last = end - base; at < last; at++)
    hash = extendHash(hash, text.charCodeAt(at));
  // Chromium boxes an integer of more than 31 bits.
  return (hash ^ (hash << 1)) >> 1;
}

/** Gives each of some strings a number. */
class Numbering {
  readonly texts: string[] = [];
  private readonly numbers = new Map<string, number>();

  numberOf(text: string): number {
    let number = this.numbers.get(text);
    if (number === undefined) {
      // A slice would keep the whole text of its file alive.
      const copy = ` ${text}`.slice(1);
      this.numbers.set(copy, (number = this.texts.push(copy) - 1));
    }
    return number;
  }
}

/** What outlasts an assembly. With it or without, an assembly has the same result. */
export class KnownLines {
  readonly settings = new Numbering();
  /** Identifiers, in lower case. A line means something else while any of its words is a macro. */
  readonly words = new Numbering();
  readonly bytes = new ByteBuffer(FIRST_SIZE, true);
  private readonly texts = new ByteBuffer(FIRST_SIZE, false);
  private records = new Int32Array(FIRST_SIZE);
  /** Open-addressed pairs: a hash and a line. */
  private slots = new Int32Array(FIRST_SIZE);
  private count = 0;
  private recordsEnd = UNKNOWN + 1;
  private textsEnd = 0;
  private bytesEnd = 0;

  /** The line with this text that was assembled in this setting, or `UNKNOWN`. */
  find(setting: number, origin: Origin): number {
    const { slots, records } = this;
    const hash = hashOf(setting, origin);
    const mask = slots.length - 2;
    let line: number;
    for (let slot = firstSlot(hash, mask); (line = slots[slot + 1]) !== UNKNOWN; slot = (slot + 2) & mask) {
      if (slots[slot] === hash && records[line + Field.Setting] === setting && this.spells(line, origin))
        break;
    }
    return line;
  }

  wordCount(line: number): number {
    return this.records[line + Field.WordCount];
  }

  word(line: number, index: number): number {
    return this.records[line + Field.Words + index];
  }

  /** Where the line's bytes are in `bytes`. */
  bytesAt(line: number): number {
    return this.records[line + Field.BytesAt];
  }

  byteLength(line: number): number {
    return this.records[line + Field.ByteLength];
  }

  /** The caller then puts its bytes at `bytesAt`. When the store is full, it forgets all the other lines. */
  add(setting: number, origin: Origin, words: readonly number[], byteLength: number): number {
    if (this.count === MOST_LINES) this.forget();
    const { file, start, end } = origin;
    const line = this.addRecord([
      ...[setting, this.textsEnd, end - start, this.bytesEnd, byteLength, words.length],
      ...words,
    ]);
    this.texts.ensure(this.textsEnd + end - start);
    for (let at = start; at < end; at++)
      this.texts.bytes[this.textsEnd++] = file.text.charCodeAt(at - file.base);
    this.bytesEnd += byteLength;
    if (4 * ++this.count > this.slots.length) this.growSlots();
    this.enter(hashOf(setting, origin), line);
    return line;
  }

  private spells(line: number, { file: { text, base }, start, end }: Origin): boolean {
    if (this.records[line + Field.TextLength] !== end - start) return false;
    const { bytes } = this.texts;
    let known = this.records[line + Field.TextAt];
    for (let at = start - base, last = end - base; at < last; at++)
      if (bytes[known++] !== text.charCodeAt(at)) return false;
    return true;
  }

  private addRecord(fields: readonly number[]): number {
    const line = this.recordsEnd;
    this.recordsEnd += fields.length;
    if (this.recordsEnd > this.records.length) {
      const grown = new Int32Array(2 * this.recordsEnd);
      grown.set(this.records);
      this.records = grown;
    }
    this.records.set(fields, line);
    return line;
  }

  private enter(hash: number, line: number): void {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = firstSlot(hash, mask);
    while (slots[slot + 1] !== UNKNOWN) slot = (slot + 2) & mask;
    slots[slot] = hash;
    slots[slot + 1] = line;
  }

  private growSlots(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    for (let at = 0; at < old.length; at += 2) if (old[at + 1] !== UNKNOWN) this.enter(old[at], old[at + 1]);
  }

  private forget(): void {
    this.slots.fill(UNKNOWN);
    this.recordsEnd = UNKNOWN + 1;
    this.count = this.textsEnd = this.bytesEnd = 0;
  }
}
