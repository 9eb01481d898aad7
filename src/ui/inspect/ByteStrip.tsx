import { type ReactNode, useCallback, useRef, useState } from "react";
import { formatCharacter, formatHex } from "../format.ts";
import { useViewport } from "../panels/use-viewport.ts";
import { useAnswer } from "../use-answer.ts";
import { FieldName } from "./FieldName.tsx";
import type { Inspected } from "./inspector.ts";
import { fieldsAsPick, isWithin } from "./ranges.ts";
import { useInspect } from "./state.ts";
import { useVisibleRows } from "./use-visible-rows.ts";

interface Props {
  readonly inspected: Inspected;
  /** Buttons for what is picked. */
  readonly children: ReactNode;
}

const WIDTH_FOR_16_BYTES = 560;

/** The inspected file in hex, under the table. It need not be the output, which is all that Hex shows. */
export function ByteStrip({ inspected: { file, overview }, children }: Props): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  const picked = useInspect((state) => state.picked);
  const [hovered, setHovered] = useState<number>();
  const perRow = useViewport(ref).width >= WIDTH_FOR_16_BYTES ? 16 : 8;
  const pickedRow = picked && Math.floor(picked.range.offset / perRow);
  const { first, count, height, topOf } = useVisibleRows(ref, Math.ceil(overview.size / perRow), pickedRow);
  const page = useAnswer(
    useCallback(
      async () => ({ start: first * perRow, bytes: await file.bytes(first * perRow, count * perRow) }),
      [file, first, count, perRow],
    ),
  );
  const fields = useAnswer(
    useCallback(() => (hovered === undefined ? undefined : file.namesAt(hovered)), [file, hovered]),
  );
  const named = (hovered !== undefined && fieldsAsPick(fields)) || picked;

  const showBytes = (offset: number, bytes: Uint8Array, show: (byte: number) => string): ReactNode =>
    Array.from(bytes, (byte, at) => (
      <span
        key={at}
        data-picked={isWithin(picked?.range, offset + at) || undefined}
        data-target={isWithin(picked?.target, offset + at) || undefined}
        onPointerEnter={() => setHovered(offset + at)}
      >
        {show(byte)}
      </span>
    ));
  const showRow = (offset: number, bytes: Uint8Array): ReactNode => (
    <div key={offset}>
      <span className="faint">{formatHex(offset, 6)} </span>
      <span className="strip-digits" style={{ width: `${3 * perRow + 1}ch` }}>
        {showBytes(offset, bytes, (byte) => formatHex(byte, 2))}
      </span>
      <span className="muted">{showBytes(offset, bytes, formatCharacter)}</span>
    </div>
  );
  return (
    <>
      <div className="strip-heading">
        {named ? <FieldName {...named} /> : <span className="muted">Choose a field to see its bytes.</span>}
        {children}
      </div>
      <div
        ref={ref}
        className="byte-strip"
        role="group"
        aria-label="Bytes of the inspected file"
        tabIndex={0}
        onPointerLeave={() => setHovered(undefined)}
      >
        <div className="row-range" style={{ height }}>
          {page && (
            <div style={{ translate: `0 ${topOf(page.start / perRow)}px` }}>
              {Array.from({ length: Math.ceil(page.bytes.length / perRow) }, (_, row) =>
                showRow(page.start + row * perRow, page.bytes.subarray(row * perRow, (row + 1) * perRow)),
              )}
            </div>
          )}
        </div>
      </div>
    </>
  );
}
