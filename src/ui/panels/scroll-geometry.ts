/** As `--row-height` in the style sheet. */
export const ROW_HEIGHT = 20;
/** Browsers cap an element's height at 17 to 33 million pixels, and place things coarsely before that. */
const MAX_HEIGHT = 4_000_000;

interface ScrollGeometry {
  /** Of the element that gives the scrollbar its range. */
  readonly height: number;
  /** Pixels of rows for each pixel of scrolling: 1 unless the rows are too tall for one element. */
  readonly scale: number;
}

export function scrollGeometry(rowCount: number, viewportHeight: number): ScrollGeometry {
  const fullHeight = rowCount * ROW_HEIGHT;
  if (fullHeight <= MAX_HEIGHT) return { height: fullHeight, scale: 1 };
  return { height: MAX_HEIGHT, scale: (fullHeight - viewportHeight) / (MAX_HEIGHT - viewportHeight) };
}
