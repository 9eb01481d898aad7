// The causes of errors that the parser cannot see: a pasted character, a misnamed file, a habit.

import { fromByteString } from "../source/byte-strings.ts";
import type { Diagnostic, Fix, Place } from "../source/diagnostic.ts";
import type { Origin } from "../source/origin.ts";
import { firstLineOf } from "../source/places.ts";
import type { SourceFile } from "../source/sources.ts";
import { asShown, codeOf, type Finding, LONGEST_EXAMINED, placeOfFinding, replacing } from "./code-text.ts";
import { findHabit } from "./habits.ts";
import { type FileSystem, findMisnamedFile } from "./missing-files.ts";
import { type Damage, looksPasted, mayHideCharacters, surveyDamage } from "./pasted-text.ts";

interface Cause {
  readonly place: Place;
  readonly message: string;
  readonly fix: Fix | undefined;
}

function causeAt({ path, line }: Origin, finding: Finding, fileFix?: Fix): Cause {
  const { message, replacement } = finding;
  const place = placeOfFinding(finding, fromByteString(path), line);
  return {
    place,
    message,
    fix: fileFix ?? (replacement === undefined ? undefined : replacing(place, replacement)),
  };
}

export class Causes {
  private readonly byLine = new Map<number, Cause | undefined>();
  private readonly damage = new Map<SourceFile, Damage>();
  private byWord: Map<string, Cause> | undefined;

  constructor(
    private readonly fileSystem: FileSystem,
    private readonly files: readonly SourceFile[],
  ) {}

  /** For a line that failed. */
  ofLine(origin: Origin): Cause | undefined {
    if (!this.byLine.has(origin.start)) this.byLine.set(origin.start, this.examine(origin));
    return this.byLine.get(origin.start);
  }

  /** For a word that some line has with a hidden character, which makes it another name there. */
  ofWord(word: string): Cause | undefined {
    return (this.byWord ??= this.indexWords()).get(word);
  }

  /** One for each file that has hidden characters, since its fix mends them all. */
  hiddenCharacterHints(): Diagnostic[] {
    return this.suspects().flatMap(({ hidden, fix }) =>
      hidden
        .slice(0, 1)
        .map(({ place, message }) => ({ severity: "hint", ...place, message, notes: [], fix })),
    );
  }

  private examine(origin: Origin): Cause | undefined {
    if (origin.line === 0 || origin.end - origin.start > LONGEST_EXAMINED) return undefined;
    const line = asShown(firstLineOf(origin));
    const code = codeOf(line);
    const damage = looksPasted(code) ? this.damageOf(origin.file) : undefined;
    const pasted = damage?.ofLine.get(origin.start);
    if (pasted) return causeAt(origin, pasted, damage?.fix);
    const finding =
      findMisnamedFile(line, fromByteString(origin.file.path), this.fileSystem) ?? findHabit(code.trimEnd());
    return finding && causeAt(origin, finding);
  }

  private indexWords(): Map<string, Cause> {
    const byWord = new Map<string, Cause>();
    for (const { hidden, fix } of this.suspects()) {
      for (const { place, name, words } of hidden) {
        const message = `line ${place.line} of ${place.file} has it with ${name}, which makes it another name`;
        for (const word of words) if (!byWord.has(word)) byWord.set(word, { place, message, fix });
      }
    }
    return byWord;
  }

  private suspects(): Damage[] {
    return this.files.filter(mayHideCharacters).map((file) => this.damageOf(file));
  }

  private damageOf(file: SourceFile): Damage {
    const damage = this.damage.get(file) ?? surveyDamage(file);
    this.damage.set(file, damage);
    return damage;
  }
}
