import { type RefObject, useEffect } from "react";
import { useViewport } from "./use-viewport.ts";

/** As `--row-height` in the style sheet. */
const ROW_HEIGHT = 20;
/** Browsers cap an element's height at 17 to 33 million pixels, and place things coarsely before that. */
const MAX_HEIGHT = 4_000_000;
/** Rows are fetched in steps of this many, with a step to spare on each side. */
const STEP = 8;

export interface ScrolledRows {
  /** The rows to fetch. */
  readonly first: number;
  readonly count: number;
  readonly inSight: number;
  readonly width: number;
  /** Of the element that gives the scrollbar its range. */
  readonly height: number;
  /** How far down in that element a row is. */
  topOf(row: number): number;
  isInSight(row: number): boolean;
  /** Puts a row a third of the way down. */
  scrollTo(row: number): void;
}

/** Keeps the wheel at its usual speed where one pixel of scrolling covers many rows. */
function useScaledWheel(ref: RefObject<HTMLElement | null>, scale: number): void {
  useEffect(() => {
    const element = ref.current;
    if (!element || scale === 1) return undefined;
    let carried = 0;
    const scroll = (event: WheelEvent): void => {
      if (event.ctrlKey) return;
      event.preventDefault();
      carried += event.deltaY / scale;
      element.scrollBy(event.deltaX, Math.trunc(carried));
      carried %= 1;
    };
    element.addEventListener("wheel", scroll, { passive: false });
    return () => element.removeEventListener("wheel", scroll);
  }, [ref, scale]);
}

/** Follows an element that stands for `total` rows, where a heading or padding takes the room of `covered`. */
export function useScrolledRows(
  ref: RefObject<HTMLElement | null>,
  total: number,
  covered: number,
): ScrolledRows {
  const { width, scrollTop, ...viewport } = useViewport(ref);
  const room = viewport.height - covered * ROW_HEIGHT;
  const fullHeight = total * ROW_HEIGHT;
  const height = Math.min(fullHeight, MAX_HEIGHT);
  const scale = height === fullHeight ? 1 : (fullHeight - room) / (height - room);
  const top = Math.round(scrollTop * scale);
  const inSight = Math.max(1, Math.floor(room / ROW_HEIGHT));
  useScaledWheel(ref, scale);
  return {
    first: Math.max(0, Math.floor(top / ROW_HEIGHT / STEP) - 1) * STEP,
    count: inSight + 3 * STEP,
    inSight,
    width,
    height,
    topOf: (row) => scrollTop - top + row * ROW_HEIGHT,
    isInSight: (row) => row * ROW_HEIGHT >= top && (row + 1) * ROW_HEIGHT <= top + room,
    scrollTo: (row) => ref.current?.scrollTo({ top: (row * ROW_HEIGHT - room / 3) / scale }),
  };
}
