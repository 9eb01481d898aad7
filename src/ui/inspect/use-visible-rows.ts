import { type RefObject, useEffect, useEffectEvent } from "react";
import { ROW_HEIGHT, scrollGeometry } from "../panels/scroll-geometry.ts";
import { useViewport } from "../panels/use-viewport.ts";

interface VisibleRows {
  /** The rows to fetch. */
  readonly first: number;
  readonly count: number;
  readonly inSight: number;
  /** Of the element that gives the scrollbar its range. */
  readonly height: number;
  /** How far down in that element a row is. */
  topOf(row: number): number;
}

const STEP = 16;

/**
 * Follows the scrolling of an element that stands for `total` rows, and keeps the row `wanted` in sight.
 * The first `covered` rows of what is in sight are under a heading.
 */
export function useVisibleRows(
  ref: RefObject<HTMLElement | null>,
  total: number,
  wanted: number | undefined,
  covered = 0,
): VisibleRows {
  const viewport = useViewport(ref);
  const room = viewport.height - covered * ROW_HEIGHT;
  const { height, scale } = scrollGeometry(total, room);
  const top = Math.round(viewport.scrollTop * scale);
  const reveal = useEffectEvent((row: number) => {
    const [start, end] = [row * ROW_HEIGHT, (row + 1) * ROW_HEIGHT];
    if (start < top || end > top + room) ref.current?.scrollTo({ top: (start - room / 4) / scale });
  });
  useEffect(() => {
    if (wanted !== undefined) reveal(wanted);
  }, [wanted]);
  const inSight = Math.max(1, Math.floor(room / ROW_HEIGHT));
  return {
    first: Math.max(0, Math.floor(top / ROW_HEIGHT / STEP) - 1) * STEP,
    count: inSight + 3 * STEP,
    inSight,
    height,
    topOf: (row) => viewport.scrollTop - top + row * ROW_HEIGHT,
  };
}
