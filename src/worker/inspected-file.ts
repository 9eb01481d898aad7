import { parseHex } from "../core/formats/byte-text.ts";
import { hex } from "../core/formats/numbers.ts";
import { inspect, type Inspection, type InspectOptions } from "../core/inspect/inspection.ts";
import type { NamedRange, Overview, Region, Row, TableHeading } from "../core/inspect/model.ts";

export interface TablePage {
  readonly total: number;
  readonly first: number;
  readonly rows: readonly Row[];
  /** Of each column, in characters. 0 if it is empty. */
  readonly widths: readonly number[];
}

export interface FileOverview extends Omit<Overview, "tables"> {
  readonly size: number;
  readonly tables: readonly Omit<TableHeading, "kind">[];
}

const LAYOUT = { title: "Layout", columns: ["Offset", "Size", "Kind", "Name"] };
/** Columns are as wide as these first rows need, so that they seldom move during scrolling. */
const MEASURED_ROWS = 200;

function regionRow({ offset, size, kind, name }: Region): Row {
  return {
    cells: [`0x${hex(offset)}`, `${size}`, kind, name].map((text) => ({ text })),
    range: { offset, size },
  };
}

/** One file, whose rows and bytes are served as they come into sight. */
export class InspectedFile {
  private readonly content: Uint8Array;
  private readonly inspection: Inspection;

  /** Text is read as hex. If it is not, this throws an error whose message is for the user. */
  constructor(content: Uint8Array | string, options: InspectOptions) {
    this.content = typeof content === "string" ? parseHex(content) : content;
    this.inspection = inspect(this.content, options);
  }

  /** The last table says in words what the picture of the regions shows. */
  overview(): FileOverview {
    const { overview } = this.inspection;
    const tables = overview.kind === "flat" ? overview.tables : [...overview.tables, LAYOUT];
    return { ...overview, size: this.content.length, tables };
  }

  page(table: number, first: number, count: number): TablePage {
    const { tables, regions } = this.inspection.overview;
    const isLayout = table === tables.length;
    const rowsAt = (start: number, length: number): Row[] =>
      isLayout
        ? regions.slice(start, start + length).map(regionRow)
        : this.inspection.rows(table, start, length);
    const rows = rowsAt(first, count);
    const measured = [...rowsAt(0, MEASURED_ROWS), ...rows];
    const widths = (tables.at(table) ?? LAYOUT).columns.map((_, column) =>
      Math.max(0, ...measured.map(({ cells }) => cells[column].text.length)),
    );
    return { total: isLayout ? regions.length : this.inspection.rowCount(table), first, rows, widths };
  }

  bytes(offset: number, size: number): Uint8Array {
    return this.content.slice(offset, offset + size);
  }

  namesAt(offset: number): NamedRange[] {
    return this.inspection.namesAt(offset);
  }
}
