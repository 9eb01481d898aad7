import type { RecordLayout } from "../formats/fields.ts";
import { type ByteRange, contains, type NamedRange, type Table, type TableHeading } from "./model.ts";

/** A column's title, the ABI's name for its field, and its text for a record. */
export type Column<Entry> = readonly [title: string, field: string, text: (entry: Entry) => string | number];

interface RecordTable<Name extends string, Entry> extends Pick<TableHeading, "kind" | "title"> {
  readonly layout: RecordLayout<Name>;
  readonly offset: number;
  readonly entries: readonly Entry[];
  /** In the order to show them. */
  readonly columns: Readonly<Partial<Record<NoInfer<Name>, Column<NoInfer<Entry>>>>>;
  /** As in "section 1 (.text)". */
  readonly nameOf: (entry: Entry, index: number) => string;
  readonly target?: (entry: Entry) => ByteRange | undefined;
}

/** A table of fixed-size records, with a row for each and a column for each field. */
export function recordTable<Name extends string, Entry>(table: RecordTable<Name, Entry>): Table {
  const { kind, title, layout, offset, entries } = table;
  const columns = (Object.entries(table.columns) as [Name, Column<Entry>][]).filter(([name]) =>
    layout.names.includes(name),
  );
  const rangeOf = (index: number, name: Name): ByteRange => ({
    offset: offset + index * layout.size + layout.fields[name].offset,
    size: layout.fields[name].size,
  });
  return {
    kind,
    title,
    columns: ["#", ...columns.map(([, [heading]]) => heading)],
    rowCount: () => entries.length,
    row: (index) => ({
      cells: [
        { text: `${index}` },
        ...columns.map(([name, [, field, text]]) => ({
          text: `${text(entries[index])}`,
          field,
          range: rangeOf(index, name),
        })),
      ],
      range: { offset: offset + index * layout.size, size: layout.size },
      target: table.target?.(entries[index]),
    }),
    fieldAt(at): NamedRange | undefined {
      const index = Math.floor((at - offset) / layout.size);
      if (index < 0 || index >= entries.length) return undefined;
      const column = columns.find(([name]) => contains(rangeOf(index, name), at));
      return (
        column && {
          ...rangeOf(index, column[0]),
          name: `${column[1][1]} of ${table.nameOf(entries[index], index)}`,
        }
      );
    },
  };
}
