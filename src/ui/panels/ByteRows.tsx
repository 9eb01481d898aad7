import { Fragment, type ReactNode, type RefObject, useEffect, useEffectEvent, useRef } from "react";
import type { RowPage } from "../../worker/protocol.ts";
import type { ViewName } from "../../worker/views/registry.ts";
import { useWorkspace } from "../store/workspace.ts";
import { NoRows } from "./NoRows.tsx";
import { ROW_HEIGHT, scrollGeometry } from "./scroll-geometry.ts";
import { useRowWindow } from "./use-rows.ts";
import { useViewport } from "./use-viewport.ts";

interface Props<Row> {
  readonly view: ViewName;
  readonly label: string;
  readonly page: RowPage<Row> | undefined;
  /** How many bytes fit in a row of this width. */
  readonly bytesPerRow: (width: number) => number;
  readonly children: (row: Row, bytesPerRow: number) => ReactNode;
}

/** Rows are fetched in steps of this many, with a step to spare on each side. */
const STEP = 8;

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

/** Any number of rows of one height, of which only those on screen exist. It follows the cursor. */
export function ByteRows<Row extends { readonly selected: boolean }>(props: Props<Row>): ReactNode {
  const { view, label, page, children } = props;
  const ref = useRef<HTMLDivElement>(null);
  const viewport = useViewport(ref);
  const { height, scale } = scrollGeometry(page?.total ?? 0, viewport.height);
  const top = Math.round(viewport.scrollTop * scale);
  const firstVisible = Math.ceil(top / ROW_HEIGHT);
  const visibleCount = Math.floor(viewport.height / ROW_HEIGHT);
  const bytesPerRow = props.bytesPerRow(viewport.width);
  const first = Math.max(0, Math.floor(firstVisible / STEP) - 1) * STEP;
  useRowWindow(view, { first, count: visibleCount + 3 * STEP, bytesPerRow });
  useScaledWheel(ref, scale);

  const opening = useWorkspace((state) => state.opening);
  useEffect(() => {
    ref.current?.scrollTo({ top: 0 });
  }, [opening]);

  const reveal = useEffectEvent((row: number) => {
    const isInSight = (at: number): boolean => at >= firstVisible && at < firstVisible + visibleCount - 1;
    if (page?.rows.some(({ selected }, at) => selected && isInSight(page.first + at))) return;
    ref.current?.scrollTo({ top: (row * ROW_HEIGHT - viewport.height / 3) / scale });
  });
  const cursorRow = page?.cursorRow;
  useEffect(() => {
    if (cursorRow !== undefined) reveal(cursorRow);
  }, [cursorRow]);

  return (
    <div ref={ref} className={`byte-rows ${view}`} role="group" aria-label={label} tabIndex={0}>
      {page && page.total > 0 ? (
        <div className="byte-rows-range" style={{ height }}>
          <div style={{ translate: `0 ${viewport.scrollTop - top + page.first * ROW_HEIGHT}px` }}>
            {page.rows.map((row, at) => (
              <Fragment key={page.first + at}>{children(row, bytesPerRow)}</Fragment>
            ))}
          </div>
        </div>
      ) : (
        <NoRows isLoaded={page !== undefined}>
          No bytes yet. Instructions and data appear here as you type.
        </NoRows>
      )}
    </div>
  );
}
