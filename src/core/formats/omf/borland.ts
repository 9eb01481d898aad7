// Debug information for Turbo Debugger. Apart from line numbers, it is all in comment records.

import type { Module, ModuleSymbol } from "../../object/module.ts";
import { low32 } from "../../source/integer.ts";
import { type LineEntry, lineNumbers, typesOfLabels } from "../segmented/debugging.ts";
import { Segment } from "../segmented/segments.ts";
import type { OmfModule } from "./model.ts";
import { doubleWord, type RecordFile, RecordKind, RecordList, runsOf, word } from "./records.ts";

const enum Comment {
  Type = 0xc0e3,
  Symbols = 0xc0e6,
  SourceFile = 0xc0e8,
  Language = 0xc0ea,
}

const ASSEMBLY_LANGUAGE = 4;
const ARRAY = 0x1a;
const FIRST_TYPE = 0x18;
/** Each has a size, a kind and that kind's details: a far pointer, two labels, four procedures. */
const FIXED_TYPES = [
  [6, 0, 0x2a],
  [0, 0, 0x24, 0],
  [0, 0, 0x24, 1],
  ...[0, 4, 1, 5].map((convention) => [0, 0, 0x23, 0, convention, 0]),
];
const TYPE_CODES = { integers: { 1: 8, 2: 10, 4: 12, 8: 15, 10: 16 }, float: 14, label: FIRST_TYPE + 1 };

export function writeBorlandRecords(file: RecordFile, module: OmfModule, source: Module): void {
  file.comment(Comment.Language, ASSEMBLY_LANGUAGE, 0);
  const types = writeTypes(file, module.labels, source);
  const { files, lines } = lineNumbers(source);
  files.forEach((path, index) => {
    file.comment(Comment.SourceFile, 0, ...file.nameField(path), ...doubleWord(0));
    writeLines(
      file,
      module,
      lines.filter((line) => line.file === index),
    );
  });
  writeLabels(file, module, types);
}

/** Gives the number of each label's type. */
function writeTypes(
  file: RecordFile,
  labels: readonly ModuleSymbol[],
  source: Module,
): Map<ModuleSymbol, number> {
  const definitions = [...FIXED_TYPES];
  const types = new Map<ModuleSymbol, number>();
  for (const [at, { code, elementSize, count }] of typesOfLabels(labels, source, TYPE_CODES).entries()) {
    types.set(labels[at], count > 1 ? FIRST_TYPE + definitions.length : code);
    if (count > 1) definitions.push([...word(elementSize * count), ARRAY, code]);
  }
  definitions.forEach((body, at) => file.comment(Comment.Type, ...word(FIRST_TYPE + at), ...body));
  return types;
}

function writeLines(file: RecordFile, module: OmfModule, lines: readonly LineEntry[]): void {
  for (const [segment, run] of runsOf(lines, (line) => line.segment)) {
    const list = new RecordList(file, RecordKind.LineNumbers, module.baseFields(segment));
    for (const { line, offset } of run) list.addWithOffset(word(line), offset);
    list.flush();
  }
}

function writeLabels(file: RecordFile, module: OmfModule, types: ReadonlyMap<ModuleSymbol, number>): void {
  const list = new RecordList(file, RecordKind.Comment, word(Comment.Symbols).reverse());
  const add = ({ anchor, value }: ModuleSymbol, name: string, type = TYPE_CODES.label): void => {
    if (anchor instanceof Segment)
      list.addWithOffset(
        [...file.nameField(name), ...word(type), ...module.baseFields(anchor)],
        low32(value),
      );
  };
  const indexOf = ({ anchor }: ModuleSymbol): number => (anchor as Segment).index;
  if (module.start) add(module.start, "start_of_program");
  for (const label of module.labels.toSorted((a, b) => indexOf(a) - indexOf(b)))
    add(label, label.name, types.get(label));
  list.flush();
}
