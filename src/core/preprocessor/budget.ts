import type { PreprocessorHost } from "./host.ts";
import type { Tokens } from "./token-list.ts";
import { TokenKind } from "./token.ts";

/** What things cost, in steps: about the time to pass one token on, or what its memory is worth. */
export const Cost = {
  /** Reading a line of a macro or of a loop, besides its tokens. */
  StoredLine: 4,
  /** A line that expansion makes has to be assembled too. */
  LineMade: 85,
  /** Each token of such a line beyond `USUAL_TOKENS`, since it may become a node that stays. */
  ExtraToken: 26,
  /** Reading a character of a long string, number or name, and looking up a float. */
  ReadByte: 4,
  Float: 60,
  /** A token of an argument, which stays until the call ends. */
  KeptToken: 4,
  /** New text is copied, hashed and kept for good. */
  Text: 16,
  TextByte: 4,
  /** One more name, once there are so many that their table misses the processor's cache each time. */
  NameInCrowd: 300,
  /** A macro or a context, which may never be freed. */
  Record: 150,
  Message: 1000,
} as const;

const USUAL_TOKENS = 24;
const USUAL_LITERAL = 8;
const USUAL_NAME = 64;

/** What it costs the assembler to read the text of tokens. Short ones are paid for as tokens. */
function costOfReading(tokens: Tokens): number {
  let cost = 0;
  for (let at = 0; at < tokens.length; at++) {
    const { kind, name } = tokens[at];
    if (kind < TokenKind.Identifier || kind > TokenKind.UnterminatedString) continue;
    const excess = name.text.length - (kind === TokenKind.Identifier ? USUAL_NAME : USUAL_LITERAL);
    if (excess > 0) cost += Cost.ReadByte * excess;
    if (kind === TokenKind.Float) cost += Cost.Float;
  }
  return cost;
}

/** Ends an assembly whose macros run away, in whatever manner they do it. */
export class Budget {
  private left: number;

  constructor(private readonly host: PreprocessorHost) {
    this.left = host.limits.expansionSteps;
  }

  spend(steps: number): void {
    this.left -= steps;
    if (this.left < 0) this.giveUp();
  }

  spendOnText(length: number): void {
    this.spend(Cost.Text + Cost.TextByte * length);
  }

  spendOnLineMade(tokens: Tokens): void {
    const extraTokens = Math.max(0, tokens.length - USUAL_TOKENS);
    this.spend(Math.max(Cost.LineMade, costOfReading(tokens)) + Cost.ExtraToken * extraTokens);
  }

  spendOnReading(tokens: Tokens): void {
    this.spend(costOfReading(tokens));
  }

  checkTokenCount(count: number): void {
    if (count > this.host.limits.lineTokens) this.refuseLine();
  }

  private refuseLine(): never {
    const { limits, reporter } = this.host;
    return reporter.fatal(`this line is longer than the limit of ${limits.lineTokens} tokens`);
  }

  private giveUp(): never {
    const { limits, reporter } = this.host;
    return reporter.fatal(
      `macros, loops and includes have gone past the limit of ${limits.expansionSteps} steps of expansion`,
    );
  }
}
