import type { Edit } from "../source/diagnostic.ts";
import { isReserved, NameReader, type Occurrence } from "./name-reader.ts";
import { isName } from "./words.ts";

export interface Renaming {
  readonly edits: readonly Edit[];
  /** Why there are no edits. */
  readonly problem?: string;
}

const MACRO_HEADER = /^\s*%(i?)(?:r?macro|x?define)\s+([^\s(;]+)/i;
const SIZE_SUFFIX = "_size";

function part(whole: Occurrence, from: number, to: number, key: string): Occurrence {
  const column = whole.column + from;
  return { ...whole, key, text: whole.text.slice(from, to), column, endColumn: column + to - from };
}

/** Every definition and use of a name, across files. */
export class NameIndex {
  readonly occurrences: readonly Occurrence[];
  /** The first of each name, in the order of the files. */
  readonly definitions = new Map<string, Occurrence>();
  /** Each macro's name, and in lower case too if it ignores case. */
  private readonly macros = new Map<string, string>();
  private readonly caseless = new Map<string, string>();

  constructor(files: ReadonlyMap<string, readonly string[]>) {
    for (const line of [...files.values()].flat()) {
      const [, ignoresCase, name] = MACRO_HEADER.exec(line) ?? [];
      if (name) this.macros.set(name, name);
      if (ignoresCase) this.caseless.set(name.toLowerCase(), name);
    }
    const written = [...files].flatMap(([file, lines]) => {
      const reader = new NameReader(file, (name) => this.macroNamed(name) !== undefined);
      return lines.flatMap((text, at) => reader.read(text, at + 1));
    });
    for (const occurrence of written) this.define(occurrence);
    this.occurrences = written.flatMap((occurrence) => this.resolve(occurrence));
  }

  at(file: string, line: number, column: number): Occurrence | undefined {
    return this.occurrences.findLast(
      (other) =>
        other.line === line && other.file === file && other.column <= column && column <= other.endColumn,
    );
  }

  referencesTo(key: string): Occurrence[] {
    return this.occurrences.filter((other) => other.key === key);
  }

  /** The label that a local name on this line belongs to. */
  baseAt(file: string, line: number): string {
    const isBase = ({ defines, text }: Occurrence): boolean =>
      (defines === "label" || defines === "structure") && !/^[.%]/.test(text);
    return (
      this.occurrences.findLast((other) => other.file === file && other.line <= line && isBase(other))
        ?.text ?? ""
    );
  }

  rename(key: string, text: string): Renaming {
    const definition = this.definitions.get(key);
    const problem = definition ? this.renameProblem(definition, text) : "that name is not defined here";
    if (problem) return { edits: [], problem };
    const edits = this.referencesTo(key).map(({ file, line, column, endColumn }) => ({
      file,
      line,
      column,
      endColumn,
      text,
    }));
    return { edits };
  }

  private renameProblem({ key, text: old }: Occurrence, text: string): string | undefined {
    if (!isName(text)) return `'${text}' is not a name`;
    if (isReserved(text)) return `'${text}' is a reserved word`;
    const markOf = (name: string): string => /^(?:%%|%\$+|\.*)/.exec(name)?.[0] ?? "";
    if (markOf(old) !== markOf(text)) {
      return markOf(old)
        ? `the name must still start with '${markOf(old)}'`
        : `'${markOf(text)}' would change its scope`;
    }
    const newKey = old.startsWith("%%") ? text + key.slice(old.length) : key.slice(0, -old.length) + text;
    const isTaken = newKey !== key && (this.definitions.has(newKey) || this.macroNamed(text));
    return isTaken ? `'${text}' is already defined` : undefined;
  }

  private macroNamed(name: string): string | undefined {
    return this.macros.get(name) ?? this.caseless.get(name.toLowerCase());
  }

  private define(occurrence: Occurrence): void {
    const known = this.definitions.get(occurrence.key);
    if (occurrence.defines && (!known || known.defines === "extern"))
      this.definitions.set(occurrence.key, occurrence);
  }

  /** Splits `main.loop` and `point_size` into the names that they are made of. */
  private resolve(occurrence: Occurrence): Occurrence | Occurrence[] {
    const { key, text } = occurrence;
    const definition = this.definitions.get(key);
    if (definition?.text.startsWith(".") && !text.startsWith(".")) {
      const split = text.length - definition.text.length;
      return [part(occurrence, 0, split, text.slice(0, split)), part(occurrence, split, text.length, key)];
    }
    if (definition) return occurrence;
    const stem = text.slice(0, -SIZE_SUFFIX.length);
    if (text.endsWith(SIZE_SUFFIX) && this.definitions.get(stem)?.defines === "structure") {
      return part(occurrence, 0, stem.length, stem);
    }
    const macro = this.macroNamed(text);
    return macro === undefined ? [] : { ...occurrence, key: macro };
  }
}
