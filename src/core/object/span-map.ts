import type { Origin } from "../source/origin.ts";
import { objectList } from "../source/shapes.ts";

/**
 * Which line made which bytes: an entry for each statement that takes up space, in source order.
 * Listings, the page and link errors all read this one map.
 */
export interface SpanMap<SectionKey = number> {
  readonly count: number;
  origin(entry: number): Origin;
  /** In a `Build`, an index into its sections. */
  section(entry: number): SectionKey;
  /** From the start of the section. */
  offset(entry: number): number;
  size(entry: number): number;
}

export class SpanList<SectionKey> implements SpanMap<SectionKey> {
  private readonly origins = objectList<Origin>();
  private readonly sections = objectList<SectionKey>();
  private readonly offsets: number[] = [];
  private readonly sizes: number[] = [];

  get count(): number {
    return this.origins.length;
  }

  add(origin: Origin, section: SectionKey, offset: number, size: number): void {
    this.origins.push(origin);
    this.sections.push(section);
    this.offsets.push(offset);
    this.sizes.push(size);
  }

  origin(entry: number): Origin {
    return this.origins[entry];
  }

  section(entry: number): SectionKey {
    return this.sections[entry];
  }

  offset(entry: number): number {
    return this.offsets[entry];
  }

  size(entry: number): number {
    return this.sizes[entry];
  }
}

/** The same entries, with each section given as its index. */
export class NumberedSpans<SectionKey> implements SpanMap {
  readonly count: number;

  constructor(
    private readonly spans: SpanMap<SectionKey>,
    private readonly indices: ReadonlyMap<unknown, number>,
  ) {
    this.count = spans.count;
  }

  origin(entry: number): Origin {
    return this.spans.origin(entry);
  }

  section(entry: number): number {
    return this.indices.get(this.spans.section(entry)) ?? 0;
  }

  offset(entry: number): number {
    return this.spans.offset(entry);
  }

  size(entry: number): number {
    return this.spans.size(entry);
  }
}
