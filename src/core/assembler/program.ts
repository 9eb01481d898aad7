import type { Origin } from "../source/origin.ts";
import { objectList } from "../source/shapes.ts";
import { ByteBuffer } from "./byte-buffer.ts";
import type { Item } from "./items/item.ts";

/**
 * The source, read once: the items that later passes must visit, and between them runs of bytes
 * that no pass can change.
 */
export class Program {
  readonly items = objectList<Item>();
  /** The runs, end to end. Each item knows the length of the one before it. */
  readonly fixed: ByteBuffer;
  /** The statements of the runs, for the span map. */
  readonly fixedOrigins = objectList<Origin>();
  readonly fixedSizes: number[] = [];
  /** The length of the run after the last item. */
  tail = 0;
  /** The preprocessor read a value that a later pass could change. */
  hasChecks = false;
  /** The preprocessor asked which pass this is. */
  readsPass = false;
  fixedLength = 0;

  constructor(private readonly keepsSpans: boolean) {
    this.fixed = new ByteBuffer(1024, keepsSpans);
  }

  add(item: Item): void {
    item.gap = this.tail;
    this.tail = 0;
    this.items.push(item);
  }

  /** Takes the next `size` bytes of `fixed` for a statement, and gives where they start. */
  claimFixed(origin: Origin | undefined, size: number): number {
    const at = this.fixedLength;
    this.fixedLength += size;
    this.tail += size;
    this.fixed.ensure(this.fixedLength);
    if (this.keepsSpans && origin && size > 0) {
      this.fixedOrigins.push(origin);
      this.fixedSizes.push(size);
    }
    return at;
  }
}
