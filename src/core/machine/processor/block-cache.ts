import { pageOf } from "../memory/pages.ts";
import { Block } from "./block.ts";

const enum Recent {
  Size = 4096,
}

export function recentIndex(low: number): number {
  return (low ^ (low >>> 12)) & (Recent.Size - 1);
}

/** The decoded blocks, by linear address. */
export class BlockCache {
  /** No jump can match it: its high half is neither canonical nor a selector. */
  private readonly none = new Block(0, 0, 0, 1 << 20);
  /** The blocks that can be entered with no further check, by `recentIndex`. */
  readonly recent = Array.from({ length: Recent.Size }, () => this.none);
  private readonly byAddress = new Map<number, Block>();
  private readonly byPage = new Map<number, Set<Block>>();

  get size(): number {
    return this.byAddress.size;
  }

  find(address: number): Block | undefined {
    return this.byAddress.get(address);
  }

  add(block: Block): void {
    const replaced = this.byAddress.get(block.start);
    if (replaced) this.remove(replaced);
    this.byAddress.set(block.start, block);
    for (const page of pagesOf(block)) this.byPage.set(page, (this.byPage.get(page) ?? new Set()).add(block));
  }

  /** Drops the blocks that overlap a range within one page. */
  invalidate(start: number, end: number): void {
    for (const block of this.byPage.get(pageOf(start)) ?? []) {
      if (block.start < end && block.end > start) this.remove(block);
    }
  }

  clear(): void {
    this.recent.fill(this.none);
    this.byAddress.clear();
    this.byPage.clear();
  }

  private remove(block: Block): void {
    this.byAddress.delete(block.start);
    for (const page of pagesOf(block)) this.byPage.get(page)?.delete(block);
    const index = recentIndex(block.low);
    if (this.recent[index] === block) this.recent[index] = this.none;
    block.spoil();
  }
}

/** A block is shorter than a page. */
function pagesOf(block: Block): number[] {
  return [pageOf(block.start), pageOf(block.end - 1)];
}
