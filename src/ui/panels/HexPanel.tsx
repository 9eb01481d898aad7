import { type PointerEvent, type ReactNode, useCallback, useState } from "react";
import type { ByteRange } from "../../core/inspect/model.ts";
import type { RowPage } from "../../worker/protocol.ts";
import type { HexRow } from "../../worker/views/hex.ts";
import { useBuild } from "../build/live-build.ts";
import { formatCharacter, formatHex } from "../format.ts";
import { FieldName } from "../inspect/FieldName.tsx";
import { fieldsAsPick, isWithin } from "../inspect/ranges.ts";
import { type Picked, useInspect } from "../inspect/state.ts";
import { useAnswer } from "../use-answer.ts";
import { byteKindClass } from "./byte-kinds.ts";
import { ByteRows } from "./ByteRows.tsx";
import { jumpFromClick } from "./jump-from-click.ts";
import { usePage } from "./use-rows.ts";

const GROUP = 8;
/** A longer range under the pointer is named, but marking it would colour the whole panel. */
const LONGEST_MARKED_FIELD = 16;

function bytesThatFit(width: number): number {
  return width >= 610 ? 2 * GROUP : GROUP;
}

function asDigits(value: number, column: number): string {
  return formatHex(value, 2) + (column === GROUP - 1 ? "  " : " ");
}

function showRuns(row: HexRow, show: typeof asDigits, marked: ByteRange | undefined): ReactNode {
  return row.runs.map(({ column, values, kind, source, selected }, at) => {
    const texts = values.map((value, index) => show(value, column + index));
    const start = (marked?.offset ?? 0) - row.offset - column;
    const [from, to] = [Math.max(0, start), Math.max(0, start + (marked?.size ?? 0))];
    const inside = texts.slice(from, to).join("");
    return (
      <span
        key={at}
        className={byteKindClass(kind)}
        aria-current={selected}
        onClick={() => jumpFromClick(source)}
      >
        {texts.slice(0, from).join("")}
        {inside && <mark>{inside}</mark>}
        {texts.slice(to).join("")}
      </span>
    );
  });
}

/** The column under the pointer, in an element that holds `length` characters. */
function characterAt({ clientX, currentTarget }: PointerEvent, length: number): number {
  const { left, width } = currentTarget.getBoundingClientRect();
  return Math.max(0, ((clientX - left) / width) * length);
}

/** Makes the rows follow what was picked in Inspect, in place of the cursor. */
function following(page: RowPage<HexRow> | undefined, range: ByteRange | undefined): typeof page {
  if (!page || !range || page.rows.length < 2) return page;
  const cursorRow = Math.floor(range.offset / (page.rows[1].offset - page.rows[0].offset));
  const rows = page.rows.map((row, at) => ({ ...row, selected: page.first + at === cursorRow }));
  return { ...page, rows, cursorRow };
}

function useFieldAt(offset: number | undefined): Picked | undefined {
  const summary = useBuild((state) => state.summary);
  const field = useAnswer(
    useCallback(async () => {
      if (offset === undefined || !summary) return undefined;
      const { file, overview } = await (await import("../inspect/inspector.ts")).inspectBuild(summary);
      return overview.kind === "flat" ? undefined : fieldsAsPick(await file.namesAt(offset));
    }, [offset, summary]),
  );
  return offset !== undefined && isWithin(field?.range, offset) ? field : undefined;
}

export function HexPanel(): ReactNode {
  const [hovered, setHovered] = useState<number>();
  const picked = useInspect(({ subject, picked }) => (subject === "output" ? picked : undefined));
  const field = useFieldAt(hovered);
  const page = following(usePage("hex"), picked?.range);
  const marked = field && field.range.size <= LONGEST_MARKED_FIELD ? field.range : picked?.range;
  const named = field ?? picked;
  const showRow = (row: HexRow, bytesPerRow: number): ReactNode => {
    const width = 3 * bytesPerRow + bytesPerRow / GROUP;
    const length = row.runs.reduce((sum, { values }) => sum + values.length, 0);
    const hover = (column: number): void => setHovered(row.offset + Math.min(Math.floor(column), length - 1));
    const hoverDigits = (at: number): void => hover((at + (at > 3 * GROUP ? -0.5 : 0.5)) / 3);
    return (
      <div className="row" onPointerLeave={() => setHovered(undefined)}>
        <span className="address">{formatHex(row.offset, 6)} </span>
        <span
          className="hex-digits"
          style={{ width: `${width}ch` }}
          onPointerMove={(event) => hoverDigits(characterAt(event, width))}
        >
          {showRuns(row, asDigits, marked)}
        </span>
        <span className="hex-characters" onPointerMove={(event) => hover(characterAt(event, length))}>
          {showRuns(row, formatCharacter, marked)}
        </span>
      </div>
    );
  };
  return (
    <>
      <ByteRows view="hex" label="Bytes of the output file" page={page} bytesPerRow={bytesThatFit}>
        {showRow}
      </ByteRows>
      {named && (
        <p className="hex-field-name">
          <FieldName {...named} />
        </p>
      )}
    </>
  );
}
