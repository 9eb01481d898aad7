import {
  findClosingQuote,
  IDENTIFIER_PARTS,
  peek,
  skipAll,
  skipIdentifierParts,
  Start,
  STARTS,
} from "./characters.ts";
import { TokenKind } from "./token.ts";

const EXACT_KINDS: ReadonlyMap<string, TokenKind> = new Map([
  ["%", TokenKind.Percent],
  ["%%", TokenKind.DoublePercent],
  ["%+", TokenKind.Paste],
  ["%,", TokenKind.ConditionalComma],
  ["%?", TokenKind.CalledName],
  ["%??", TokenKind.DeclaredName],
  ["%*?", TokenKind.InlineCalledName],
  ["%*??", TokenKind.InlineDeclaredName],
  ["%!", TokenKind.StrayPercent],
  ["%$", TokenKind.StrayPercent],
]);

/** The kind of a token that starts with `%`. Braces, as in `%{1}`, have been taken off. */
export function percentKind(text: string): TokenKind {
  const exact = text.length <= 4 ? EXACT_KINDS.get(text) : undefined;
  if (exact !== undefined) return exact;
  const second = text.charCodeAt(1);
  if (STARTS[second] === Start.Digit) return TokenKind.Parameter;
  switch (text[1]) {
    case "+":
    case "-":
    case ":":
      return TokenKind.Parameter;
    case "%":
      return TokenKind.MacroLocal;
    case "$":
      return TokenKind.ContextLocal;
    case "!":
      return TokenKind.Environment;
    case "[":
      return TokenKind.Indirection;
    case "*":
      return TokenKind.StrayPercent;
    default:
      return IDENTIFIER_PARTS[second] === 1 || text.length > 2
        ? TokenKind.PercentWord
        : TokenKind.StrayPercent;
  }
}

/** The position of the bracket or brace that closes the one at `open`, or `end`. */
export function findClosingBracket(text: string, open: number, end: number): number {
  const opening = text[open];
  const closing = opening === "[" ? "]" : "}";
  let depth = 0;
  for (let at = open; at < end; at++) {
    if (text[at] === opening) depth++;
    else if (text[at] === closing && --depth === 0) return at;
    else if (STARTS[text.charCodeAt(at)] === Start.Quote) at = findClosingQuote(text, at, end);
  }
  return end;
}

function skipQuestionMarks(text: string, from: number, end: number): number {
  return Math.min(skipAll(Start.Question, text, from, end), from + 2);
}

/** The end of the token without brackets or braces whose `%` is at `start`. */
export function findPercentEnd(text: string, start: number, end: number): number {
  const second = start + 1;
  const third = start + 2;
  if (second === end) return end;
  if (STARTS[text.charCodeAt(second)] === Start.Digit) return skipAll(Start.Digit, text, second, end);
  const following = STARTS[peek(text, third, end)];
  switch (text[second]) {
    case "+":
      return skipAll(Start.Digit, text, third, end);
    case "-":
      return following === Start.Digit ? skipAll(Start.Digit, text, third, end) : second;
    case "?":
      return skipQuestionMarks(text, second, end);
    case "*":
      return following === Start.Question ? skipQuestionMarks(text, third, end) : second;
    case ",":
      return third;
    case "!":
      if (following === Start.Quote) return Math.min(findClosingQuote(text, third, end) + 1, end);
      return skipIdentifierParts(text, third, end);
    case "%":
      return skipIdentifierParts(text, third, end);
    default:
      return skipIdentifierParts(text, second, end);
  }
}
