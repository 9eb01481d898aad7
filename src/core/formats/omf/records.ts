// An OMF file is a list of records: a kind, a length, a body and a checksum. An odd kind means that
// the offsets in the body have 32 bits, and not 16.

import type { DiagnosticLog } from "../../source/diagnostic-log.ts";
import { byteStringToBytes } from "../../source/byte-strings.ts";
import { ByteWriter } from "../byte-writer.ts";
import { upperCase } from "../segmented/segments.ts";

export const enum RecordKind {
  Header = 0x80,
  Comment = 0x88,
  End = 0x8a,
  Externals = 0x8c,
  Publics = 0x90,
  LineNumbers = 0x94,
  Names = 0x96,
  Segment = 0x98,
  Group = 0x9a,
  Fixups = 0x9c,
  Data = 0xa0,
  Commons = 0xb0,
}

/** Linkers keep 1024 bytes for a whole record. */
export const LONGEST_BODY = 1021;
const LONGEST_NAME = 255;

export function word(value: number): number[] {
  return [value & 0xff, (value >> 8) & 0xff];
}

export function doubleWord(value: number): number[] {
  return [...word(value), ...word(value >> 16)];
}

export function offsetField(value: number, isWide: boolean): number[] {
  return isWide ? doubleWord(value) : word(value);
}

export function needsWideField(offset: number): boolean {
  return offset >>> 0 > 0xffff;
}

export function indexField(index: number): number[] {
  return index < 0x80 ? [index] : [0x80 | (index >> 8), index & 0xff];
}

export class RecordFile {
  private readonly file = new ByteWriter();

  constructor(
    private readonly log: DiagnosticLog,
    private readonly usesUpperCase: boolean,
  ) {}

  add(kind: RecordKind, body: readonly number[], isWide = false): void {
    const record = [kind | Number(isWide), ...word(body.length + 1), ...body];
    this.file.bytes(record).u8(-record.reduce((sum, byte) => sum + byte, 0));
  }

  /** `kind` has two bytes: flags, and the class of comment. */
  comment(kind: number, ...body: number[]): void {
    this.add(RecordKind.Comment, [...word(kind).reverse(), ...body]);
  }

  nameField(name: string): number[] {
    if (name.length > LONGEST_NAME)
      this.log.warn("other", `obj keeps only ${LONGEST_NAME} bytes of the name '${name.slice(0, 40)}...'`);
    const kept = name.slice(0, LONGEST_NAME);
    return [kept.length, ...byteStringToBytes(this.usesUpperCase ? upperCase(kept) : kept)];
  }

  finish(): Uint8Array {
    return this.file.finish();
  }
}

/** Entries that take as many records as they need. Each record starts with the same heading. */
export class RecordList {
  private entries: number[] = [];
  /** Undefined until an entry decides it. */
  private isWide: boolean | undefined = undefined;

  constructor(
    private readonly file: Pick<RecordFile, "add">,
    private readonly kind: RecordKind,
    private readonly heading: readonly number[] = [],
  ) {}

  add(entry: readonly number[]): void {
    this.makeRoom(entry.length);
    this.entries.push(...entry);
  }

  /** Adds an entry that has an offset in its middle. */
  addWithOffset(before: readonly number[], offset: number, after: readonly number[] = []): void {
    this.makeRoom(before.length);
    const isWide = this.isWide === true || needsWideField(offset);
    this.setWidth(isWide);
    this.add([...before, ...offsetField(offset, isWide), ...after]);
    this.isWide = isWide;
  }

  /** Starts another record, if this one has the other width. */
  setWidth(isWide: boolean): void {
    if (this.isWide === !isWide) this.flush();
    this.isWide = isWide;
  }

  flush(): void {
    if (this.entries.length > 0) this.file.add(this.kind, [...this.heading, ...this.entries], this.isWide);
    this.entries = [];
    this.isWide = undefined;
  }

  private makeRoom(size: number): void {
    if (this.heading.length + this.entries.length + size > LONGEST_BODY) this.flush();
  }
}

/** Splits a list wherever the key changes. */
export function runsOf<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): [Key, Item[]][] {
  const runs: [Key, Item[]][] = [];
  for (const item of items) {
    const last = runs.at(-1);
    if (last && last[0] === keyOf(item)) last[1].push(item);
    else runs.push([keyOf(item), [item]]);
  }
  return runs;
}
