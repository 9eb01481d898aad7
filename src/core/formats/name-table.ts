import { bytesToByteString } from "../source/byte-strings.ts";
import { type Damage, noteDamage } from "./damage.ts";

export const CORRUPT_NAME = "<corrupt>";

const LONG_NAME = 1024;
/** Thousands of records that each name most of the table would make every later step quadratic. */
const MOST_REUSE = 64;

/** The string table of an object file. Its names are byte strings that end with a zero. */
export class NameTable {
  readonly size: number;
  private readonly text: string;
  private readonly lastEnd: number;
  /** By referrer, so that reading a record again costs nothing. */
  private readonly longNames = new Map<number, string>();
  private allowance: number;

  constructor(
    bytes: Uint8Array,
    /** For messages. */
    private readonly title: string,
    private readonly damage: Damage[],
  ) {
    this.size = bytes.length;
    this.text = bytesToByteString(bytes);
    this.lastEnd = bytes.lastIndexOf(0);
    this.allowance = MOST_REUSE * bytes.length;
  }

  /** `referrer` is the offset in the file of the record that has the name. */
  at(offset: number, referrer: number): string {
    if (offset > this.lastEnd) return this.corrupt(referrer, `a name lies outside ${this.title}`);
    const start = this.text.slice(offset, offset + LONG_NAME);
    const length = start.indexOf("\0");
    if (length >= 0) return start.slice(0, length);
    return this.longNames.get(referrer) ?? this.readLongName(offset, referrer);
  }

  private readLongName(offset: number, referrer: number): string {
    if (this.allowance < 0) return this.corrupt(referrer, `too many long names overlap in ${this.title}`);
    const name = this.text.slice(offset, this.text.indexOf("\0", offset));
    this.allowance -= name.length;
    this.longNames.set(referrer, name);
    return name;
  }

  private corrupt(referrer: number, message: string): string {
    noteDamage(this.damage, referrer, message);
    return CORRUPT_NAME;
  }
}
