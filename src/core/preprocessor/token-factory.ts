import type { Integer } from "../source/integer.ts";
import type { Span } from "../source/sources.ts";
import { type Budget, Cost } from "./budget.ts";
import type { Name, NameTable } from "./names.ts";
import { quote } from "./quoting.ts";
import { Token, TokenKind } from "./token.ts";

const CACHED_NUMBERS = 1024;
const USUAL_NEW_NAMES = 1_000_000;

/** Makes the tokens that the preprocessor computes. Each takes the span of what it was computed from. */
export class TokenFactory {
  private readonly smallNumbers: (Name | undefined)[] = [];
  private newNames = 0;

  constructor(
    private readonly names: NameTable,
    private readonly budget: Budget,
  ) {}

  token(kind: TokenKind, text: string, { start, end }: Span): Token {
    this.budget.spendOnText(text.length);
    const { count } = this.names;
    const name = this.names.intern(text);
    if (name.id === count && ++this.newNames > USUAL_NEW_NAMES) this.budget.spend(Cost.NameInCrowd);
    return new Token(kind, name, start, end);
  }

  string(bytes: string, span: Span): Token {
    // Quoting is slow if every byte needs an escape, so it is paid for first.
    this.budget.spendOnText(4 * bytes.length);
    return this.token(TokenKind.String, quote(bytes), span);
  }

  /** The real name of a label that is local to a macro call or to a context. */
  localLabel(serial: number, bareName: string, span: Span): Token {
    return this.token(TokenKind.Identifier, `..@${serial}.${bareName}`, span);
  }

  /** A negative number is two tokens. */
  number(value: Integer, span: Span): Token[] {
    return value < 0
      ? [this.token(TokenKind.Minus, "-", span), this.magnitude(-value, span)]
      : [this.magnitude(value, span)];
  }

  magnitude(value: Integer, span: Span): Token {
    if (typeof value !== "number" || value >= CACHED_NUMBERS)
      return this.token(TokenKind.Number, `${value}`, span);
    while (this.smallNumbers.length <= value) this.smallNumbers.push(undefined);
    const name = (this.smallNumbers[value] ??= this.names.intern(`${value}`));
    return new Token(TokenKind.Number, name, span.start, span.end);
  }
}
