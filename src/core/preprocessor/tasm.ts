// The few things that `-t` takes from Borland's Turbo Assembler.

import { kindAt, skipWhitespace, type Tokens } from "./token-list.ts";
import { TokenKind } from "./token.ts";

/** These directives need no `%`. */
export const TASM_DIRECTIVES = "arg elif else endif if ifdef ifdifi ifndef include local".split(" ");

/** Words that are taken and ignored. */
export const TASM_IGNORED_WORDS = ["IDEAL", "JUMPS", "P386", "P486", "P586", "END"];

const SIZES = /^(byte|word|dword|long|qword|tword|oword)$/;

/** In `[dword x]` the size is that of the operand, so it moves before the bracket. */
export function liftSizes(tokens: Tokens): Tokens {
  const lifted = [...tokens];
  for (let at = skipWhitespace(tokens, 0) + 1; at < lifted.length; at++) {
    if (lifted[at].kind !== TokenKind.OpenBracket) continue;
    let size = skipWhitespace(lifted, at + 1);
    const colon = skipWhitespace(lifted, size + 1);
    if (kindAt(lifted, colon) === TokenKind.Colon) size = skipWhitespace(lifted, colon + 1);
    if (SIZES.test(lifted.at(size)?.name.folded.text ?? ""))
      lifted.splice(at++, 0, ...lifted.splice(size, 1));
  }
  return lifted;
}
