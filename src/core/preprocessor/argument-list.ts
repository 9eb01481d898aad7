import { Cost } from "./budget.ts";
import type { State } from "./state.ts";
import { kindAt, skipWhitespace, type Tokens } from "./token-list.ts";
import { TokenKind } from "./token.ts";

function findClosingBrace(tokens: Tokens, opening: number): number {
  let at = opening;
  for (let depth = 0; at < tokens.length; at++) {
    if (tokens[at].kind === TokenKind.OpenBrace) depth++;
    else if (tokens[at].kind === TokenKind.CloseBrace && --depth === 0) break;
  }
  return at;
}

/** The arguments in a call of a multi-line macro, or the defaults in its definition. */
export class ArgumentList {
  /** Where each argument starts. */
  private readonly starts: number[] = [];
  private end: number;

  constructor(
    private readonly tokens: Tokens,
    from: number,
    private readonly state: State,
  ) {
    this.end = tokens.length;
    let at = skipWhitespace(tokens, from);
    if (at === tokens.length) return;
    for (;;) {
      this.starts.push(at);
      if (kindAt(tokens, at) === TokenKind.OpenBrace) at = this.skipBraces(at);
      while (at < tokens.length && tokens[at].kind !== TokenKind.Comma) at++;
      if (at >= tokens.length) return;
      at = skipWhitespace(tokens, at + 1);
    }
  }

  get count(): number {
    return this.starts.length;
  }

  get endsInComma(): boolean {
    return this.starts.length > 1 && this.starts[this.starts.length - 1] === this.tokens.length;
  }

  /** Forgets the empty argument after a last comma. */
  dropLast(): void {
    this.starts.pop();
    const previous = this.starts[this.starts.length - 1];
    // If the argument before is empty too, a greedy parameter still gets the comma.
    const comma = this.tokens.findLastIndex(({ kind }) => kind === TokenKind.Comma);
    if (previous < comma) this.end = comma;
  }

  /** An argument without the spaces or the braces around it. A greedy one has all that follows. */
  get(index: number, isGreedy: boolean): Tokens {
    const { tokens } = this;
    const start = this.starts[index];
    if (kindAt(tokens, start) === TokenKind.OpenBrace)
      return this.range(start + 1, findClosingBrace(tokens, start));
    let end = start;
    for (let at = start, braces = 0; at < this.end; at++) {
      const { kind } = tokens[at];
      if (kind === TokenKind.Comma && braces === 0 && !isGreedy) break;
      if (kind === TokenKind.OpenBrace) braces++;
      else if (kind === TokenKind.CloseBrace) braces--;
      if (kind !== TokenKind.Whitespace) end = at + 1;
    }
    return this.range(start, end);
  }

  private range(start: number, end: number): Tokens {
    this.state.budget.spend(1 + Cost.KeptToken * (end - start));
    return end === start + 1 ? [this.tokens[start]] : this.tokens.slice(start, end);
  }

  private skipBraces(opening: number): number {
    const { tokens } = this;
    const { messages } = this.state;
    const closing = findClosingBrace(tokens, opening);
    const after = skipWhitespace(tokens, closing + 1);
    if (closing === tokens.length) {
      messages.error("this macro argument has no closing '}'", tokens[opening]);
    } else if (after < tokens.length && tokens[after].kind !== TokenKind.Comma) {
      messages.error("a macro argument that starts with '{' must end with its '}'", tokens[after]);
    }
    return after;
  }
}
