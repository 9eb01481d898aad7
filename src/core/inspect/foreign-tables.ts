// The records of a COFF or Mach-O file.

import type { RawRecord, RawTable } from "../formats/foreign-object.ts";
import { hex } from "../formats/numbers.ts";
import { fromByteString } from "../source/byte-strings.ts";
import { fieldTable } from "./header-table.ts";
import type { Row, Table } from "./model.ts";
import { type Column, recordTable } from "./record-table.ts";

export function foreignTable({ kind, title: name, fields, layout, records }: RawTable): Table {
  const title = fromByteString(name);
  const [first] = records;
  if (kind === "header" || kind === "segments") {
    const rows = layout.names.map((field): Row => {
      const range = { offset: first.offset + layout.fields[field].offset, size: layout.fields[field].size };
      return {
        cells: [fields[field][1], field, textOf(first, field)].map((text) => ({ text, field, range })),
        range,
      };
    });
    return { ...fieldTable(rows, kind === "header" ? "the header" : title.toLowerCase()), kind, title };
  }
  const columns = layout.names.map((field): [string, Column<RawRecord>] => [
    field,
    [fields[field][1], field, (record) => textOf(record, field)],
  ]);
  return recordTable({
    kind,
    title,
    layout,
    offset: first.offset,
    entries: records,
    columns: Object.fromEntries(columns),
    nameOf: (record, index) => `${kind.slice(0, -1)} ${index} (${textOf(record, layout.names[0])})`,
    target: ({ target }) => target,
  });
}

function textOf({ texts, values }: RawRecord, field: string): string {
  const isCount = /^NumberOf|^n(cmds|sects|reloc|syms)$/.test(field);
  return fromByteString(texts[field] ?? (isCount ? `${values[field]}` : `0x${hex(values[field])}`));
}
