// The arguments of a single-line macro. They are read from `rest`, the tokens that follow the
// macro's name, which is a stack: the next token is the last element.

import { Cursor } from "./cursor.ts";
import { readExpression } from "./expressions.ts";
import { ParameterFlag, type Signature } from "./inline-macros.ts";
import { expandRest } from "./operands.ts";
import type { State } from "./state.ts";
import { cite, NO_TOKENS, type Tokens } from "./token-list.ts";
import { type Token, TokenKind } from "./token.ts";

/** The index of the `(` that comes next, or -1. */
export function findOpening(rest: readonly Token[]): number {
  let at = rest.length - 1;
  while (at >= 0 && rest[at].kind === TokenKind.Whitespace) at--;
  return at >= 0 && rest[at].kind === TokenKind.OpenParen ? at : -1;
}

/** The indices of the `(`, of each comma between arguments, and of the `)`. Undefined if that is missing. */
export function findDelimiters(rest: readonly Token[], opening: number): number[] | undefined {
  const delimiters = [opening];
  let parentheses = 0;
  let braces = 0;
  for (let at = opening - 1; at >= 0; at--) {
    const { kind } = rest[at];
    if (kind === TokenKind.OpenBrace) {
      braces++;
    } else if (braces > 0) {
      if (kind === TokenKind.CloseBrace) braces--;
    } else if (kind === TokenKind.OpenParen) {
      parentheses++;
    } else if (parentheses > 0) {
      if (kind === TokenKind.CloseParen) parentheses--;
    } else if (kind === TokenKind.Comma || kind === TokenKind.CloseParen) {
      delimiters.push(at);
      if (kind === TokenKind.CloseParen) return delimiters;
    }
  }
  return undefined;
}

function flagsOf({ parameters }: Signature, index: number): ParameterFlag {
  return parameters[Math.min(index, parameters.length - 1)];
}

/** Takes the arguments off `rest`, without the spaces and the braces around them. */
export function takeArguments(rest: Token[], delimiters: readonly number[], signature: Signature): Tokens[] {
  const args: Tokens[] = [];
  const closing = delimiters[delimiters.length - 1];
  // As in NASM, a space that ends one argument goes before the next.
  let space: Token | undefined;
  for (let end = delimiters[0]; end > closing;) {
    const flags = flagsOf(signature, args.length);
    const strips = (flags & ParameterFlag.Verbatim) === 0;
    const start = end - 1;
    end = flags & ParameterFlag.Greedy ? closing : delimiters[args.length + 1];
    const argument: Token[] = [];
    let braces = 0;
    let isWrapped = false;
    for (let at = start; at > end; at--) {
      const token = rest[at];
      if (token.kind === TokenKind.Whitespace && strips) {
        if (braces > 0 || argument.length > 0) space = token;
        continue;
      }
      if (token.kind === TokenKind.OpenBrace) {
        braces++;
        if (strips && !isWrapped && argument.length === 0) {
          isWrapped = true;
          continue;
        }
      } else if (token.kind === TokenKind.CloseBrace && braces > 0 && --braces === 0 && isWrapped) {
        continue;
      }
      if (space) argument.push(space);
      space = undefined;
      argument.push(token);
    }
    args.push(argument);
  }
  while (rest.length > closing) rest.pop();
  while (args.length < signature.parameters.length) args.push(NO_TOKENS);
  return args;
}

function evaluateArgument(state: State, called: Token, argument: Tokens, isOptional: boolean): Tokens {
  const cursor = expandRest(state, new Cursor(called, argument, 0));
  if (isOptional && cursor.skipWhitespace().isAtEnd) return NO_TOKENS;
  const value = readExpression(state, cursor);
  if (value === undefined) return NO_TOKENS;
  if (cursor.isAtEnd) return state.make.number(value, called);
  const stray = cursor.tokens[cursor.at];
  state.messages.error(`${cite(stray.name.text)} follows the expression given to ${cursor.label}`, stray);
  return NO_TOKENS;
}

function quoteArgument(state: State, called: Token, argument: Tokens, flags: ParameterFlag): Tokens {
  const tokens = state.expander.expand(argument, 0);
  const isKept =
    flags & ParameterFlag.KeepsString && tokens.length === 1 && tokens[0].kind === TokenKind.String;
  return isKept ? tokens : [state.make.string(state.spell(tokens), called)];
}

/** Evaluates or quotes the arguments whose parameters ask for it. */
export function bindArguments(state: State, called: Token, args: Tokens[], signature: Signature): void {
  for (let index = 0; index < args.length; index++) {
    const flags = flagsOf(signature, index);
    const isOptional = index >= signature.minimum && !(flags & ParameterFlag.Repeated);
    const bind = (): Tokens => {
      const value =
        flags & ParameterFlag.Evaluated
          ? evaluateArgument(state, called, args[index], isOptional)
          : args[index];
      return flags & ParameterFlag.Quoted ? quoteArgument(state, called, value, flags) : value;
    };
    args[index] = state.guard.nest(bind) ?? NO_TOKENS;
  }
}
