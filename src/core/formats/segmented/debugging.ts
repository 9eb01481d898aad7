// What the debug information of obj and ieee has in common: line numbers, and the types of labels.

import type { Module, ModuleSymbol } from "../../object/module.ts";
import { sourceLines } from "../debug/source-lines.ts";
import type { WriteOptions } from "../format.ts";
import { Segment } from "./segments.ts";

export interface LineEntry {
  /** An index into the files. */
  readonly file: number;
  readonly line: number;
  readonly segment: Segment;
  readonly offset: number;
}

/** In source order. Names of files that differ only in case are one, as on DOS. */
export function lineNumbers(module: Module): { files: string[]; lines: LineEntry[] } {
  const files: string[] = [];
  const indices = new Map<string, number>();
  const lines = sourceLines(module).flatMap(({ path, line, section, offset }) => {
    if (!(section instanceof Segment)) return [];
    const file = indices.get(path.toLowerCase()) ?? files.push(path) - 1;
    indices.set(path.toLowerCase(), file);
    return [{ file, line, segment: section, offset }];
  });
  return { files, lines };
}

/** A format's numbers for types. Integers are by their size in bytes. */
interface TypeCodes {
  readonly integers: Readonly<Partial<Record<number, number>>>;
  readonly float: number;
  readonly label: number;
}

interface LabelType {
  readonly code: number;
  /** 0 for a plain label. */
  readonly elementSize: number;
  /** More than 1 makes it an array. */
  readonly count: number;
}

/** `labels` are in the order of their definitions. Data gives its type to the last label at its start. */
export function typesOfLabels(
  labels: readonly ModuleSymbol[],
  { dataStatements }: Module,
  codes: TypeCodes,
): LabelType[] {
  let next = 0;
  return labels.map(({ site, anchor, value }, at) => {
    while (dataStatements[next]?.ordinal < site.ordinal) next++;
    const data = dataStatements.at(next);
    const isOwn = data && data.ordinal < (labels.at(at + 1)?.site.ordinal ?? Infinity);
    if (!isOwn || data.section !== anchor || data.offset !== value)
      return { code: codes.label, elementSize: 0, count: 1 };
    const { elementSize, isFloat, count } = data;
    const code = isFloat && elementSize === 4 ? codes.float : codes.integers[elementSize];
    return { code: code ?? codes.label, elementSize: code === undefined ? 0 : elementSize, count };
  });
}

export function producerOf({ reproducible }: WriteOptions): string {
  return reproducible ? "The Netwide Assembler" : "asmpad";
}
