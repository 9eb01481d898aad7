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

function ownNames(names: NameIndex, base: string): Completion[] {
  return [...names.definitions.values()].flatMap(({ key, text, defines: kind = "label" }) => {
    if (text.startsWith("%")) return { text, kind };
    return key === base + text && base
      ? [
          { text, kind },
          { text: key, kind },
        ]
      : { text: key, kind };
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
export function complete(before: string, names: NameIndex, base: string): Completions {
  if (isInCommentOrString(before)) return { typed: 0, items: [] };
  const typed = TYPED.exec(before)?.[0] ?? "";
  const lower = typed.toLowerCase();
  const fits = ({ text }: Completion): boolean => text.toLowerCase().startsWith(lower);
  const startsStatement = BEFORE_STATEMENT.test(before.slice(0, before.length - typed.length));
  const own = ownNames(names, base).filter(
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
