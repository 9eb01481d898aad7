import type { Origin } from "../source/origin.ts";

/**
 * Which line made which bytes: an entry for each statement that takes up space, in source order.
 * Listings, the page and link errors all read this one map.
 */
export interface SpanMap {
  readonly count: number;
  origin(entry: number): Origin;
  /** An index into the sections of the same result. */
  section(entry: number): number;
  /** From the start of the section. */
  offset(entry: number): number;
  size(entry: number): number;
}
