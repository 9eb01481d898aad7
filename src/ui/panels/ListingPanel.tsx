import { memo, type ReactNode } from "react";
import type { ListingRow } from "../../worker/views/listing.ts";
import { formatCount, formatHex } from "../format.ts";
import { BYTE_KIND_NAMES, byteKindClass } from "./byte-kinds.ts";
import { ByteRows } from "./ByteRows.tsx";
import { jumpFromClick } from "./jump-from-click.ts";
import { usePage } from "./use-rows.ts";

function bytesThatFit(width: number): number {
  if (width >= 900) return 16;
  if (width >= 540) return 10;
  return width >= 440 ? 8 : 6;
}

function Bytes({ row }: { readonly row: ListingRow }): ReactNode {
  if (row.size !== undefined) return <span className="listing-size">{formatCount(row.size, "byte")}</span>;
  return row.runs?.map(({ kind, values }, at) => (
    <span key={at} className={byteKindClass(kind)} title={BYTE_KIND_NAMES.get(kind)}>
      {values.map((value) => `${formatHex(value, 2)} `).join("")}
    </span>
  ));
}

function Row({ row, bytesPerRow }: { readonly row: ListingRow; readonly bytesPerRow: number }): ReactNode {
  if (row.style === "section") {
    return (
      <div className="row listing-section">
        {row.text} <Bytes row={row} />
      </div>
    );
  }
  return (
    <div
      className={`row listing-${row.style}`}
      aria-current={row.selected}
      onClick={() => jumpFromClick(row.source)}
    >
      <span className="address">{row.address} </span>
      <span style={{ width: `${3 * bytesPerRow}ch` }}>
        <Bytes row={row} />
      </span>
      <span className="listing-text">{row.text}</span>
    </div>
  );
}

/** Every reply has new rows, though a keystroke changes few of them. */
const ChangedRow = memo(Row, (before, after) => JSON.stringify(before) === JSON.stringify(after));

export function ListingPanel(): ReactNode {
  return (
    <ByteRows view="listing" label="Bytes by line" page={usePage("listing")} bytesPerRow={bytesThatFit}>
      {(row, bytesPerRow) => <ChangedRow row={row} bytesPerRow={bytesPerRow} />}
    </ByteRows>
  );
}
