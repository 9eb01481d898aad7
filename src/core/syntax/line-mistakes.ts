import { type Token, TokenKind } from "../preprocessor/token.ts";
import type { Speller } from "../source/spelling.ts";
import { allMnemonicNames } from "../x86/mnemonics.ts";
import type { TokenCursor } from "./cursor.ts";
import { KeywordKind, statementWords } from "./keywords.ts";

const DIRECTIVE_WORDS =
  "section segment global extern common bits default align alignb struc endstruc istruc iend";

function suggestion(word: string, speller: Speller): string {
  const near = speller.nearest(word, [
    ...statementWords(),
    ...DIRECTIVE_WORDS.split(" "),
    ...allMnemonicNames(),
  ]);
  return near ? `; did you mean '${near}'?` : "";
}

/** For a word that starts a line, has no colon, and is not followed by an instruction. */
export function explainUnknownWord(cursor: TokenCursor, word: Token, speller: Speller): string {
  const { text } = word.name;
  const advice = suggestion(text, speller);
  if (cursor.kind === TokenKind.End) {
    return `'${text}' is not an instruction, so it is taken as a label${advice || "; if it is one, add a colon"}`;
  }
  if (text.toLowerCase() === "org")
    return "'org' works only in flat binaries; here the linker chooses the address";
  const second = cursor.kind === TokenKind.Identifier && cursor.keyword.kind === KeywordKind.None;
  const secondAdvice = second && !advice ? suggestion(cursor.token.name.text, speller) : "";
  if (secondAdvice) return `neither '${text}' nor ${cursor.describe()} is an instruction${secondAdvice}`;
  return `'${text}' is not an instruction, a directive or a macro${advice}`;
}

/** For what stands where an instruction should. */
export function explainBadStart(cursor: TokenCursor, speller: Speller): string {
  const found = cursor.describe();
  if (cursor.kind !== TokenKind.Identifier) return `expected a label or an instruction, but found ${found}`;
  if (cursor.keyword.kind === KeywordKind.None) {
    return `${found} is not an instruction${suggestion(cursor.token.name.text, speller)}`;
  }
  const role = cursor.keyword.kind === KeywordKind.Register ? "a register" : "a keyword";
  return `expected a label or an instruction, but ${found} is ${role}; as a label, write $${cursor.token.name.text}`;
}
