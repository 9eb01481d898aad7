import { DIRECTIVES } from "../reference/directives.ts";
import { summariseInstruction } from "../reference/instructions/summaries.ts";
import { allMnemonicNames } from "../x86/mnemonics.ts";
import { allRegisters } from "../x86/registers.ts";
import type { NameIndex } from "./name-index.ts";
import type { NameKind } from "./name-reader.ts";
import { wordsOf } from "./words.ts";

export interface Completion {
  readonly text: string;
  readonly kind: NameKind | "mnemonic" | "register" | "directive";
  readonly detail?: string;
}

export interface Completions {
  /** How many characters before the cursor they replace. */
  readonly typed: number;
  readonly items: readonly Completion[];
}

const MAX_ITEMS = 60;
const TYPED = /(?:%%?|%\$+)?[\w$#@~.?\u0080-\uffff]*$/;
const OPERAND_WORD = /^(byte|.?word|rel|abs|short|near|far|strict|wrt)$/;
/** What can stand before a statement: a label, prefixes, or `times` with its count. */
const BEFORE_STATEMENT = /^\s*(?:[^\s:;]+:\s*)?(?:(?:lock|rep\w{0,2}|times\s+\S+)\s+)*$/i;

/** The project's names, as they can be written at a place. The word that is being typed there is not one. */
export function namesAt(names: NameIndex, file: string, line: number, column: number): Completion[] {
  const base = names.baseAt(file, line);
  const unfinished = names.at(file, line, column);
  return [...names.definitions.values()].flatMap((definition) => {
    const { key, text, defines: kind = "label" } = definition;
    if (definition === unfinished) return [];
    const spellings = text.startsWith("%") ? [text] : base && key === base + text ? [text, key] : [key];
    return spellings.map((spelling) => ({ text: spelling, kind }));
  });
}

function keywords(startsStatement: boolean): Completion[] {
  const directives = [...DIRECTIVES]
    .filter(([text]) => OPERAND_WORD.test(text) !== startsStatement)
    .map(([text, detail]): Completion => ({ text, kind: "directive", detail }));
  const others = startsStatement
    ? allMnemonicNames().map((text): Completion => ({ text, kind: "mnemonic" }))
    : allRegisters().map(({ name }): Completion => ({ text: name, kind: "register" }));
  return [...directives, ...others];
}

function isInCommentOrString(before: string): boolean {
  return wordsOf(`${before} _`).at(-1)?.column !== before.length + 2;
}

/** What can finish the word at the end of `before`, which is a line up to the cursor. */
export function complete(before: string, names: readonly Completion[]): Completions {
  if (isInCommentOrString(before)) return { typed: 0, items: [] };
  const typed = TYPED.exec(before)?.[0] ?? "";
  const lower = typed.toLowerCase();
  const fits = ({ text }: Completion): boolean => text.toLowerCase().startsWith(lower);
  const startsStatement = BEFORE_STATEMENT.test(before.slice(0, before.length - typed.length));
  const own = names.filter(
    (item) => fits(item) && (item.kind === "define" || (item.kind === "macro") === startsStatement),
  );
  const known = keywords(startsStatement)
    .filter(fits)
    .sort((a, b) => a.text.length - b.text.length);
  const inTypedCase = (text: string): string => (typed !== lower ? text.toUpperCase() : text);
  const described = known.slice(0, MAX_ITEMS).map(({ text, kind, detail }) => ({
    text: inTypedCase(text),
    kind,
    detail: kind === "mnemonic" ? summariseInstruction(text)?.description : detail,
  }));
  const items = [...own.slice(0, MAX_ITEMS), ...described];
  return { typed: typed.length, items: items.every(({ text }) => text === typed) ? [] : items };
}
