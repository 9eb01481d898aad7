// Expands single-line macros. NASM goes through a line from left to right, but through the body of
// a macro from right to left, and a name in a body can take its arguments from what follows the
// call. So what lies to the right is kept on a stack, `rest`, and each body is pushed onto it.

import { findDelimiters, findOpening, flagsOf, takeArguments } from "./inline-arguments.ts";
import { type InlineMacro, ParameterFlag, type Signature } from "./inline-macros.ts";
import type { InlineTable } from "./inline-table.ts";
import { Paster } from "./pasting.ts";
import type { State } from "./state.ts";
import { cite, countOf, skipWhitespace, type Tokens } from "./token-list.ts";
import { type Token, TokenKind } from "./token.ts";

const NO_ARGUMENTS: readonly Tokens[] = [];

/** Expanding an argument takes as much of the JavaScript stack as this many levels of macros. */
const LEVELS_PER_ARGUMENT = 6;

export class Expander {
  private depth = 0;
  /** The tokens gone through for the line in hand. */
  private steps = 0;
  private hasGivenUp = false;
  /** The height of `rest` after the arguments of the last call to finish were taken. */
  private floor = 0;

  constructor(
    private readonly state: State,
    private readonly macros: InlineTable,
  ) {}

  /** The tokens from `from` on, with macros expanded and tokens pasted until nothing changes. */
  expand(tokens: Tokens, from: number): Tokens {
    if (this.depth > 0) return this.settle(tokens, from);
    this.steps = 0;
    this.hasGivenUp = false;
    const result = this.settle(tokens, from);
    return this.hasGivenUp ? [] : result;
  }

  /** Does work that expands an argument, unless that would nest too deeply. */
  nest<Result>(work: () => Result): Result | undefined {
    if (!this.descend(LEVELS_PER_ARGUMENT)) return undefined;
    const result = work();
    this.depth -= LEVELS_PER_ARGUMENT;
    return result;
  }

  private settle(line: Tokens, from: number): Tokens {
    if (from >= line.length) return [];
    const { messages, paster, lexer } = this.state;
    const mark = messages.hold();
    let tokens = this.expandOnce(line, from);
    while (Paster.joinsAfterMacros(tokens) && this.count(tokens.length)) {
      // What looked like a wrong call may be a part of another name.
      messages.dropSince(mark);
      const pasted = paster.afterMacros(tokens);
      tokens = this.expandOnce(pasted, 0);
      if (this.floor < 0) break;
    }
    messages.release();
    return tokens.length > 0 ? tokens : [lexer.whitespace];
  }

  /** Leaves `floor` negative if it found no call. */
  private expandOnce(tokens: Tokens, from: number): Tokens {
    const output: Token[] = [];
    let at = from;
    for (; at < tokens.length && !this.macros.find(tokens[at]); at++) emit(output, tokens[at]);
    this.floor = -1;
    if (at === tokens.length) return output;
    const rest: Token[] = [];
    for (let last = tokens.length - 1; last >= at; last--) rest.push(tokens[last]);
    let hasCalled = false;
    for (let token = rest.pop(); token; token = rest.pop()) {
      const macro = this.macros.find(token);
      const lowest = macro ? this.call(macro, token, rest) : -1;
      if (lowest < 0) {
        emit(output, token);
        continue;
      }
      hasCalled = true;
      // When a name in the body takes arguments from the line, NASM expands no more of that line.
      const end = lowest < this.floor ? 0 : this.floor;
      while (rest.length > end) emit(output, rest.pop() as Token);
      this.state.budget.checkTokenCount(output.length);
    }
    this.floor = hasCalled ? 0 : -1;
    return output;
  }

  /** Pushes the expansion, and returns the lowest height that `rest` had meanwhile. -1 if this is no call. */
  private call(newest: InlineMacro, called: Token, rest: Token[]): number {
    if (!newest.definition.signature) {
      return newest.isActive ? -1 : this.unfold(newest, called, undefined, rest);
    }
    const opening = findOpening(rest);
    if (opening < 0 || this.hasGivenUp) return -1;
    const delimiters = findDelimiters(rest, opening);
    this.count(opening - (delimiters?.[delimiters.length - 1] ?? 0));
    if (!delimiters) {
      this.state.messages.error(`the call of ${cite(called.name.text)} has no closing ')'`, rest[opening]);
      return -1;
    }
    const macro = this.chooseOverload(newest, called, delimiters.length - 1);
    return !macro || macro.isActive ? -1 : this.unfold(macro, called, delimiters, rest);
  }

  private chooseOverload(newest: InlineMacro, called: Token, count: number): InlineMacro | undefined {
    const name = called.kind === TokenKind.ContextLocal ? this.state.contexts.bareName(called) : called.name;
    for (let macro: InlineMacro | undefined = newest; macro; macro = macro.older) {
      if (macro.isCalled(name) && macro.definition.signature?.accepts(count)) return macro;
    }
    const message = `no form of the macro ${cite(called.name.text)} takes ${countOf(count, "argument")}`;
    this.state.messages.warn("pp-macro-params-single", message, called);
    return undefined;
  }

