import { Fragment, type ReactNode, useEffect, useEffectEvent, useRef } from "react";
import type { RowPage } from "../../worker/protocol.ts";
import type { ViewName } from "../../worker/views/registry.ts";
import { useWorkspace } from "../store/workspace.ts";
import { NoRows } from "./NoRows.tsx";
import { useRowWindow } from "./use-rows.ts";
import { useScrolledRows } from "./use-scrolled-rows.ts";

interface Props<Row> {
  readonly view: ViewName;
  readonly label: string;
  readonly page: RowPage<Row> | undefined;
  /** How many bytes fit in a row of this width. */
  readonly bytesPerRow: (width: number) => number;
  readonly children: (row: Row, bytesPerRow: number) => ReactNode;
}

/** In rows: the 6 pixels above and below them. */
const PADDING = 0.6;

/** Any number of rows of one height, of which only those on screen exist. It follows the cursor. */
export function ByteRows<Row extends { readonly selected: boolean }>(props: Props<Row>): ReactNode {
  const { view, label, page, children } = props;
  const ref = useRef<HTMLDivElement>(null);
  const rows = useScrolledRows(ref, page?.total ?? 0, PADDING);
  const bytesPerRow = props.bytesPerRow(rows.width);
  useRowWindow(view, { first: rows.first, count: rows.count, bytesPerRow });

  const opening = useWorkspace((state) => state.opening);
  useEffect(() => {
    ref.current?.scrollTo({ top: 0 });
  }, [opening]);

  const reveal = useEffectEvent((row: number) => {
    if (!page?.rows.some(({ selected }, at) => selected && rows.isInSight(page.first + at)))
      rows.scrollTo(row);
  });
  const cursorRow = page?.cursorRow;
  useEffect(() => {
    if (cursorRow !== undefined) reveal(cursorRow);
  }, [cursorRow]);

  return (
    <div ref={ref} className={`byte-rows ${view}`} role="group" aria-label={label} tabIndex={0}>
      {page && page.total > 0 ? (
        <div className="byte-rows-range" style={{ height: rows.height }}>
          <div style={{ translate: `0 ${rows.topOf(page.first)}px` }}>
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
