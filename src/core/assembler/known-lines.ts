// From one keystroke to the next, nearly all lines stay as they are. Most of them are instructions whose
// bytes follow from their text and the mode alone, and those need not even be scanned again.

import type { Preprocessor } from "../preprocessor/preprocessor.ts";
import { type Token, TokenKind } from "../preprocessor/token.ts";
import type { Origin } from "../source/origin.ts";
import type { Mode } from "../x86/mode.ts";
import { ByteBuffer } from "./byte-buffer.ts";
import type { AssemblyState } from "./state.ts";

interface KnownLine {
  /** Its identifiers, in lower case. It means something else while any of them is a macro. */
  readonly words: readonly string[];
  /** Where its bytes are among the store's. */
  readonly at: number;
  readonly length: number;
}

/** About 50 MB. */
const MOST_LINES = 200_000;
const LONGEST_LINE = 200;

/** What outlasts an assembly. With it or without, an assembly has the same result. */
export class KnownLines {
  readonly bytes = new ByteBuffer(1024, true);
  private readonly tables = new Map<string, Map<string, KnownLine>>();
  private count = 0;
  private byteCount = 0;

  /** The lines that were assembled in one setting, by their text. */
  tableFor(setting: string): Map<string, KnownLine> {
    const table = this.tables.get(setting) ?? new Map();
    this.tables.set(setting, table);
    return table;
  }

  /** Gives the place for the bytes of one more line. When it is full, it forgets all the others. */
  claim(length: number): number {
    if (++this.count > MOST_LINES) {
      for (const table of this.tables.values()) table.clear();
      this.count = 1;
      this.byteCount = 0;
    }
    this.byteCount += length;
    return this.byteCount - length;
  }
}

/** A slice would keep the whole text of its file alive. */
function detached(text: string): string {
  return ` ${text}`.slice(1);
}

function textOf({ file, start, end }: Origin): string {
  return file.text.slice(start - file.base, end - file.base);
}

/** Uses the known lines in one reading of the source, and adds to them. */
export class LineRecall {
  private mode: Mode | undefined = undefined;
  private table = new Map<string, KnownLine>();

  constructor(
    private readonly known: KnownLines,
    private readonly state: AssemblyState,
    private readonly preprocessor: Preprocessor,
  ) {}

  /** Places a line of a file, if it is known. */
  place(origin: Origin): boolean {
    const { position, settings, program, names } = this.state;
    if (!position.section?.holdsBytes || origin.end - origin.start > LONGEST_LINE) return false;
    const line = this.currentTable().get(textOf(origin));
    if (!line) return false;
    for (const word of line.words) if (this.preprocessor.isMacro(names.intern(word))) return false;
    settings.useMode();
    program.fixed.copy(program.claimFixed(origin, line.length), this.known.bytes, line.at, line.length);
    position.offset += line.length;
    return true;
  }

  /** Takes note of the line in hand, which made the last `length` fixed bytes and depends on nothing else. */
  learn(tokens: readonly Token[], length: number): void {
    const { log, program } = this.state;
    const { origin } = log;
    if (!origin || origin.end - origin.start > LONGEST_LINE || !this.preprocessor.isAsWritten(tokens)) return;
    const text = textOf(origin);
    const table = this.currentTable();
    if (table.has(text)) return;
    const words = tokens
      .filter(({ kind }) => kind === TokenKind.Identifier)
      .map(({ name }) => detached(name.folded.text));
    const at = this.known.claim(length);
    this.known.bytes.copy(at, program.fixed, program.fixedLength - length, length);
    table.set(detached(text), { words, at, length });
  }

  private currentTable(): Map<string, KnownLine> {
    const { settings, limits } = this.state;
    if (settings.mode !== this.mode) {
      this.mode = settings.mode;
      this.table = this.known.tableFor(JSON.stringify([this.mode, limits.expressionTerms]));
    }
    return this.table;
  }
}
