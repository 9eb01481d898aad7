import { ArgumentList } from "../argument-list.ts";
import { Definition, ParameterFlag, Signature } from "../inline-macros.ts";
import { warnOfOverlap } from "../macro-header.ts";
import { type Arity, type BuiltIn, MultilineMacro } from "../multiline-macros.ts";
import type { Name } from "../names.ts";
import type { State } from "../state.ts";
import { NO_TOKENS, NOWHERE, skipWhitespace, spell, type Tokens } from "../token-list.ts";
import { type Token, TokenKind } from "../token.ts";

/** Tokens that a user wrote, or text of the assembler's own. */
type Piece = Tokens | string;

const EXACT_CASE = { isCaseSensitive: true };
export const ANY_CASE = { isCaseSensitive: false };

/** What built-in macros and packages use to make lines, and to read and change the preprocessor's state. */
export class Toolkit {
  private readonly scanned = new Map<string, Tokens>();

  constructor(readonly state: State) {}

  /** A template tag. Tokens keep their spans, and neighbours join as they do around a macro parameter. */
  line(texts: TemplateStringsArray, ...pieces: readonly Piece[]): Tokens {
    const output: Token[] = [];
    for (let at = 0; at < texts.length; at++) {
      this.append(output, texts[at]);
      if (at < pieces.length) this.append(output, pieces[at]);
    }
    this.state.budget.checkTokenCount(output.length);
    return this.state.paster.afterParameters(output);
  }

  expand(piece: Piece): Tokens {
    return this.state.expander.expand(this.tokensOf(piece), 0);
  }

  /** What a piece spells once its single-line macros are expanded. */
  read(piece: Piece): string {
    return spell(this.expand(piece)).trim();
  }

  /** Whether an argument is a keyword. Users may have made a macro of that word, so both are expanded. */
  isWord(argument: Tokens, word: string): boolean {
    return this.whichWord(argument, [word]) !== undefined;
  }

  whichWord(argument: Tokens, words: readonly string[]): string | undefined {
    const text = this.read(argument).toLowerCase();
    const spelling = (word: string): string =>
      this.state.inlineMacros.find(this.scan(word)[0]) ? this.read(word).toLowerCase() : word;
    return words.find((word) => spelling(word) === text);
  }

  /** Whether a single-line macro has a value other than 0. */
  isOn(name: string): boolean {
    const tokens = this.expand(name);
    if (spell(tokens) === "1") return true;
    return (this.state.host.evaluate(tokens, 0, name)?.value ?? 0) !== 0;
  }

  define(name: Piece, body: Piece, { isCaseSensitive } = EXACT_CASE): void {
    const tokens = this.tokensOf(body);
    const definition = new Definition(tokens.slice(skipWhitespace(tokens, 0)));
    this.state.inlineMacros.define(this.tokensOf(name)[0], isCaseSensitive, definition);
  }

  defineAll(table: Readonly<Record<string, string>>, style = EXACT_CASE): void {
    for (const [name, body] of Object.entries(table)) this.define(name, body, style);
  }

  /** The macro has the one parameter `x`. */
  defineFunction(name: string, text: string, { isCaseSensitive } = EXACT_CASE): void {
    const body = this.scan(text);
    const slots = body.map((token) => (token.name.text === "x" ? 0 : -1));
    const definition = new Definition(body, new Signature([ParameterFlag.None], 1, slots));
    this.state.inlineMacros.define(this.scan(name)[0], isCaseSensitive, definition);
  }

  defineAlias(name: string, target: string): void {
    this.state.inlineMacros.define(
      this.scan(name)[0],
      true,
      new Definition(this.scan(target), undefined, true),
    );
  }

  undefine(name: string): void {
    this.state.inlineMacros.undefine(this.scan(name)[0], false);
  }

  pushContext(): void {
    this.state.openContext(undefined);
  }

  popContext(): void {
    const { contexts, make } = this.state;
    if (!contexts.stack.pop()) contexts.reportMissing(make.token(TokenKind.Identifier, "", NOWHERE), 1);
  }

  makeMacro(name: Name, builtIn: BuiltIn): MultilineMacro {
    const defaults = new ArgumentList(this.scan(builtIn.defaults ?? ""), 0, this.state);
    const header = { name, arity: builtIn.arity, isListed: false, defaults };
    const style = { isCaseSensitive: builtIn.isCaseSensitive === true, isRecursive: false };
    return new MultilineMacro(header, style, [], builtIn);
  }

  addMacro(name: string, builtIn: BuiltIn): void {
    const macro = this.makeMacro(this.state.host.names.intern(name), builtIn);
    warnOfOverlap(this.state, macro.header, NOWHERE);
    this.state.multilineMacros.add(macro);
  }

  removeMacro(name: string, arity: Arity): void {
    this.state.multilineMacros.remove(this.state.host.names.intern(name), arity, false);
  }

  private tokensOf(piece: Piece): Tokens {
    return typeof piece === "string" ? this.scan(piece) : piece;
  }

  private append(output: Token[], piece: Piece): void {
    const tokens = this.tokensOf(piece);
    for (let at = 0; at < tokens.length; at++) output.push(tokens[at]);
  }

  private scan(text: string): Tokens {
    if (text === "") return NO_TOKENS;
    let tokens = this.scanned.get(text);
    if (!tokens) {
      const { lexer } = this.state;
      // The lexer drops a space that ends a line, but here more may follow.
      tokens = lexer.scanAt(text.trimEnd(), NOWHERE);
      if (text.endsWith(" ")) tokens = [...tokens, lexer.whitespace];
      this.scanned.set(text, tokens);
    }
    return tokens;
  }
}
