import type { Origin } from "../source/origin.ts";
import type { SourceFile } from "../source/sources.ts";
import { hasParameters, isConditional, Role } from "./body.ts";
import { Cursor } from "./cursor.ts";
import type { Directive } from "./directives/table.ts";
import { resolveVariable } from "./environment.ts";
import type { PreprocessorHost, PreprocessorOptions } from "./host.ts";
import { Dialect, Lexer } from "./lexer.ts";
import { callMacro } from "./macro-calls.ts";
import type { Name } from "./names.ts";
import { mayMerge, rescan } from "./pasting.ts";
import { openPrelude } from "./standard/prelude.ts";
import { State } from "./state.ts";
import { liftSizes } from "./tasm.ts";
import { cite, kindAt, skipWhitespace, spell, type Tokens } from "./token-list.ts";
import { type Token, TokenKind } from "./token.ts";

/** The most that a line can need. */
const enum Work {
  Nothing,
  /** Some word in it is the name of a multi-line macro. */
  Call,
  Expansion,
}

/** Turns source files into the lines that the assembler reads, one line at a time. */
export class Preprocessor {
  private readonly state: State;
  private readonly assemblerLexer: Lexer;
  private hasEnded = false;

  constructor(host: PreprocessorHost, entry: SourceFile, options: PreprocessorOptions) {
    this.state = new State(host, entry, options);
    this.assemblerLexer = new Lexer(host.names, Dialect.Assembler, { budget: this.state.budget });
    if (!options.skipsPreprocessor) openPrelude(this.state);
  }

  /** The next line for the assembler, with `reporter.origin` set to it, or undefined after the last. */
  nextLine(): readonly Token[] | undefined {
    if (this.hasEnded) return undefined;
    const { input, recorder, options, budget, messages } = this.state;
    for (let tokens = input.read(); tokens; tokens = input.read()) {
      const line = input.skipping || recorder.block ? this.passOver(tokens) : this.process(tokens);
      if (!line || (line.length === 0 && !options.textOnly)) continue;
      if (input.stored || input.file.isRepeated) budget.spendOnLineMade(line);
      if (line.length > 0) input.listingWith("e")?.remark(spell(line));
      return options.tasm && !options.textOnly ? liftSizes(line) : line;
    }
    this.hasEnded = true;
    if (recorder.unclosed)
      messages.error(`${recorder.unclosed} before the end of the file`, recorder.block?.opening);
    return undefined;
  }

  /** Offers `take` each line of a file that would be acted on, before it is scanned. It says if it took it. */
  offerLines(take: (origin: Origin) => boolean): void {
    this.state.input.intercept = take;
  }

  /** Whether a name, in lower case, is now that of a macro in any letter case. */
  isMacro(folded: Name): boolean {
    const { inlineMacros, multilineMacros } = this.state;
    return inlineMacros.globals.get(folded) !== undefined || multilineMacros.get(folded) !== undefined;
  }

  /** Whether what `nextLine` just gave is a line of a file, unchanged. */
  isAsWritten(tokens: Tokens): boolean {
    const { stored, scanned } = this.state.input;
    return !stored && tokens === scanned;
  }

  /** A line that is skipped or stored matters only if it changes the structure. */
  private passOver(tokens: Tokens): undefined {
    const { input, recorder, directives } = this.state;
    const directive = input.stored ? input.stored.directive : directives.find(tokens);
    const role = directive ? directive.role : Role.None;
    const acts =
      role === Role.Renumber || (input.skipping ? isConditional(role) : !recorder.add(tokens, directive));
    if (directive && acts) this.run(directive, tokens);
    return undefined;
  }

  private process(written: Tokens): Tokens | undefined {
    const { state } = this;
    if (state.options.skipsPreprocessor) return this.passOn(written);
    const { stored, file } = state.input;
    const { expansion } = file;
    let tokens = stored?.hasParameters ? state.substituter.substitute(written, expansion?.call) : written;
    const work = stored?.directive || state.options.tasm ? Work.Expansion : this.workFor(tokens);
    if (work !== Work.Expansion)
      return expansion?.isExited || (work === Work.Call && callMacro(state, tokens)) ? undefined : tokens;
    if (!stored && hasParameters(tokens)) tokens = state.substituter.substitute(tokens, undefined);
    const directive = stored?.directive ?? state.directives.find(tokens);
    if (expansion?.isExited && !(directive && isConditional(directive.role))) return undefined;
    if (directive) return this.run(directive, tokens);
    const expanded = state.expander.expand(tokens, 0);
    return callMacro(state, expanded) ? undefined : this.finish(expanded);
  }

  private passOn(tokens: Tokens): Tokens | undefined {
    const directive = this.state.directives.find(tokens);
    if (!directive) return this.finish(tokens);
    return directive.role === Role.Renumber ? this.run(directive, tokens) : undefined;
  }

  /** Most lines have no macro and no `%`. */
  private workFor(tokens: Tokens): Work {
    let work = Work.Nothing;
    let previous = TokenKind.End;
    for (let at = 0; at < tokens.length; at++) {
      const { kind, name } = tokens[at];
      if (kind >= TokenKind.Other || mayMerge(previous, kind)) return Work.Expansion;
      previous = kind;
      if (kind !== TokenKind.Identifier || name.folded.noMacroIn === this) continue;
      if (this.state.inlineMacros.globals.get(name.folded)) return Work.Expansion;
      if (this.state.multilineMacros.get(name.folded)) work = Work.Call;
      else name.folded.noMacroIn = this;
    }
    return work;
  }

  private run(directive: Directive, tokens: Tokens): Tokens | undefined {
    const at = skipWhitespace(tokens, 0);
    const { state } = this;
    directive.run(state, new Cursor(tokens[at], tokens, at + 1));
    const { handedOn } = state;
    if (!handedOn) return undefined;
    state.handedOn = undefined;
    return this.finish(handedOn);
  }

  /** Makes the tokens those that the assembler would find in the line's text. */
  private finish(tokens: Tokens): Tokens | undefined {
    if (isSettled(tokens)) return tokens;
    const resolved = tokens.map((token) => this.resolve(token));
    if (this.state.options.textOnly || isSettled(resolved)) return resolved;
    const first = skipWhitespace(resolved, 0);
    if (kindAt(resolved, first) === TokenKind.PercentWord) {
      this.state.messages.error(
        `${cite(resolved[first].name.text)} is not a preprocessor directive`,
        resolved[first],
      );
      return undefined;
    }
    for (const { name } of resolved) this.state.budget.spend(name.text.length);
    return rescan(resolved, this.assemblerLexer);
  }

  private resolve(token: Token): Token {
    const { contexts, make } = this.state;
    if (token.kind === TokenKind.Environment) return resolveVariable(this.state, token);
    const context = token.kind === TokenKind.ContextLocal ? contexts.owner(token) : undefined;
    return context ? make.localLabel(context.serial, contexts.bareName(token).text, token) : token;
  }
}

function isSettled(tokens: Tokens): boolean {
  let previous = TokenKind.End;
  for (let at = 0; at < tokens.length; at++) {
    const { kind } = tokens[at];
    if (kind > TokenKind.Other || mayMerge(previous, kind)) return false;
    previous = kind;
  }
  return true;
}
