import type { DataShape, Module, ModuleSymbol, Section } from "../../object/module.ts";
import type { Origin } from "../../source/origin.ts";

/** The bytes that one line of the source made. In a macro that is the line of its body. */
export interface SourceLine {
  readonly origin: Origin;
  readonly path: string;
  readonly line: number;
  /** Undefined in absolute space. */
  readonly section: Section | undefined;
  readonly offset: number;
  size: number;
}

/** In source order. Statements that follow each other from the same line count as one. */
export function sourceLines({ spans, absoluteSpans }: Module): SourceLine[] {
  const lines: SourceLine[] = [];
  const add = (origin: Origin, section: Section | undefined, offset: number, size: number): void => {
    const { path, line } = origin;
    const last = lines.at(-1);
    if (last?.line === line && last.path === path && last.section === section) last.size += size;
    else lines.push({ origin, path, line, section, offset, size });
  };
  for (let entry = 0, next = 0; entry <= spans.count; entry++) {
    while (absoluteSpans.at(next)?.entry === entry) add(absoluteSpans[next++].origin, undefined, 0, 0);
    if (entry < spans.count)
      add(spans.origin(entry), spans.section(entry), spans.offset(entry), spans.size(entry));
  }
  return lines;
}

/** Numbers the files from 0, in the order of their first lines. */
export function numberFiles(lines: readonly SourceLine[]): Map<string, number> {
  const numbers = new Map<string, number>();
  for (const { path } of lines) if (!numbers.has(path)) numbers.set(path, numbers.size);
  return numbers;
}

export type DataType = Pick<DataShape, "elementSize" | "isFloat">;

/** The type of each symbol: that of the first data after it, unless another of `symbols` comes sooner. */
export function dataTypes(symbols: readonly ModuleSymbol[], module: Module): (DataType | undefined)[] {
  // NASM has no type for `dz`, and takes `do` and `dy` for twice their size.
  const statements = module.dataStatements.filter(
    ({ elementSize, reserves }) => reserves || elementSize < 64,
  );
  let next = 0;
  return symbols.map(({ site }, at) => {
    while (next < statements.length && statements[next].ordinal < site.ordinal) next++;
    const data = statements.at(next);
    if (!data || data.ordinal >= (symbols.at(at + 1)?.site.ordinal ?? Infinity)) return undefined;
    return data.reserves || data.elementSize < 16 ? data : { ...data, elementSize: 2 * data.elementSize };
  });
}

/** The folder, with its slash, and the name within it. */
export function splitPath(path: string): [string, string] {
  const start = path.lastIndexOf("/") + 1;
  return [path.slice(0, start) || ".", path.slice(start)];
}
