import { type KeyboardEvent, type ReactNode, useCallback, useId, useRef, useState } from "react";
import type { Row } from "../../core/inspect/model.ts";
import type { TablePage } from "../../worker/inspected-file.ts";
import { useAnswer } from "../use-answer.ts";
import type { Inspected } from "./inspector.ts";
import { pick, useInspect } from "./state.ts";
import { useVisibleRows } from "./use-visible-rows.ts";

interface Position {
  readonly row: number;
  readonly column: number;
}

const WIDEST_COLUMN = 44;

function pickCell({ cells, range, target }: Row, column: number): void {
  const cell = cells[column];
  pick({ range: cell.range ?? range, name: cell.field, label: cells[0].text, target });
}

function moved({ row, column }: Position, key: string, pageLength: number): Position | undefined {
  const rows: Partial<Record<string, number>> = {
    ArrowUp: -1,
    ArrowDown: 1,
    PageUp: -pageLength,
    PageDown: pageLength,
    Home: -Infinity,
    End: Infinity,
  };
  const columns: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };
  if (!rows[key] && !columns[key]) return undefined;
  return { row: row + (rows[key] ?? 0), column: column + (columns[key] ?? 0) };
}

function clamp(value: number, count: number): number {
  return Math.max(0, Math.min(value, count - 1));
}

/** One table of a file. Choosing a cell, with the pointer or the arrow keys, picks its bytes. */
export function FieldTable({ inspected, table }: { inspected: Inspected; table: number }): ReactNode {
  const { file } = inspected;
  const { title, columns } = inspected.overview.tables[table];
  const ref = useRef<HTMLDivElement>(null);
  const activeId = useId();
  const [active, setActive] = useState<Position>();
  const [total, setTotal] = useState(0);
  const isPicked = useInspect(({ picked }) => picked !== undefined);
  const { first, count, inSight, height, topOf } = useVisibleRows(ref, total, active?.row, 1);
  const page = useAnswer<TablePage>(
    useCallback(() => file.page(table, first, count), [file, table, first, count]),
  );
  if (page && page.total !== total) setTotal(page.total);
  const shown = columns.flatMap((_, column) => (page?.widths[column] ? [column] : []));
  const widthOf = (column: number): string | undefined =>
    column === shown.at(-1)
      ? undefined
      : `${Math.min(WIDEST_COLUMN, Math.max(columns[column].length, page?.widths[column] ?? 0)) + 2}ch`;

  const choose = async (position: Position): Promise<void> => {
    const [row, column] = [clamp(position.row, total), clamp(position.column, shown.length)];
    setActive({ row, column });
    const found = page?.rows[row - page.first] ?? (await file.page(table, row, 1)).rows.at(0);
    if (found) pickCell(found, shown[column]);
  };
  const move = (event: KeyboardEvent): void => {
    const position = moved(active ?? { row: -1, column: 0 }, event.key, inSight);
    if (!position) return;
    event.preventDefault();
    void choose(position);
  };
  const isActiveInSight = page && active && page.rows[active.row - page.first] !== undefined;
  return (
    <div
      ref={ref}
      className="field-table"
      role={total > 0 ? "grid" : "group"}
      aria-label={title}
      aria-rowcount={total > 0 ? total + 1 : undefined}
      aria-activedescendant={isActiveInSight ? activeId : undefined}
      tabIndex={0}
      onKeyDown={move}
    >
      {page?.total === 0 && <p className="empty-note">None.</p>}
      {page && total > 0 && (
        <>
          <div role="row" className="field-headings" aria-rowindex={1}>
            {shown.map((column) => (
              <span key={column} role="columnheader" style={{ width: widthOf(column) }}>
                {columns[column]}
              </span>
            ))}
          </div>
          <div className="row-range" style={{ height }}>
            <div role="rowgroup" style={{ translate: `0 ${topOf(page.first)}px` }}>
              {page.rows.map(({ cells }, at) => {
                const row = page.first + at;
                return (
                  <div key={row} role="row" aria-rowindex={row + 2}>
                    {shown.map((column, place) => {
                      const isActive = active?.row === row && active.column === place;
                      return (
                        <span
                          key={column}
                          id={isActive ? activeId : undefined}
                          role="gridcell"
                          aria-selected={isActive && isPicked}
                          title={cells[column].text.length > WIDEST_COLUMN ? cells[column].text : undefined}
                          data-column={columns[column]}
                          style={{ width: widthOf(column) }}
                          onClick={() => void choose({ row, column: place })}
                        >
                          {cells[column].text}
                        </span>
                      );
                    })}
                  </div>
                );
              })}
            </div>
          </div>
        </>
      )}
    </div>
  );
}
