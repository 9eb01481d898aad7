import { type RefObject, useEffect, useEffectEvent } from "react";
import { type ScrolledRows, useScrolledRows } from "../panels/use-scrolled-rows.ts";

/** Like `useScrolledRows`, and keeps the row `wanted` in sight. */
export function useVisibleRows(
  ref: RefObject<HTMLElement | null>,
  total: number,
  wanted: number | undefined,
  covered = 0,
): ScrolledRows {
  const rows = useScrolledRows(ref, total, covered);
  const reveal = useEffectEvent((row: number) => {
    if (!rows.isInSight(row)) rows.scrollTo(row);
  });
  useEffect(() => {
    if (wanted !== undefined) reveal(wanted);
  }, [wanted]);
  return rows;
}
