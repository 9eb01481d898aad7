import { Name, NameMap } from "../preprocessor/names.ts";
import { Token, TokenKind } from "../preprocessor/token.ts";
import type { Integer } from "../source/integer.ts";
import type { Limits } from "../source/limits.ts";
import type { Reporter } from "../source/reporter.ts";
import type { Span } from "../source/sources.ts";
import type { FloatMode } from "./floats.ts";
import { classifyWord, type Keyword, KeywordKind, NOT_A_KEYWORD } from "./keywords.ts";

/** What parsing needs to know of the assembly so far. */
export interface ParseContext {
  readonly reporter: Reporter;
  readonly limits: Limits;
  bits(): number;
  floatMode(): FloatMode;
  /** The index of the symbol that an identifier means at this point. */
  symbolIndex(name: Name): number;
}

/** Thrown once an error is reported that leaves the rest of the line meaningless. */
export class LineAbandoned extends Error {}

const END = new Token(TokenKind.End, new Name("", 0), 0, 0);

/** Walks the tokens of one line at a time, skipping whitespace. */
export class TokenCursor {
  kind = TokenKind.End;
  /** `NOT_A_KEYWORD` unless the token is an identifier that the assembler reserves. */
  keyword = NOT_A_KEYWORD;
  /** Where `token` is in the line. Pass it to `moveTo` to come back. */
  index = 0;
  /** The operands and the nesting of the expression in hand, for its limits. */
  terms = 0;
  depth = 0;
  readonly numbers = new NameMap<Integer>();
  /** The bits of recent floats that needed no remark. */
  readonly floats = new Map<string, bigint | undefined>();
  floatConversions = 0;
  readonly reporter: Reporter;
  /** Tokens are young and the cursor is old, so storing one here would cost a write barrier. */
  private previousIndex = -1;
  private tokens: readonly Token[] = [];
  // Made at most once, because an Error records the stack each time that it is made.
  private abandoned: LineAbandoned | undefined = undefined;

  constructor(readonly context: ParseContext) {
    this.reporter = context.reporter;
  }

  get token(): Token {
    return this.index < this.tokens.length ? this.tokens[this.index] : END;
  }

  /** The last token that `advance` passed. */
  get previous(): Token {
    return this.previousIndex < 0 ? END : this.tokens[this.previousIndex];
  }

  start(tokens: readonly Token[], index: number): void {
    this.tokens = tokens;
    this.previousIndex = -1;
    this.moveTo(index);
  }

  moveTo(index: number): void {
    const { tokens } = this;
    while (index < tokens.length && tokens[index].kind === TokenKind.Whitespace) index++;
    const token = index < tokens.length ? tokens[index] : END;
    this.index = index;
    this.kind = token.kind;
    this.keyword = token.kind === TokenKind.Identifier ? this.keywordOf(token.name) : NOT_A_KEYWORD;
  }

  /** Moves on, and gives the token passed. */
  advance(): Token {
    const { token } = this;
    if (token === END) return token;
    if (this.keyword.kind === KeywordKind.Ptr) this.warnAboutPtr();
    this.previousIndex = this.index;
    this.moveTo(this.index + 1);
    return token;
  }

  /** A call, unlike a comparison with `kind`, is not narrowed by the type checker. */
  at(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  accept(kind: TokenKind): boolean {
    if (this.kind !== kind) return false;
    this.advance();
    return true;
  }

  /** `what` names the token for the message: "')'". */
  expect(kind: TokenKind, what: string): Token {
    return this.kind === kind ? this.advance() : this.fail(`expected ${what}, but found ${this.describe()}`);
  }

  /** The token after this one. */
  peek(): Token {
    const { tokens } = this;
    let index = this.index + 1;
    while (index < tokens.length && tokens[index].kind === TokenKind.Whitespace) index++;
    return index < tokens.length ? tokens[index] : END;
  }

  /** From a token to the last one passed. */
  spanFrom(first: Span): Span {
    return { start: first.start, end: this.previous.end };
  }

  /** The token, as a message names it. */
  describe(): string {
    return this.kind === TokenKind.End ? "the end of the line" : `'${this.token.name.text}'`;
  }

  /** Reports an error, by default at the token, and gives up the line. */
  fail(
    message: string,
    span: Span = this.token === END ? this.previous : this.token,
    replacement?: string,
  ): never {
    if (this.keyword.kind === KeywordKind.Ptr) this.warnAboutPtr();
    this.reporter.error(message, span);
    if (replacement !== undefined) this.reporter.offer(replacement, span);
    throw (this.abandoned ??= new LineAbandoned());
  }

  keywordOf(name: Name): Keyword {
    return (name.keyword ??= classifyWord(name.folded.text));
  }

  private warnAboutPtr(): void {
    const message = `'${this.token.name.text}' is MASM's keyword: NASM writes 'dword [x]' without it`;
    this.reporter.warn("ptr", message, this.token);
  }
}
