import { Timing } from "../../source/reporter.ts";
import type { Cursor } from "../cursor.ts";
import { readSwitch } from "../expressions.ts";
import { expandRest } from "../operands.ts";
import type { State } from "../state.ts";
import { skipWhitespace, spell, type Tokens } from "../token-list.ts";
import { TokenKind } from "../token.ts";

function readMessage(state: State, cursor: Cursor): string {
  const { tokens, at, kind } = expandRest(state, cursor).skipWhitespace();
  const isOneString = kind === TokenKind.String && skipWhitespace(tokens, at + 1) === tokens.length;
  return isOneString ? state.unquote(tokens[at]) : state.spell(cursor.rest());
}

export function reportWarning(state: State, cursor: Cursor): void {
  state.messages.warn("user", readMessage(state, cursor), undefined, Timing.FinalPass);
}

export function reportError(state: State, cursor: Cursor): void {
  state.messages.error(readMessage(state, cursor), undefined, Timing.FinalPass);
}

export function reportFatal(state: State, cursor: Cursor): void {
  state.host.reporter.fatal(readMessage(state, cursor));
}

/** `%pragma list options +em -s`. */
function setListingOptions(state: State, tokens: Tokens): void {
  const options = state.options.listing?.options;
  const letters = options && /^list options (.*)/i.exec(spell(tokens))?.[1];
  let isOn = true;
  for (const letter of letters ?? "") {
    if (letter === "+" || letter === "-") isOn = letter === "+";
    else if (isOn) options?.add(letter);
    else options?.delete(letter);
  }
}

/** Pragmas that are not for the preprocessor become `[pragma ...]`. */
export function pragma(state: State, cursor: Cursor): void {
  if (expandRest(state, cursor).skipWhitespace().kind !== TokenKind.Identifier) return;
  if (!cursor.acceptWord("preproc")) {
    setListingOptions(state, cursor.rest());
    const { lexer } = state;
    const { keyword } = cursor;
    state.handedOn = [
      ...lexer.scanAt("[pragma", keyword),
      lexer.whitespace,
      ...cursor.rest(),
      ...lexer.scanAt("]", keyword),
    ];
  } else if (cursor.skipWhitespace().acceptWord("sane_empty_expansion")) {
    state.hasSaneEmptyArguments = readSwitch(state, cursor);
  }
}