  private unfold(macro: InlineMacro, called: Token, delimiters: number[] | undefined, rest: Token[]): number {
    if (!this.descend(1)) return -1;
    const { signature, compute } = macro.definition;
    macro.isActive = !compute;
    const args =
      signature && delimiters
        ? this.bind(called, takeArguments(rest, delimiters, signature), signature)
        : NO_ARGUMENTS;
    const body = compute ? compute(called, args) : macro.definition.body;
    const slots = signature?.slots;
    const floor = rest.length;
    let lowest = floor;
    // Where the nearest argument to the right ends, for `%,`.
    let argumentEnd = floor;
    this.count(body.length + 1);
    for (let at = body.length - 1; at >= 0; at--) {
      const argument = slots && slots[at] >= 0 ? args[slots[at]] : undefined;
      if (argument) {
        argumentEnd = rest.length;
        this.count(argument.length);
      }
      for (let part = argument ? argument.length - 1 : 0; part >= 0; part--) {
        const token = argument ? argument[part] : body[at];
        const inner = this.macros.find(token);
        const reached = inner ? this.call(inner, token, rest) : -1;
        if (reached >= 0) lowest = Math.min(lowest, reached);
        else if (token.kind < TokenKind.ConditionalComma) rest.push(token);
        else if (token.kind !== TokenKind.ConditionalComma) rest.push(this.resolveName(token, macro, called));
        else if (skipWhitespace(rest, argumentEnd) < rest.length)
          rest.push(this.state.make.token(TokenKind.Comma, ",", token));
      }
    }
    macro.isActive = false;
    this.depth--;
    this.floor = floor;
    return lowest;
  }

  private resolveName(token: Token, macro: InlineMacro, called: Token): Token {
    if (token.kind === TokenKind.CalledName || token.kind === TokenKind.InlineCalledName) return called;
    if (token.kind !== TokenKind.DeclaredName && token.kind !== TokenKind.InlineDeclaredName) return token;
    const prefix =
      called.kind === TokenKind.ContextLocal ? called.name.text.slice(0, -macro.name.text.length) : "";
    return this.state.make.token(called.kind, prefix + macro.name.text, called);
  }

  /** Fills in the arguments left out, and evaluates or quotes those that ask for it. */
  private bind(called: Token, args: Tokens[], signature: Signature): Tokens[] {
    while (args.length < signature.parameters.length) args.push([]);
    for (let index = 0; index < args.length; index++) {
      const flags = flagsOf(signature, index);
      if (flags & ParameterFlag.Evaluated) {
        const isOptional = index >= signature.minimum && !(flags & ParameterFlag.Repeated);
        args[index] = this.nest(() => this.evaluateArgument(called, args[index], isOptional)) ?? [];
      }
      if (flags & ParameterFlag.Quoted)
        args[index] = this.nest(() => this.quoteArgument(called, args[index], flags)) ?? [];
    }
    return args;
  }

  private evaluateArgument(called: Token, argument: Tokens, isOptional: boolean): Tokens {
    const tokens = this.settle(argument, 0);
    if (this.hasGivenUp || (isOptional && skipWhitespace(tokens, 0) === tokens.length)) return [];
    const evaluation = this.state.evaluate(tokens, 0, called);
    if (!evaluation) return [];
    const next = skipWhitespace(tokens, evaluation.next);
    if (next === tokens.length) return this.state.make.number(evaluation.value, called);
    const message = `${cite(tokens[next].name.text)} follows the expression given to ${cite(called.name.text)}`;
    this.state.messages.error(message, tokens[next]);
    return [];
  }

  private quoteArgument(called: Token, argument: Tokens, flags: ParameterFlag): Tokens {
    const tokens = this.settle(argument, 0);
    const isKept =
      flags & ParameterFlag.KeepsString && tokens.length === 1 && tokens[0].kind === TokenKind.String;
    return isKept ? tokens : [this.state.make.string(this.state.spell(tokens), called)];
  }

  private descend(levels: number): boolean {
    if (this.hasGivenUp) return false;
    const { inlineMacroDepth, macroLevels } = this.state.host.limits;
    const limit = Math.min(inlineMacroDepth, macroLevels);
    if (this.depth >= limit)
      return this.giveUp(`single-line macros are nested deeper than the limit of ${limit}`);
    this.depth += levels;
    return true;
  }

  private count(steps: number): boolean {
    this.state.budget.spend(steps);
    this.steps += steps;
    const { macroTokens } = this.state.host.limits;
    if (this.steps > macroTokens)
      this.giveUp(`this line's macros expand to more than the limit of ${macroTokens} tokens`);
    return !this.hasGivenUp;
  }

  private giveUp(message: string): false {
    if (!this.hasGivenUp && !this.state.input.skipping) this.state.host.reporter.error(message);
    this.hasGivenUp = true;
    return false;
  }
}

function emit(output: Token[], token: Token): void {
  const isSecondSpace =
    token.kind === TokenKind.Whitespace &&
    output.length > 0 &&
    output[output.length - 1].kind === TokenKind.Whitespace;
  if (!isSecondSpace) output.push(token);
}
