import type { Module, Section } from "../../object/module.ts";
import { DebugSection } from "./debug-section.ts";
import { numberFiles, sourceLines } from "./source-lines.ts";

export const enum StabType {
  Header = 0,
  Function = 0x24,
  Line = 0x44,
  SourceFile = 0x64,
  IncludedFile = 0x84,
}

export const STAB_SIZE = 12;

interface Stab {
  readonly type: StabType;
  readonly path?: string;
  readonly line?: number;
  readonly section?: Section;
  readonly offset?: number;
}

/** The `.stab` section, with a record for each line of code, and the `.stabstr` that holds its names. */
export function stabs(module: Module, isCode: (section: Section) => boolean): [DebugSection, DebugSection] {
  const lines = sourceLines(module).filter(({ section }) => section && isCode(section));
  const paths = [...numberFiles(lines).keys()];
  const strings = new DebugSection(".stabstr").u8(0);
  const names = new Map(paths.map((path) => [path, strings.text(path).length - path.length - 1]));
  let current = names.has(module.sourceName) ? module.sourceName : paths[0];
  const records: Stab[] = lines
    .slice(0, 1)
    .map(({ section }) => ({ type: StabType.SourceFile, path: current, section }));
  for (const { path, line, section, offset } of lines) {
    if (path !== current) records.push({ type: StabType.IncludedFile, path, section, offset });
    records.push({ type: StabType.Line, line, section, offset });
    current = path;
  }
  const out = new DebugSection(".stab");
  // The first record counts the others. With no code, that is the record that ends the file.
  if (lines.length > 0)
    out
      .u32(1)
      .u16(StabType.Header)
      .u16(records.length + 1)
      .u32(strings.length);
  records.push({ type: StabType.SourceFile, line: Number(lines.length === 0) });
  for (const { type, path, line = 0, section, offset } of records) {
    out
      .u32(path === undefined ? 0 : (names.get(path) ?? 0))
      .u16(type)
      .u16(line);
    if (section) out.address(4, section, offset);
    else out.u32(0);
  }
  return [out, strings];
}
