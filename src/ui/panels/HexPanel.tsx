import type { MouseEvent, ReactNode } from "react";
import type { HexCell, HexRow } from "../../worker/views/hex.ts";
import { assembler } from "../build/live-build.ts";
import { formatHex } from "../format.ts";
import { byteKindClass } from "./byte-kinds.ts";
import { ByteRows } from "./ByteRows.tsx";
import { jumpFromClick } from "./jump-from-click.ts";
import { usePage } from "./use-rows.ts";

function bytesThatFit(width: number): number {
  return width >= 600 ? 16 : 8;
}

function asDigits(value: number): string {
  return `${formatHex(value, 2)} `;
}

function asCharacter(value: number): string {
  return value >= 0x20 && value < 0x7f ? String.fromCharCode(value) : "·";
}

function jumpToByte({ target }: MouseEvent): void {
  const offset = target instanceof HTMLElement ? target.dataset.offset : undefined;
  if (offset === undefined) return;
  // If the worker has just been stopped there is no line to go to, and the page already says so.
  assembler.ask((remote) => remote.lineAtOffset(Number(offset))).then(jumpFromClick, () => undefined);
}

function cells(row: HexRow, show: (value: number) => string): ReactNode {
  return row.cells.map(({ value, kind, selected }: HexCell, column) => (
    <span
      key={column}
      className={byteKindClass(kind)}
      data-offset={row.offset + column}
      aria-current={selected}
    >
      {show(value)}
    </span>
  ));
}

export function HexPanel(): ReactNode {
  return (
    <ByteRows view="hex" label="Bytes of the output file" page={usePage("hex")} bytesPerRow={bytesThatFit}>
      {(row, bytesPerRow) => (
        <div className="row" onClick={jumpToByte}>
          <span className="address">{formatHex(row.offset, 6)} </span>
          <span className="hex-digits" style={{ width: `${3 * bytesPerRow + bytesPerRow / 8}ch` }}>
            {cells(row, asDigits)}
          </span>
          <span className="hex-characters">{cells(row, asCharacter)}</span>
        </div>
      )}
    </ByteRows>
  );
}
