import type { OutputFormat } from "../../core/formats/format.ts";
import { complete, type Completion, type Completions, namesAt } from "../../core/language/completion.ts";
import { drawEncoding, type EncodingDiagram } from "../../core/language/encoding-diagram.ts";
import type { Block } from "../../core/language/explanations.ts";
import { NameIndex, type Renaming } from "../../core/language/name-index.ts";
import type { Occurrence } from "../../core/language/name-reader.ts";
import { linesOf, wordsOf } from "../../core/language/words.ts";
import type { BuildIndex } from "../build-index.ts";
import { editableText, isBinary } from "../file-text.ts";
import type { ProjectFiles } from "../project-files.ts";
import type { SourceLine } from "../protocol.ts";
import { explainWord } from "./hover.ts";
import { Instructions } from "./instructions.ts";

export interface Position extends SourceLine {
  readonly column: number;
}

interface Hover {
  readonly column: number;
  readonly endColumn: number;
  readonly blocks: readonly Block[];
}

export interface Found extends Occurrence {
  /** The line that it is on. */
  readonly preview: string;
}

interface Subject {
  readonly index: BuildIndex;
  readonly format: Pick<OutputFormat, "defaultBits">;
}

interface Texts {
  readonly files: ProjectFiles;
  readonly lines: ReadonlyMap<string, readonly string[]>;
  readonly names: NameIndex;
}

const MAX_PREVIEW = 120;
/** Of the instructions that one macro call makes. */
const MAX_DIAGRAMS = 8;

/** Names belong to the files that were assembled, together with the one that is asked about. */
function readTexts({ files, build }: BuildIndex, asked: string): Texts {
  const used = new Set([...build.files.map((file) => files.nameOfSource(file)), asked]);
  const lines = new Map<string, string[]>();
  for (const name of used) {
    const content = name === undefined ? undefined : files.read(name);
    if (name && content !== undefined && !isBinary(content)) lines.set(name, linesOf(editableText(content)));
  }
  return { files, lines, names: new NameIndex(lines) };
}

/** Answers the editor's questions about the last build. Nothing is computed until it is asked. */
export class LanguageService {
  private texts: Texts | undefined;
  private completing: (SourceLine & { readonly names: readonly Completion[] }) | undefined;

  constructor(private readonly subject: () => Subject | undefined) {}

  hover(position: Position): Hover | undefined {
    const subject = this.subject();
    const names = this.namesFor(position.file);
    const word = wordsOf(this.textOf(position)).find(
      ({ column, endColumn }) => column <= position.column && position.column <= endColumn,
    );
    if (!subject || !names || !word) return undefined;
    const { index, format } = subject;
    const instructions = new Instructions(index, format.defaultBits);
    const blocks = explainWord(
      { index, instructions, names, line: position, textOf: (line) => this.textOf(line) },
      word,
    );
    return blocks.length > 0 ? { column: word.column, endColumn: word.endColumn, blocks } : undefined;
  }

  /** The project's names are read once for each line that is typed, and not at each key. */
  complete({ file, line }: SourceLine, before: string): Completions | undefined {
    if (this.completing?.file !== file || this.completing.line !== line) {
      const names = this.namesFor(file);
      this.completing = names && { file, line, names: namesAt(names, file, line, before.length + 1) };
    }
    return this.completing && complete(before, this.completing.names);
  }

  /** For a new project, whose lines have nothing to do with those before. */
  forgetNames(): void {
    this.completing = undefined;
  }

  /** Of the name at a position: its definition first, then its other uses. */
  references({ file, line, column }: Position): Found[] {
    const names = this.namesFor(file);
    const key = names?.at(file, line, column)?.key;
    if (!names || key === undefined) return [];
    const all = names.referencesTo(key);
    // Modules that are linked together may each have their own label of one name.
    const definition =
      all.find((other) => other.file === file && other.defines === "label") ?? names.definitions.get(key);
    const uses = all.filter((other) => other !== definition);
    return (definition ? [definition, ...uses] : uses).map((occurrence) => this.withPreview(occurrence));
  }

  outline(file: string): Found[] {
    const definitions = [...(this.namesFor(file)?.definitions.values() ?? [])];
    return definitions.filter(({ text }) => !text.startsWith("%")).map((found) => this.withPreview(found));
  }

  rename({ file, line, column }: Position, text: string): Renaming {
    const names = this.namesFor(file);
    const key = names?.at(file, line, column)?.key;
    return names && key !== undefined
      ? names.rename(key, text)
      : { edits: [], problem: "there is no name here" };
  }

  encodings(line: SourceLine): EncodingDiagram[] {
    const subject = this.subject();
    if (!subject) return [];
    const instructions = new Instructions(subject.index, subject.format.defaultBits);
    const [own] = subject.index.entriesOfLines(line, 1);
    // A line in a macro's body has no entries of its own, and shows its first use.
    const entries = own.length > 0 ? own.slice(0, MAX_DIAGRAMS) : [subject.index.select(line).firstEntry];
    return entries
      .flatMap((entry) => (entry === undefined ? [] : (instructions.at(entry) ?? [])))
      .map(drawEncoding);
  }

  private namesFor(file: string): NameIndex | undefined {
    const index = this.subject()?.index;
    if (index?.files !== this.texts?.files || !this.texts?.lines.has(file))
      this.texts = index && readTexts(index, file);
    return this.texts?.names;
  }

  private textOf({ file, line }: SourceLine): string {
    return this.texts?.lines.get(file)?.[line - 1] ?? "";
  }

  private withPreview(occurrence: Occurrence): Found {
    return {
      ...occurrence,
      preview: this.textOf(occurrence).trim().slice(0, MAX_PREVIEW).replace(/\s+/g, " "),
    };
  }
}
