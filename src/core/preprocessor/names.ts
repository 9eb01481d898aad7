import { objectList } from "../source/shapes.ts";
import type { Keyword } from "../syntax/keywords.ts";

/** An interned spelling. Two names of one table are equal only if they are the same object. */
export class Name {
  /** The same name in lower case. A quoted string is not folded. */
  folded: Name = this;
  // Two answers that every word of every line needs, and that would be slower to find in a table.
  /** What it means to the assembler, once that has been asked. */
  keyword: Keyword | undefined = undefined;
  /** The preprocessor in which this folded name is known to be no macro. */
  noMacroIn: object | undefined = undefined;

  constructor(
    readonly text: string,
    /** Counts up from 0 within the table. */
    readonly id: number,
  ) {}
}

/** Up to this length a hash is the spelling itself. Registers and most mnemonics and numbers are so short. */
const LONGEST_EXACT = 4;

/** A hash starts at 0. */
export function extendHash(hash: number, code: number): number {
  return (((hash << 8) | code) + Math.imul(hash >>> 24, 0x2c1b3c6d)) | 0;
}

/** In a table of pairs. `mask` is its length less two. */
export function firstSlot(hash: number, mask: number): number {
  const mixed = Math.imul(hash, 0x9e3779b1);
  return (mixed ^ (mixed >>> 15)) & mask;
}

const FIRST_CAPACITY = 1024;
const CAPITAL_A = 0x41;
const CAPITAL_Z = 0x5a;
const NON_ASCII = /[\x80-\xff]/;

/** Changes ASCII letters only: other bytes may be parts of UTF-8 characters. */
export function toLowerCase(text: string): string {
  return NON_ASCII.test(text)
    ? text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase())
    : text.toLowerCase();
}

function needsFolding(text: string): boolean {
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= CAPITAL_A && code <= CAPITAL_Z) return !"'\"`".includes(text[0]);
  }
  return false;
}

function spells(name: string, text: string, start: number, end: number): boolean {
  if (name.length !== end - start) return false;
  for (let i = 0; i < name.length; i++) {
    if (name.charCodeAt(i) !== text.charCodeAt(start + i)) return false;
  }
  return true;
}

/** An open-addressed hash table of byte strings, so that the lexer finds a name without making a string of it. */
export class NameTable {
  private readonly names = objectList<Name>();
  /** Pairs: a hash, and an id plus one above three bits for the length, as far as it is exact. */
  private slots = new Int32Array(2 * FIRST_CAPACITY);

  get count(): number {
    return this.names.length;
  }

  intern(text: string): Name {
    return this.internRange(text, 0, text.length);
  }

  internRange(text: string, start: number, end: number): Name {
    let hash = 0;
    for (let at = start; at < end; at++) hash = extendHash(hash, text.charCodeAt(at));
    return this.internHashed(text, start, end, hash);
  }

  internHashed(text: string, start: number, end: number, hash: number): Name {
    const { slots } = this;
    const mask = slots.length - 2;
    const length = Math.min(end - start, LONGEST_EXACT + 1);
    let slot = firstSlot(hash, mask);
    for (let entry; (entry = slots[slot + 1]) !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash || (entry & 7) !== length) continue;
      const name = this.names[(entry >> 3) - 1];
      if (length <= LONGEST_EXACT || spells(name.text, text, start, end)) return name;
    }
    return this.add(text.slice(start, end), hash, slot);
  }

  private add(text: string, hash: number, slot: number): Name {
    const name = new Name(text, this.names.length);
    this.slots[slot] = hash;
    this.slots[slot + 1] = (this.names.push(name) << 3) | Math.min(text.length, LONGEST_EXACT + 1);
    if (4 * this.names.length > this.slots.length) this.grow();
    if (needsFolding(text)) name.folded = this.intern(toLowerCase(text));
    return name;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(4 * old.length);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      const hash = old[from];
      let slot = firstSlot(hash, mask);
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = hash;
      slots[slot + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}

/** A map keyed by name, as a dense array. */
export class NameMap<Value> {
  // An empty array would start as one of integers, and change its kind under the optimised code.
  private readonly values: (Value | undefined)[] = [undefined];

  get(name: Name): Value | undefined {
    return name.id < this.values.length ? this.values[name.id] : undefined;
  }

  set(name: Name, value: Value | undefined): void {
    while (this.values.length <= name.id) this.values.push(undefined);
    this.values[name.id] = value;
  }
}
