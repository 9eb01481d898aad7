import type { Pages } from "./pages.ts";
import type { Regions } from "./regions.ts";

export interface MemoryCheckpoint {
  readonly regions: Regions;
  /** What each page held that changed before the next checkpoint. `undefined` if it had no frame. */
  readonly originals: Map<number, Uint8Array | undefined>;
}

/** Copies a page before its first change after each checkpoint. */
export class Journal {
  private readonly checkpoints: MemoryCheckpoint[] = [];

  constructor(private readonly pages: Pages) {}

  get savedPages(): number {
    return this.checkpoints.reduce((sum, { originals }) => sum + originals.size, 0);
  }

  begin(regions: Regions): MemoryCheckpoint {
    const checkpoint = { regions, originals: new Map() };
    this.checkpoints.push(checkpoint);
    return checkpoint;
  }

  beforeChange(page: number): void {
    const originals = this.checkpoints.at(-1)?.originals;
    if (originals && !originals.has(page)) originals.set(page, this.pages.copyOf(page));
  }

  /** Drops the later checkpoints, and returns the pages that it put back. */
  rewind(checkpoint: MemoryCheckpoint): number[] {
    const undone = this.checkpoints.splice(this.indexOf(checkpoint)).reverse();
    const originals = new Map(undone.flatMap((each) => [...each.originals]));
    for (const page of originals.keys()) this.pages.release(page);
    for (const [page, original] of originals) {
      if (!original) continue;
      const frame = this.pages.allocate(page);
      this.pages.bytes.set(original, frame);
    }
    checkpoint.originals.clear();
    this.checkpoints.push(checkpoint);
    return [...originals.keys()];
  }

  /** The checkpoint before it, if there is one, takes over the copies that it lacks. */
  release(checkpoint: MemoryCheckpoint): void {
    const index = this.indexOf(checkpoint);
    this.checkpoints.splice(index, 1);
    if (index === 0) return;
    const { originals } = this.checkpoints[index - 1];
    for (const [page, original] of checkpoint.originals) {
      if (!originals.has(page)) originals.set(page, original);
    }
  }

  private indexOf(checkpoint: MemoryCheckpoint): number {
    const index = this.checkpoints.indexOf(checkpoint);
    if (index < 0) throw new RangeError("the checkpoint was released, or an earlier one was restored");
    return index;
  }
}
