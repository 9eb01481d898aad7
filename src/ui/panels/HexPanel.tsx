import type { ReactNode } from "react";
import type { HexRow } from "../../worker/views/hex.ts";
import { formatHex } from "../format.ts";
import { byteKindClass } from "./byte-kinds.ts";
import { ByteRows } from "./ByteRows.tsx";
import { jumpFromClick } from "./jump-from-click.ts";
import { usePage } from "./use-rows.ts";

const GROUP = 8;

function bytesThatFit(width: number): number {
  return width >= 610 ? 2 * GROUP : GROUP;
}

function asDigits(value: number, column: number): string {
  return formatHex(value, 2) + (column === GROUP - 1 ? "  " : " ");
}

function asCharacter(value: number): string {
  return value >= 0x20 && value < 0x7f ? String.fromCharCode(value) : "·";
}

function showRuns({ runs }: HexRow, show: (value: number, column: number) => string): ReactNode {
  return runs.map(({ column, values, kind, source, selected }, at) => (
    <span
      key={at}
      className={byteKindClass(kind)}
      aria-current={selected}
      onClick={() => jumpFromClick(source)}
    >
      {values.map((value, index) => show(value, column + index)).join("")}
    </span>
  ));
}

export function HexPanel(): ReactNode {
  return (
    <ByteRows view="hex" label="Bytes of the output file" page={usePage("hex")} bytesPerRow={bytesThatFit}>
      {(row, bytesPerRow) => (
        <div className="row">
          <span className="address">{formatHex(row.offset, 6)} </span>
          <span className="hex-digits" style={{ width: `${3 * bytesPerRow + bytesPerRow / GROUP}ch` }}>
            {showRuns(row, asDigits)}
          </span>
          <span className="hex-characters">{showRuns(row, asCharacter)}</span>
        </div>
      )}
    </ByteRows>
  );
}
