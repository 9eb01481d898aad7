import type { Build } from "../core/build.ts";
import { ByteKind } from "../core/reference/byte-kind.ts";
import type { Origin } from "../core/source/origin.ts";
import type { SourceFile } from "../core/source/sources.ts";
import { matchExpandedLines } from "./expansion.ts";
import type { ProjectFiles } from "./project-files.ts";
import type { SourceLine } from "./protocol.ts";
import { lastAtMost } from "./search.ts";

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

function findLineStarts({ text, base }: SourceFile): number[] {
  const starts = [base];
  if (!text.includes("\r")) {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(base + at + 1);
    return starts;
  }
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
  readonly file: string | undefined;
  readonly firstEntry: number | undefined;
  has(entry: number): boolean;
  /** Whether it made this line of the expanded source. */
  made(origin: Origin): boolean;
}

export interface ByteRun {
  readonly kind: ByteKind;
  readonly values: number[];
}

/**
 * Lookups between a build's bytes and the project's lines, each prepared on first use. Lines are
 * found by position, because `%line` can change the numbers that origins report.
 */
export class BuildIndex {
  private readonly lineStarts = new Map<SourceFile, number[]>();
  /** By path, since the expanded lines have their own copies of the files. */
  private readonly names = new Map<string, string | undefined>();
  private expandedLineIndices: Int32Array | undefined;
  private entriesBySection: number[][] | undefined;

  constructor(
    readonly build: Build,
    readonly files: ProjectFiles,
  ) {
    for (const file of build.files) this.names.set(file.path, files.nameOfSource(file));
  }

  /** False for the text of the standard macros. */
  isInProject(file: SourceFile): boolean {
    return this.names.get(file.path) !== undefined;
  }

  lineAt(file: SourceFile, position: number): SourceLine | undefined {
    const name = this.names.get(file.path);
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
    const { spans } = this.build;
    const position = cursor && this.startsOfNamed(cursor.file).at(cursor.line - 1);
    // The modules that include a file each have their own positions for it.
    const offset = cursor && (position ?? NaN) - this.startsOfNamed(cursor.file)[0];
    const made = (line: Origin): boolean => {
      for (let origin: Origin | undefined = line; origin && offset !== undefined; origin = origin.caller) {
        const at = origin.file.base + offset;
        if (origin.start <= at && at <= origin.end && this.names.get(origin.file.path) === cursor?.file)
          return true;
      }
      return false;
    };
    const has = (entry: number): boolean => made(spans.origin(entry));
    let entry = position === undefined ? spans.count : 0;
    while (entry < spans.count && !has(entry)) entry++;
    return { file: cursor?.file, firstEntry: entry < spans.count ? entry : undefined, has, made };
  }

  /** For each of some lines, the entries that it made, itself or by calling macros. */
  entriesOfLines({ file, line }: SourceLine, count: number): number[][] {
    const { spans } = this.build;
    const entries = Array.from({ length: count }, (): number[] => []);
    const starts = this.startsOfNamed(file).slice(line - 1, line - 1 + count);
    const last = starts.at(-1) ?? -1;
    for (let entry = 0; entry < spans.count; entry++) {
      const { start, end, file: source } = spans.origin(entry).outermost;
      if (start <= last && end >= starts[0] && this.names.get(source.path) === file) {
        entries[
          Math.max(
            0,
            lastAtMost(starts.length, (at) => starts[at], start),
          )
        ].push(entry);
      }
    }
    return entries;
  }

  /** An index into the build's expanded lines, which the first call computes. */
  expandedLineOf(entry: number): number | undefined {
    this.expandedLineIndices ??= matchExpandedLines(this.build);
    const index = this.expandedLineIndices[entry];
    return index < 0 ? undefined : index;
  }

  /** Some of an entry's bytes, grouped by kind. */
  runsOf(entry: number, skipped: number, length: number): ByteRun[] {
    const { spans, sections, output } = this.build;
    const { kinds, fileOffset = 0 } = sections[spans.section(entry)];
    const start = spans.offset(entry) + skipped;
    const runs: ByteRun[] = [];
    output.subarray(fileOffset + start, fileOffset + start + length).forEach((value, at) => {
      const kind: ByteKind = kinds[start + at] ?? ByteKind.Data;
      const last = runs.at(-1);
      if (last?.kind === kind) last.values.push(value);
      else runs.push({ kind, values: [value] });
    });
    return runs;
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

  private startsOfNamed(name: string): number[] {
    const file = this.build.files.find((candidate) => this.names.get(candidate.path) === name);
    return file ? this.startsOf(file) : [];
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
