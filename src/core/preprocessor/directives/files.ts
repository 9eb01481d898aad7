import { low32 } from "../../source/integer.ts";
import { toByteString } from "../../source/byte-strings.ts";
import { readNumber } from "../../syntax/numbers.ts";
import type { Cursor } from "../cursor.ts";
import { expandRest, expected, expectEnd, readString, unquoteText } from "../operands.ts";
import { decodeEscapes } from "../quoting.ts";
import { isPackage, openPackage, PACKAGE_NAMES, readPackageName } from "../standard/packages.ts";
import type { State } from "../state.ts";
import { cite } from "../token-list.ts";
import { type Token, TokenKind } from "../token.ts";

function readFileName(state: State, cursor: Cursor): Token | undefined {
  const token = readString(state, expandRest(state, cursor), "a file name");
  if (token) expectEnd(state, cursor.skipWhitespace());
  return token;
}

function reportMissing(state: State, name: string, token: Token): void {
  const folders = state.host.sources.includePaths.map((folder) => `'${toByteString(folder)}'`);
  const places = name.startsWith("/")
    ? ""
    : ` in the current folder${folders.map((folder) => ` or in ${folder}`).join("")}`;
  state.messages.error(`cannot find the file '${name}'${places}; add the file, or remove this line`, token);
}

export function include(state: State, cursor: Cursor): void {
  const token = readFileName(state, cursor);
  if (!token) return;
  const { sources, limits, reporter } = state.host;
  const name = unquoteText(state, token);
  const path = sources.find(name);
  const file = path === undefined ? undefined : sources.open(path);
  sources.dependencies.add(path ?? name);
  if (!file) return state.options.dependenciesOnly ? undefined : reportMissing(state, name, token);
  if (state.input.file.depth >= limits.includeDepth) {
    const message = `includes are nested deeper than the limit of ${limits.includeDepth}`;
    reporter.fatal(`${message}; does ${cite(name)} include itself?`, token);
  }
  state.input.include(file);
}

/** `%depend` matters only to a list of dependencies. */
export function depend(state: State, cursor: Cursor): void {
  const token = readFileName(state, cursor);
  if (token) state.host.sources.dependencies.add(unquoteText(state, token));
}

export function usePackage(state: State, cursor: Cursor): void {
  const { span } = cursor.skipWhitespace();
  const name = readPackageName(state, cursor);
  if (name === undefined || state.usedPackages.has(name)) return;
  if (isPackage(name)) openPackage(state, name);
  else state.messages.error(`there is no package ${cite(name)}; there are ${PACKAGE_NAMES.join(", ")}`, span);
}

function readLiteral(state: State, cursor: Cursor, what: string): number | undefined {
  const token = cursor.accept(TokenKind.Number);
  return token ? low32(readNumber(token.name.text)?.value ?? 0) : expected(state, cursor, what);
}

function readPath(state: State, cursor: Cursor): string {
  const token = cursor.accept(TokenKind.String);
  if (!token) return state.spell(cursor.rest());
  const isFromC = cursor.keyword.kind === TokenKind.Other && token.name.text.startsWith('"');
  return isFromC ? decodeEscapes(token.name.text.slice(1, -1)) : unquoteText(state, token);
}

/** `%line 12+1 file`. It has no effect in a macro or a loop. */
export function renumber(state: State, cursor: Cursor): void {
  const { file } = state.input;
  if (file.expansion || state.options.ignoresLineDirectives) return;
  const lineNumber = readLiteral(state, cursor.skipWhitespace(), "a line number");
  if (lineNumber === undefined) return;
  const sign = cursor.accept(TokenKind.Plus) ?? cursor.accept(TokenKind.Minus);
  const increment = sign ? readLiteral(state, cursor, `a number after '${sign.name.text}'`) : 1;
  if (increment === undefined) return;
  if (!cursor.skipWhitespace().isAtEnd) file.path = readPath(state, cursor);
  file.reader.lineNumber = lineNumber;
  file.reader.increment = sign?.kind === TokenKind.Minus ? -increment : increment;
}
