export const PAGE_SIZE = 4096;

/** The frame that stands for every page that was never written. */
const ZERO_FRAME = 0;

export function pageOf(address: number): number {
  return Math.floor(address / PAGE_SIZE);
}

/** The keys of a map by page that are at least `first` and below `end`, however wide that range is. */
export function pagesBetween(map: ReadonlyMap<number, unknown>, first: number, end: number): number[] {
  if (end - first > map.size) return [...map.keys()].filter((page) => page >= first && page < end);
  return Array.from({ length: end - first }, (_, index) => first + index).filter((page) => map.has(page));
}

/** The contents of the pages that were written. Each has a frame: its offset in one growing buffer. */
export class Pages {
  bytes = new Uint8Array(64 * PAGE_SIZE);
  view = new DataView(this.bytes.buffer);
  readonly frames = new Map<number, number>();
  private readonly spareFrames: number[] = [];
  private end = ZERO_FRAME + PAGE_SIZE;

  constructor(private readonly limit: number) {}

  frameOf(page: number): number {
    return this.frames.get(page) ?? ZERO_FRAME;
  }

  /** The page's own frame, which is all zeros if it is new. */
  allocate(page: number): number {
    let frame = this.frames.get(page);
    if (frame === undefined) {
      frame = this.spareFrames.pop() ?? this.extend();
      this.frames.set(page, frame);
    }
    return frame;
  }

  release(page: number): void {
    const frame = this.frames.get(page);
    if (frame === undefined) return;
    this.bytes.fill(0, frame, frame + PAGE_SIZE);
    this.frames.delete(page);
    this.spareFrames.push(frame);
  }

  copyOf(page: number): Uint8Array | undefined {
    const frame = this.frames.get(page);
    return frame === undefined ? undefined : this.bytes.slice(frame, frame + PAGE_SIZE);
  }

  private extend(): number {
    if (this.end === this.bytes.length) {
      const grown = new Uint8Array(Math.max(Math.min(4 * this.end, this.limit), this.end) + PAGE_SIZE);
      grown.set(this.bytes);
      this.bytes = grown;
      this.view = new DataView(grown.buffer);
    }
    this.end += PAGE_SIZE;
    return this.end - PAGE_SIZE;
  }
}
