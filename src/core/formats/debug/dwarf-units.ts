// Reads the headers of DWARF's units, and the values in them. Versions 2 to 5.

import type { ElfFile } from "../elf/reader.ts";
import { DebugCursor } from "./debug-cursor.ts";
import { Attribute, Form } from "./dwarf-constants.ts";

export interface Unit {
  readonly start: number;
  readonly end: number;
  readonly version: number;
  readonly offsetSize: number;
  addressSize: number;
}

/** The forms of value that have a fixed size, by that size. */
const FIXED_FORMS: Readonly<Record<number, readonly number[]>> = {
  0: [0x19, Form.Implicit],
  1: [0x0b, 0x0c, 0x11, 0x25, 0x29],
  2: [Form.Data2, 0x12, 0x26, 0x2a],
  3: [0x27, 0x2b],
  4: [Form.Data4, 0x13, 0x1c, 0x28, 0x2c],
  8: [0x07, 0x14, 0x20, 0x24],
  16: [0x1e],
};
const VARYING_FORMS = [0x0d, 0x0f, 0x15, 0x1a, 0x1b, 0x22, 0x23];
const LONG_LENGTH = 0xffff_ffff;

/** Leaves the cursor after the version of each unit. */
export function* unitsIn(cursor: DebugCursor): Iterable<Unit> {
  for (let start = 0; start < cursor.size;) {
    cursor.at = start;
    const short = cursor.number(4);
    const length = short === LONG_LENGTH ? cursor.number(8) : short;
    cursor.at = cursor.skip(length);
    const end = cursor.at + length;
    const version = length > 0 ? cursor.number(2) : undefined;
    if (version !== undefined && (version < 2 || version > 5))
      cursor.fail(`has version ${version}, which is not supported`);
    if (version) yield { start, end, version, offsetSize: short === LONG_LENGTH ? 8 : 4, addressSize: 0 };
    start = end;
  }
}

export class DwarfValues {
  private readonly strings: DebugCursor;
  private readonly lineStrings: DebugCursor;

  constructor(private readonly file: ElfFile) {
    this.strings = new DebugCursor(file, ".debug_str");
    this.lineStrings = new DebugCursor(file, ".debug_line_str");
  }

  read(cursor: DebugCursor, form: number, { addressSize, offsetSize }: Unit): string | number {
    if (form === Form.String) return cursor.text();
    if (form === Form.StringOffset) return this.strings.textAt(cursor.number(offsetSize));
    if (form === Form.LineStringOffset) return this.lineStrings.textAt(cursor.number(offsetSize));
    if (form === Form.SectionOffset) return cursor.number(offsetSize);
    if (form === Form.Address) return cursor.number(addressSize);
    if (VARYING_FORMS.includes(form)) return cursor.varying();
    const size = Number(Object.entries(FIXED_FORMS).find(([, forms]) => forms.includes(form))?.[0] ?? -1);
    if (size < 0) cursor.fail(`has a value of form ${form}, which is not supported`);
    return size > 8 ? cursor.skip(size) : cursor.number(size);
  }

  /** The folder that each compilation unit was made in, by the offset of its line table. */
  directories(): Map<unknown, string> {
    const info = new DebugCursor(this.file, ".debug_info");
    const abbreviations = new DebugCursor(this.file, ".debug_abbrev");
    const directories = new Map<unknown, string>();
    for (const unit of unitsIn(info)) {
      // From version 5, the line table names the folder itself.
      if (unit.version >= 5) continue;
      abbreviations.at = info.number(unit.offsetSize);
      unit.addressSize = info.number(1);
      const forms = findAbbreviation(abbreviations, info.varying());
      const values = new Map(forms.map(([attribute, form]) => [attribute, this.read(info, form, unit)]));
      directories.set(values.get(Attribute.LineProgram), String(values.get(Attribute.Directory) ?? ""));
    }
    return directories;
  }
}

/** The attributes of the entries that have this code, with their forms. */
function findAbbreviation(cursor: DebugCursor, wanted: number): [number, number][] {
  for (let code; (code = cursor.varying()) !== 0;) {
    cursor.varying();
    cursor.skip(1);
    const pairs: [number, number][] = [];
    for (let attribute, form; (attribute = cursor.varying()) + (form = cursor.varying()) > 0;) {
      if (form === Form.Implicit) cursor.varying();
      pairs.push([attribute, form]);
    }
    if (code === wanted) return pairs;
  }
  return cursor.fail(`lacks abbreviation ${wanted}`);
}
