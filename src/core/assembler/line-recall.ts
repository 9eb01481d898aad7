import type { Name } from "../preprocessor/names.ts";
import type { Preprocessor } from "../preprocessor/preprocessor.ts";
import { type Token, TokenKind } from "../preprocessor/token.ts";
import type { Origin } from "../source/origin.ts";
import type { Mode } from "../x86/mode.ts";
import { type KnownLines, UNKNOWN } from "./known-lines.ts";
import type { AssemblyState } from "./state.ts";

const LONGEST_LINE = 200;

/** Uses the known lines in one reading of the source, and adds to them. */
export class LineRecall {
  private mode: Mode | undefined = undefined;
  private setting = 0;
  /** The known words, as this assembly names them. */
  private readonly wordNames: Name[];

  constructor(
    private readonly known: KnownLines,
    private readonly state: AssemblyState,
    private readonly preprocessor: Preprocessor,
  ) {
    this.wordNames = known.words.texts.map((word) => state.names.intern(word));
  }

  /** Places a line of a file, if it is known. */
  place(origin: Origin): boolean {
    const { known, wordNames, preprocessor } = this;
    const { position, settings, program } = this.state;
    if (!position.section?.holdsBytes || origin.end - origin.start > LONGEST_LINE) return false;
    const line = known.find(this.currentSetting(), origin);
    if (line === UNKNOWN) return false;
    for (let index = known.wordCount(line) - 1; index >= 0; index--)
      if (preprocessor.isMacro(wordNames[known.word(line, index)])) return false;
    settings.useMode();
    const length = known.byteLength(line);
    program.fixed.copy(program.claimFixed(origin, length), known.bytes, known.bytesAt(line), length);
    position.offset += length;
    return true;
  }

  /** Takes note of the line in hand, which made the last `length` fixed bytes and depends on nothing else. */
  learn(tokens: readonly Token[], length: number): void {
    const { known } = this;
    const { log, program } = this.state;
    const { origin } = log;
    if (!origin || origin.end - origin.start > LONGEST_LINE || !this.preprocessor.isAsWritten(tokens)) return;
    const setting = this.currentSetting();
    if (known.find(setting, origin) !== UNKNOWN) return;
    const words: number[] = [];
    for (const { kind, name } of tokens) {
      if (kind !== TokenKind.Identifier) continue;
      const word = known.words.numberOf(name.folded.text);
      this.wordNames[word] = name.folded;
      words.push(word);
    }
    const line = known.add(setting, origin, words, length);
    known.bytes.copy(known.bytesAt(line), program.fixed, program.fixedLength - length, length);
  }

  private currentSetting(): number {
    const { settings, limits } = this.state;
    if (settings.mode !== this.mode) {
      this.mode = settings.mode;
      this.setting = this.known.settings.numberOf(JSON.stringify([this.mode, limits.expressionTerms]));
    }
    return this.setting;
  }
}
