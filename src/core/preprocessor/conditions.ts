// The tests behind `%if...`, `%elif...` and `%is...()`.

import type { Cursor } from "./cursor.ts";
import { findVariable } from "./environment.ts";
import { evaluateRest } from "./expressions.ts";
import { readArity } from "./macro-header.ts";
import { toLowerCase } from "./names.ts";
import { acceptMacroName, expandName, expandRest, expected, expectEnd } from "./operands.ts";
import { isPackage, readPackageName } from "./standard/packages.ts";
import type { State } from "./state.ts";
import { kindAt, skipWhitespace } from "./token-list.ts";
import { type Token, TokenKind } from "./token.ts";

/** Gives undefined if the operands are malformed, and then neither it nor its opposite holds. */
export type Condition = (state: State, cursor: Cursor) => boolean | undefined;

function isNonZero(state: State, cursor: Cursor): boolean | undefined {
  const value = evaluateRest(state, cursor);
  return value === undefined ? undefined : value !== 0;
}

function isContext(state: State, cursor: Cursor): boolean | undefined {
  let holds = false;
  while (!cursor.skipWhitespace().isAtEnd) {
    const token = cursor.accept(TokenKind.Identifier);
    if (!token) return expected(state, cursor, "the name of a context");
    holds ||= token.name.folded === state.contexts.top?.name?.folded;
  }
  return holds;
}

function anyMacroName(test: (state: State, name: Token) => boolean): Condition {
  return (state, cursor) => {
    while (!cursor.isAtEnd) {
      const name = acceptMacroName(cursor.skipWhitespace());
      if (!name) return expected(state, cursor, "the name of a macro");
      if (test(state, name)) return true;
    }
    return false;
  };
}

function isVariableSet(state: State, cursor: Cursor): boolean | undefined {
  let holds = false;
  for (expandRest(state, cursor); !cursor.isAtEnd;) {
    cursor.skipWhitespace();
    const name =
      cursor.accept(TokenKind.Identifier) ??
      cursor.accept(TokenKind.String) ??
      cursor.accept(TokenKind.Environment);
    if (!name) return expected(state, cursor, "the name of an environment variable");
    holds ||= findVariable(state, name) !== undefined;
  }
  return holds;
}

function isSameToken(state: State, left: Token, right: Token, ignoresCase: boolean): boolean {
  if (left.kind !== right.kind) return false;
  if (left.kind !== TokenKind.String)
    return ignoresCase ? left.name.folded === right.name.folded : left.name === right.name;
  const [a, b] = [state.unquote(left), state.unquote(right)];
  return ignoresCase ? toLowerCase(a) === toLowerCase(b) : a === b;
}

/** As in NASM, the two sides must run out together, so a space that ends one of them makes them differ. */
function areIdentical(state: State, cursor: Cursor, ignoresCase: boolean): boolean | undefined {
  const { tokens } = expandRest(state, cursor);
  let comma = 0;
  while (comma < tokens.length && tokens[comma].kind !== TokenKind.Comma) comma++;
  if (comma === tokens.length) {
    state.messages.error(
      `${cursor.label} needs two things to compare, with a comma between them`,
      cursor.keyword,
    );
    return undefined;
  }
  let left = 0;
  let right = comma + 1;
  while (left < comma && right < tokens.length) {
    if (tokens[right].kind === TokenKind.Comma) {
      state.messages.error(`${cursor.label} compares two things, so it takes only one comma`, tokens[right]);
      return undefined;
    }
    if (tokens[left].kind === TokenKind.Whitespace) left++;
    else if (tokens[right].kind === TokenKind.Whitespace) right++;
    else if (!isSameToken(state, tokens[left++], tokens[right++], ignoresCase)) return false;
  }
  return left === comma && right === tokens.length;
}

function isMultilineMacro(state: State, cursor: Cursor): boolean | undefined {
  const name = expandName(state, cursor).accept(TokenKind.Identifier);
  if (!name) return expected(state, cursor, "the name of a macro");
  const anyCount = { minimum: 0, maximum: Infinity, isGreedy: false };
  const arity = expandRest(state, cursor).skipWhitespace().isAtEnd ? anyCount : readArity(state, cursor);
  expectEnd(state, cursor);
  return state.multilineMacros.hasOverlap(name.name, arity);
}

function startsWith(kind: TokenKind): Condition {
  return (state, cursor) => expandRest(state, cursor).skipWhitespace().kind === kind;
}

function isNumber(state: State, cursor: Cursor): boolean {
  expandRest(state, cursor);
  while (cursor.skipWhitespace().accept(TokenKind.Minus) ?? cursor.accept(TokenKind.Plus));
  return cursor.kind === TokenKind.Number;
}

function isOneToken(state: State, cursor: Cursor): boolean {
  const { tokens, at, isAtEnd } = expandRest(state, cursor).skipWhitespace();
  return !isAtEnd && kindAt(tokens, skipWhitespace(tokens, at + 1)) === TokenKind.End;
}

function packageThat(test: (state: State, name: string) => boolean): Condition {
  return (state, cursor) => {
    const name = readPackageName(state, cursor);
    return name === undefined ? undefined : test(state, name);
  };
}

const CONDITIONS: ReadonlyMap<string, Condition> = new Map<string, Condition>([
  ["", isNonZero],
  ["ctx", isContext],
  ["def", anyMacroName((state, name) => state.inlineMacros.isDefined(name))],
  ["defalias", anyMacroName((state, name) => state.inlineMacros.isAlias(name))],
  // TASM's test, which NASM knows by name only.
  ["difi", () => undefined],
  ["empty", startsWith(TokenKind.End)],
  ["env", isVariableSet],
  ["id", startsWith(TokenKind.Identifier)],
  ["idn", (state, cursor) => areIdentical(state, cursor, false)],
  ["idni", (state, cursor) => areIdentical(state, cursor, true)],
  ["macro", isMultilineMacro],
  ["num", isNumber],
  ["str", startsWith(TokenKind.String)],
  ["token", isOneToken],
  ["usable", packageThat((_, name) => isPackage(name))],
  ["using", packageThat((state, name) => state.usedPackages.has(name))],
]);

/** The test that follows `%if` in a directive's name: `def`, `ndef` and so on. */
export function findCondition(suffix: string): Condition | undefined {
  const plain = CONDITIONS.get(suffix);
  if (plain) return plain;
  const opposite = suffix.startsWith("n") ? CONDITIONS.get(suffix.slice(1)) : undefined;
  if (!opposite) return undefined;
  return (state, cursor) => {
    const holds = opposite(state, cursor);
    return holds === undefined ? undefined : !holds;
  };
}
