import { DIRECTIVES } from "../reference/directives.ts";
import type { Place } from "../source/diagnostic.ts";
import { classifyWord, NOT_A_KEYWORD } from "../syntax/keywords.ts";
import { findMnemonic } from "../x86/mnemonics.ts";
import { findPrefix } from "../x86/prefixes.ts";
import { findRegister } from "../x86/registers.ts";
import { type Word, wordsOf } from "./words.ts";

export type NameKind = "label" | "constant" | "structure" | "macro" | "define" | "extern";

export interface Occurrence extends Place {
  /** What it refers to: `main.loop` for `.loop` under `main`. */
  readonly key: string;
  /** As written. */
  readonly text: string;
  /** What it defines, if it is a definition. */
  readonly defines: NameKind | undefined;
}

const DEFINERS: readonly (readonly [RegExp, NameKind])[] = [
  [/^%i?r?macro$/, "macro"],
  [/^%i?(x?define|assign|defstr|deftok|defalias|strlen|substr|strcat)$/, "define"],
  [/^struc$/, "structure"],
  [/^(extern|common)$/, "extern"],
];

const DATA = /^(d[bwdqtoyz]|res[bwdqtoyz]|times|incbin|istruc)$/i;

function isStatement(word: string): boolean {
  return DATA.test(word) || findMnemonic(word.toLowerCase()) !== undefined;
}

/** Of the mnemonic, directive or macro, which prefixes may come before. */
function statementIndex(words: readonly Word[], afterLabel: number): number {
  let at = afterLabel;
  while (at < words.length && findPrefix(words[at].text.toLowerCase())) at++;
  return at;
}

/** As in `global table:data` and `zmm0{z}`, where a label of that name is not meant. */
function isAttribute(line: string, { text, column, endColumn }: Word): boolean {
  const before = line[column - 2];
  if (before === "{") return /^(z|sae)$/i.test(text) && line[endColumn - 1] === "}";
  return before === ":" && /^\s*\[?\s*(global|extern|common|static)\s/i.test(line);
}

export function isReserved(text: string): boolean {
  const lower = text.toLowerCase();
  return DIRECTIVES.has(lower) || classifyWord(lower) !== NOT_A_KEYWORD;
}

/** Finds the names in one file's lines, in order, from their text alone: a source with errors has them too. */
export class NameReader {
  /** The label that local ones belong to. */
  private base = "";
  /** Sets the `%%` labels of one macro apart from those of others. */
  private macroScope = "";
  /** The one that `istruc` last named. */
  private structure = "";

  constructor(
    private readonly file: string,
    private readonly isMacro: (name: string) => boolean,
  ) {}

  read(text: string, line: number): Occurrence[] {
    const words = wordsOf(text).filter((word) => !isAttribute(text, word));
    const first = words.at(0)?.text.toLowerCase();
    if (first === undefined || first === "section" || first === "segment") return [];
    const declared = DEFINERS.find(([pattern]) => pattern.test(first))?.[1];
    if (declared === "macro") this.macroScope = ` ${line} ${this.file}`;
    const kinds = words.map((_, at) => {
      if (declared) return at === 1 || (at > 1 && first === "extern") ? declared : undefined;
      return at === 0 ? this.labelKind(text, words) : undefined;
    });
    const statement = statementIndex(words, kinds[0] === undefined ? 0 : 1);
    const keyword = words.at(statement)?.text.toLowerCase();
    if (keyword === "istruc") this.structure = words.at(statement + 1)?.text ?? "";
    return words.flatMap(({ text, kind, column, endColumn }, at) => {
      // A label can be called `loop` or `add`, and the instruction is then still not a use of it.
      if (kind !== "name" || (at === statement && isReserved(text) && !this.isMacro(text))) return [];
      const defines = kinds[at];
      if ((defines === "label" || defines === "structure") && !/^[.%]/.test(text)) this.base = text;
      const key = this.keyOf(text, keyword === "at" && at === statement + 1 ? this.structure : this.base);
      return { file: this.file, line, column, endColumn, text, key, defines };
    });
  }

  private keyOf(text: string, base: string): string {
    if (text.startsWith("%%")) return text + this.macroScope;
    return /^\.(?!\.)/.test(text) ? base + text : text;
  }

  private labelKind(line: string, [first, second]: readonly Word[]): NameKind | undefined {
    if (first.kind !== "name" || line.search(/\S/) !== first.column - 1) return undefined;
    if (second?.text.toLowerCase() === "equ") return "constant";
    if (line[first.endColumn - 1] === ":")
      return findRegister(first.text.toLowerCase()) ? undefined : "label";
    if (isReserved(first.text) || this.isMacro(first.text)) return undefined;
    // An unknown word before anything else is a misspelt instruction.
    return !second || isStatement(second.text) || this.isMacro(second.text) ? "label" : undefined;
  }
}
