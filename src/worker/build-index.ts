import type { Build } from "../core/build.ts";
import type { ByteKind } from "../core/reference/byte-kind.ts";
import type { Origin } from "../core/source/origin.ts";
import { fromByteString } from "../core/source/byte-strings.ts";
import type { SourceFile } from "../core/source/sources.ts";
import type { ProjectFiles } from "./project-files.ts";
import type { SourceLine } from "./protocol.ts";
import { lastAtMost } from "./search.ts";

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

function findLineStarts({ text, base }: SourceFile): number[] {
  const starts = [base];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === LINE_FEED || (code === CARRIAGE_RETURN && text.charCodeAt(at + 1) !== LINE_FEED)) {
      starts.push(base + at + 1);
    }
  }
  return starts;
}

/** The entries of the span map that one line made: itself, or through the macros that it calls. */
export interface Selection {
  readonly firstEntry: number | undefined;
  has(entry: number): boolean;
}

/**
 * Lookups between a build's bytes and the project's lines, each prepared on first use. Lines are
 * found by position, because `%line` can change the numbers that origins report.
 */
export class BuildIndex {
  private readonly lineStarts = new Map<SourceFile, number[]>();
  private readonly names = new Map<SourceFile, string | undefined>();
  private entriesBySection: number[][] | undefined;

  constructor(
    readonly build: Build,
    readonly files: ProjectFiles,
  ) {
    for (const file of build.files) this.names.set(file, files.nameOf(fromByteString(file.path)));
  }

  /** False for the text of the standard macros. */
  isInProject(file: SourceFile): boolean {
    return this.names.get(file) !== undefined;
  }

  lineAt(file: SourceFile, position: number): SourceLine | undefined {
    const name = this.names.get(file);
    if (name === undefined) return undefined;
    const starts = this.startsOf(file);
    return { file: name, line: lastAtMost(starts.length, (index) => starts[index], position) + 1 };
  }

  /** The line, outside any macro, that made an entry. */
  lineOfEntry(entry: number): SourceLine | undefined {
    const { file, start } = this.build.spans.origin(entry).outermost;
    return this.lineAt(file, start);
  }

  select(cursor: SourceLine | undefined): Selection {
    const { spans, files } = this.build;
    const file = cursor && files.find((candidate) => this.names.get(candidate) === cursor.file);
    const position = cursor && file && this.startsOf(file).at(cursor.line - 1);
    if (position === undefined) return { firstEntry: undefined, has: () => false };
    const has = (entry: number): boolean => {
      for (let origin: Origin | undefined = spans.origin(entry); origin; origin = origin.caller) {
        if (origin.start <= position && position <= origin.end) return true;
      }
      return false;
    };
    let entry = 0;
    while (entry < spans.count && !has(entry)) entry++;
    return { firstEntry: entry < spans.count ? entry : undefined, has };
  }

  /** A byte of the output has neither if it is outside the sections, as headers and tables are. */
  describeByte(fileOffset: number): { kind?: ByteKind; entry?: number } {
    const { sections } = this.build;
    const section = sections.findIndex(
      ({ fileOffset: start, size }) =>
        start !== undefined && start <= fileOffset && fileOffset < start + size,
    );
    if (section < 0) return {};
    const offset = fileOffset - (sections[section].fileOffset ?? 0);
    return { kind: sections[section].kinds[offset], entry: this.entryAt(section, offset) };
  }

  /** Undefined if the entry only reserves space. */
  fileOffsetOf(entry: number): number | undefined {
    const { spans, sections } = this.build;
    const start = sections[spans.section(entry)].fileOffset;
    return start === undefined ? undefined : start + spans.offset(entry);
  }

  private entryAt(section: number, offset: number): number | undefined {
    const { spans } = this.build;
    const entries = this.entriesOf(section);
    const index = lastAtMost(entries.length, (at) => spans.offset(entries[at]), offset);
    if (index < 0) return undefined;
    const entry = entries[index];
    return offset < spans.offset(entry) + spans.size(entry) ? entry : undefined;
  }

  private startsOf(file: SourceFile): number[] {
    const starts = this.lineStarts.get(file) ?? findLineStarts(file);
    this.lineStarts.set(file, starts);
    return starts;
  }

  private entriesOf(section: number): number[] {
    if (!this.entriesBySection) {
      const { spans, sections } = this.build;
      this.entriesBySection = sections.map(() => []);
      for (let entry = 0; entry < spans.count; entry++) {
        this.entriesBySection[spans.section(entry)].push(entry);
      }
    }
    return this.entriesBySection[section];
  }
}
