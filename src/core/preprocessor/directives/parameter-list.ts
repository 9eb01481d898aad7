import type { Cursor } from "../cursor.ts";
import { ParameterFlag, Signature } from "../inline-macros.ts";
import type { Name } from "../names.ts";
import type { State } from "../state.ts";
import { cite, type Tokens } from "../token-list.ts";
import { Token, TokenKind } from "../token.ts";

const MARKS: ReadonlyMap<TokenKind, ParameterFlag> = new Map([
  [TokenKind.Equal, ParameterFlag.Evaluated],
  [TokenKind.Ampersand, ParameterFlag.Quoted],
  [TokenKind.DoubleAmpersand, ParameterFlag.Quoted | ParameterFlag.KeepsString],
  [TokenKind.Bang, ParameterFlag.Verbatim],
  [TokenKind.Plus, ParameterFlag.Greedy],
  [TokenKind.Whitespace, ParameterFlag.None],
]);

/** The `(a, =b, c+)` of a `%define`. */
class ParameterList {
  readonly flags: ParameterFlag[] = [];
  readonly indices = new Map<Name, number>();

  /** Keeps the parameters in a body from being expanded. */
  protect(body: Tokens): Tokens {
    return body.map((token) =>
      this.slotOf(token) < 0 ? token : new Token(TokenKind.Placeholder, token.name, token.start, token.end),
    );
  }

  signatureFor(body: Tokens): Signature {
    const { flags } = this;
    const isLastOptional = flags.length > 1 && flags[flags.length - 1] & ParameterFlag.Greedy;
    const slots = body.map((token) => this.slotOf(token));
    return new Signature(flags, isLastOptional ? flags.length - 1 : flags.length, slots);
  }

  private slotOf({ kind, name }: Token): number {
    const isWord = kind === TokenKind.Identifier || kind === TokenKind.Placeholder;
    return (isWord ? this.indices.get(name) : undefined) ?? -1;
  }
}

/** Reads the list, if one follows the macro's name with no space between. */
export function readParameterList(state: State, cursor: Cursor): ParameterList | undefined {
  const opening = cursor.accept(TokenKind.OpenParen);
  if (!opening) return undefined;
  const list = new ParameterList();
  let flags = ParameterFlag.None;
  let name: Name | undefined;
  let stray: Token | undefined;
  for (let isClosed = false; !isClosed;) {
    if (cursor.isAtEnd) {
      state.messages.error("the list of parameters has no closing ')'", opening);
      break;
    }
    const token = cursor.tokens[cursor.at++];
    const mark = MARKS.get(token.kind);
    if (mark !== undefined) {
      flags |= mark;
    } else if (token.kind === TokenKind.Identifier && !name) {
      name = token.name;
    } else if (token.kind === TokenKind.Comma || token.kind === TokenKind.CloseParen) {
      isClosed = token.kind === TokenKind.CloseParen;
      if (!isClosed && flags & ParameterFlag.Greedy)
        state.messages.error("only the last parameter can have '+'", token);
      if (name) list.indices.set(name, list.flags.length);
      list.flags.push(flags);
      flags = ParameterFlag.None;
      name = undefined;
    } else {
      stray ??= token;
    }
  }
  if (stray) state.messages.error(`${cite(stray.name.text)} cannot stand in a list of parameters`, stray);
  return list.flags.length > 0 ? list : undefined;
}
