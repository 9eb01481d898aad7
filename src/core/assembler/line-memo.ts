import { type Token, TokenKind } from "../preprocessor/token.ts";

const SLOTS = 1 << 12;
/** A slot holds its epoch, the place and length of the bytes, where its tokens end, then the tokens. */
const SLOT_SIZE = 16;
const HEADER = 4;
/** Short programs are done before the table would pay for its allocation. */
const LINES_BEFORE_USE = 500;

/** Remembers the bytes of recent instructions by their tokens, since code repeats itself. */
export class LineMemo {
  /** Where the last `find` found the bytes, in the program's fixed runs. */
  foundAt = 0;
  private slots = new Int32Array(0);
  private readonly key = new Int32Array(SLOT_SIZE);
  private lines = 0;
  private epoch = 1;

  /** For when the same tokens may have come to mean other bytes. */
  forget(): void {
    this.epoch++;
  }

  /** The length of the line's bytes, or 0 if they are not known. */
  find(tokens: readonly Token[], from: number): number {
    const { key } = this;
    key[3] = 0;
    if (++this.lines < LINES_BEFORE_USE) return 0;
    if (this.lines === LINES_BEFORE_USE) this.slots = new Int32Array(SLOTS * SLOT_SIZE);
    let hash = 0;
    let end = HEADER;
    for (let i = from; i < tokens.length; i++) {
      const { kind, name } = tokens[i];
      if (kind === TokenKind.Whitespace) continue;
      if (end === SLOT_SIZE) return 0;
      key[end++] = name.id;
      hash = Math.imul(hash ^ name.id, 0x9e3779b1) ^ (hash >>> 15);
    }
    key[0] = ((hash >>> 16) & (SLOTS - 1)) * SLOT_SIZE;
    key[3] = end;
    const { slots } = this;
    const slot = key[0];
    if (slots[slot] !== this.epoch) return 0;
    for (let i = 3; i < end; i++) if (slots[slot + i] !== key[i]) return 0;
    this.foundAt = slots[slot + 1];
    return slots[slot + 2];
  }

  /** Gives the line of the last `find` its bytes. */
  remember(at: number, length: number): void {
    const { key, slots } = this;
    const slot = key[0];
    if (key[3] === 0) return;
    slots[slot] = this.epoch;
    slots[slot + 1] = at;
    slots[slot + 2] = length;
    for (let i = 3; i < key[3]; i++) slots[slot + i] = key[i];
  }
}
