import { type Token, TokenKind } from "../preprocessor/token.ts";
import type { Explanation } from "../source/reporter.ts";
import type { Speller } from "../source/spelling.ts";
import { allMnemonicNames } from "../x86/mnemonics.ts";
import type { TokenCursor } from "./cursor.ts";
import { KeywordKind, statementWords } from "./keywords.ts";

/** First among equally near spellings. */
const COMMON_WORDS =
  "mov add sub cmp jmp call ret push pop xor lea int syscall section segment global extern common " +
  "bits default align alignb struc endstruc istruc iend";

function* knownWords(): Iterable<string> {
  yield* COMMON_WORDS.split(" ");
  yield* statementWords();
  yield* allMnemonicNames();
}

function withSuggestion(message: string, word: Token, speller: Speller, otherwise = ""): Explanation {
  const near = speller.nearest(word.name.text, knownWords());
  return near
    ? { message: `${message}; did you mean '${near}'?`, replacement: near }
    : { message: message + otherwise };
}

/** For a word alone on its line, with no colon. */
export function explainLoneWord(word: Token, speller: Speller): Explanation {
  const message = `'${word.name.text}' is not an instruction, so it is taken as a label`;
  return withSuggestion(message, word, speller, "; if it is one, add a colon");
}

/** For `lock db 0`, which NASM takes without defining anything. The cursor is at `db` or its kin. */
export function hintAtPrefix({ previous, reporter }: TokenCursor): void {
  const { text } = previous.name;
  reporter.hint(`'${text}' is a prefix here; for a label, choose another name or write $${text}`, previous);
}

/** For a line with no instruction where one should be. `label` is a word before that, with no colon. */
export function failWithoutInstruction(
  cursor: TokenCursor,
  label: Token | undefined,
  speller: Speller,
): never {
  const { token } = cursor;
  const isWord = cursor.kind === TokenKind.Identifier && cursor.keyword.kind === KeywordKind.None;
  const ofToken = isWord
    ? withSuggestion(`'${token.name.text}' is not an instruction`, token, speller)
    : explainNonWord(cursor);
  const ofLabel = label && explainFirstWord(label, speller);
  // In `text dbb "a"` the second word is the misspelled one, as an operand follows it.
  const hasOperand = isWord && ![TokenKind.End, TokenKind.Comma].includes(cursor.peek().kind);
  const blamesLabel = ofLabel && !(hasOperand && ofToken.replacement !== undefined);
  const { message, replacement } = blamesLabel ? ofLabel : ofToken;
  return cursor.fail(message, blamesLabel ? label : undefined, replacement);
}

function explainFirstWord(word: Token, speller: Speller): Explanation {
  if (word.name.folded.text === "org") {
    return {
      message:
        "'org' works only in flat binaries, as elsewhere the linker chooses addresses; assemble with -f bin, or remove it",
    };
  }
  return withSuggestion(`'${word.name.text}' is not an instruction, a directive or a macro`, word, speller);
}

function explainNonWord(cursor: TokenCursor): Explanation {
  const start = "expected a label or an instruction, but";
  if (cursor.kind !== TokenKind.Identifier) return { message: `${start} found ${cursor.describe()}` };
  const { text } = cursor.token.name;
  const role = cursor.keyword.kind === KeywordKind.Register ? "a register" : "a keyword";
  return { message: `${start} '${text}' is ${role}; for a label, choose another name or write $${text}` };
}
