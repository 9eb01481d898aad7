import { fromByteString, toByteString } from "../source/byte-strings.ts";
import { unquote } from "./quoting.ts";
import type { State } from "./state.ts";
import { cite } from "./token-list.ts";
import { type Token, TokenKind } from "./token.ts";

function variableName({ kind, name }: Token): string {
  const text = kind === TokenKind.Environment ? name.text.slice("%!".length) : name.text;
  return /^['"`]/.test(text) ? unquote(text) : text;
}

/** The value of the variable that a `%!NAME`, an identifier or a string names. */
export function findVariable({ options: { environment } }: State, token: Token): string | undefined {
  const name = fromByteString(variableName(token));
  const value = Object.hasOwn(environment, name) ? environment[name] : undefined;
  return value === undefined ? undefined : toByteString(value);
}

export function environmentValue(state: State, token: Token): string {
  const value = findVariable(state, token);
  if (value === undefined) {
    state.messages.warn(
      "pp-environment",
      `the environment variable ${cite(variableName(token))} is not set`,
      token,
    );
  }
  return value ?? "";
}

export function resolveVariable(state: State, token: Token): Token {
  return token.kind === TokenKind.Environment
    ? state.make.token(TokenKind.Verbatim, environmentValue(state, token), token)
    : token;
}
