import type { Span } from "../source/sources.ts";
import { cite, kindAt, skipWhitespace, type Tokens } from "./token-list.ts";
import { type Token, TokenKind } from "./token.ts";

/** Reads the operands of a directive, or the argument of a function such as `%isdef`. */
export class Cursor {
  constructor(
    /** The directive or function itself. */
    readonly keyword: Token,
    public tokens: Tokens,
    public at: number,
  ) {}

  /** The keyword, quoted for a message. */
  get label(): string {
    return cite(this.keyword.name.text);
  }

  get kind(): TokenKind {
    return kindAt(this.tokens, this.at);
  }

  get isAtEnd(): boolean {
    return this.at >= this.tokens.length;
  }

  /** What to blame for a mistake here. */
  get span(): Span {
    return this.isAtEnd ? this.keyword : this.tokens[this.at];
  }

  skipWhitespace(): this {
    this.at = skipWhitespace(this.tokens, this.at);
    return this;
  }

  /** Takes the next token if it is of this kind. */
  accept(kind: TokenKind): Token | undefined {
    return this.kind === kind ? this.tokens[this.at++] : undefined;
  }

  /** Takes the next token if it is this word, in any letter case. */
  acceptWord(word: string): boolean {
    if (this.kind !== TokenKind.Identifier || this.tokens[this.at].name.folded.text !== word) return false;
    this.at++;
    return true;
  }

  rest(): Tokens {
    return this.tokens.slice(this.at);
  }

  /** Goes on with other tokens. */
  replaceRest(tokens: Tokens): this {
    this.tokens = tokens;
    this.at = 0;
    return this;
  }
}
