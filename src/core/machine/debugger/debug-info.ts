import type { Build } from "../../build.ts";
import { ByteKind } from "../../reference/byte-kind.ts";
import { fromByteString } from "../../source/byte-strings.ts";
import type { Place } from "../../source/diagnostic.ts";
import type { Origin } from "../../source/origin.ts";
import { placeOf } from "../../source/places.ts";

/** One use of a source line: a line of a macro has one for each call. */
export interface LineUse extends Place {
  /** The line that called `macro`, in whose body this one is. */
  readonly caller: LineUse | undefined;
  readonly macro: string | undefined;
}

export interface Extent {
  readonly address: number;
  readonly size: number;
}

export interface Statement extends Extent {
  readonly use: LineUse;
  readonly isCode: boolean;
}

export interface Label {
  readonly name: string;
  readonly address: number;
}

/** What the debugger needs of a build, as plain data that can be posted to another worker. */
export interface DebugInfo {
  readonly statements: readonly Statement[];
  readonly labels: readonly Label[];
  readonly sections: readonly (Extent & { readonly name: string })[];
  /** The address that the source gives to the file's first byte, if it is a flat binary. */
  readonly origin: number | undefined;
}

/** Posting a longer chain of macro calls could overflow the stack. */
const DEEPEST_MACRO = 32;

export function debugInfoOf({ sections, spans, symbols }: Build): DebugInfo {
  const uses = new Map<Origin, LineUse>();
  const statements = Array.from({ length: spans.count }, (_, entry): Statement => {
    const { address, kinds } = sections[spans.section(entry)];
    const offset = spans.offset(entry);
    return {
      address: Number(address) + offset,
      size: spans.size(entry),
      use: useOf(spans.origin(entry), uses),
      isCode: offset < kinds.length && kinds[offset] !== ByteKind.Data,
    };
  });
  const first = sections.find(({ fileOffset, size }) => fileOffset === 0 && size > 0);
  return {
    statements,
    labels: symbols.flatMap(({ name, section, value }) =>
      section === undefined ? [] : [{ name, address: Number(sections[section].address) + Number(value) }],
    ),
    sections: sections.map(({ name, address, size }) => ({ name, address: Number(address), size })),
    origin: first && Number(first.address),
  };
}

/** Leaves out the lines of built-in macros, and the lines that only start a `%rep`. */
function useOf(origin: Origin, known: Map<Origin, LineUse>): LineUse {
  const levels: { line: Origin; macro: string | undefined }[] = [];
  let line: Origin | undefined;
  for (let at: Origin | undefined = origin; at; at = at.caller) {
    line ??= at;
    if (at.caller && at.macroName === undefined) continue;
    if (!at.caller || !line.file.path.startsWith("<")) levels.push({ line, macro: at.macroName });
    line = undefined;
  }
  const [outermost, ...inner] = levels.reverse().slice(0, DEEPEST_MACRO);
  const use = (caller: LineUse | undefined, level: typeof outermost): LineUse => {
    const macro = caller && fromByteString(level.macro ?? "");
    const found = known.get(level.line) ?? { ...placeOf(level.line, undefined), caller, macro };
    known.set(level.line, found);
    return found;
  };
  return inner.reduce(use, use(undefined, outermost));
}
