// Expands single-line macros. NASM goes through a line from left to right, but through the body of
// a macro from right to left, and a name in a body can take its arguments from what follows the
// call. So what lies to the right is kept on a stack, `rest`, and each body is pushed onto it.

import { bindArguments, findDelimiters, findOpening, takeArguments } from "./inline-arguments.ts";
import type { InlineMacro } from "./inline-macros.ts";
import type { InlineTable } from "./inline-table.ts";
import type { LineGuard } from "./line-guard.ts";
import { joinsAfterMacros } from "./pasting.ts";
import type { State } from "./state.ts";
import { cite, countOf, NO_TOKENS, skipWhitespace, type Tokens } from "./token-list.ts";
import { type Token, TokenKind } from "./token.ts";

const NO_ARGUMENTS: readonly Tokens[] = [];
const NO_CALL = -1;

function emit(output: Token[], token: Token): void {
  const isSpace = token.kind === TokenKind.Whitespace;
  if (!isSpace || output.length === 0 || output[output.length - 1].kind !== TokenKind.Whitespace)
    output.push(token);
}

export class Expander {
  /** The height of `rest` once the last call to finish had taken its arguments. */
  private floor = 0;
  private calls = 0;

  constructor(
    private readonly state: State,
    private readonly macros: InlineTable,
    private readonly guard: LineGuard,
  ) {}

  /** The tokens from `from` on, with macros expanded and tokens pasted until nothing changes. */
  expand(line: Tokens, from: number): Tokens {
    const { guard } = this;
    const { messages, paster, lexer } = this.state;
    if (guard.depth === 0) guard.reset();
    if (from >= line.length) return NO_TOKENS;
    const mark = messages.hold();
    let tokens = this.expandOnce(line, from);
    for (let calls = -1; calls !== this.calls && !guard.hasGivenUp && joinsAfterMacros(tokens);) {
      guard.count(tokens.length);
      // What looked like a wrong call may be a part of another name.
      messages.dropSince(mark);
      calls = this.calls;
      tokens = this.expandOnce(paster.afterMacros(tokens), 0);
    }
    messages.release();
    if (guard.hasGivenUp) return NO_TOKENS;
    return tokens.length > 0 ? tokens : [lexer.whitespace];
  }

  private expandOnce(tokens: Tokens, from: number): Tokens {
    const output: Token[] = [];
    for (let at = from; at < tokens.length; at++) {
      const macro = this.macros.find(tokens[at]);
      if (!macro || (macro.isActive && !macro.definition.signature)) {
        emit(output, tokens[at]);
        continue;
      }
      const { length } = output;
      if (this.unfoldSimple(macro, output)) continue;
      if (output.length > length) output.length = length;
      this.expandInGeneral(tokens, at, output);
      break;
    }
    return output;
  }

  /** Without arguments the order does not matter, so bodies can go straight to the output. False if one needs more. */
  private unfoldSimple(macro: InlineMacro, output: Token[]): boolean {
    const { guard } = this;
    const { body, isSimple } = macro.definition;
    if (!isSimple || !guard.descend(1)) return false;
    guard.count(body.length + 1);
    macro.isActive = true;
    this.calls++;
    let at = 0;
    for (; at < body.length; at++) {
      const inner = this.macros.find(body[at]);
      if (!inner || (inner.isActive && !inner.definition.signature)) emit(output, body[at]);
      else if (!this.unfoldSimple(inner, output)) break;
    }
    macro.isActive = false;
    guard.depth--;
    this.state.budget.checkTokenCount(output.length);
    return at === body.length;
  }

  private expandInGeneral(tokens: Tokens, from: number, output: Token[]): void {
    const rest: Token[] = [];
    for (let at = tokens.length - 1; at >= from; at--) rest.push(tokens[at]);
    for (let token = rest.pop(); token; token = rest.pop()) {
      const macro = this.macros.find(token);
      const lowest = macro ? this.call(macro, token, rest) : NO_CALL;
      if (lowest === NO_CALL) {
        emit(output, token);
        continue;
      }
      // When a name in the body takes arguments from the line, NASM expands no more of that line.
      const end = lowest < this.floor ? 0 : this.floor;
      while (rest.length > end) emit(output, rest.pop() as Token);
      this.state.budget.checkTokenCount(output.length);
    }
  }

  /** Pushes the expansion, and returns the lowest height that `rest` had meanwhile. */
  private call(newest: InlineMacro, called: Token, rest: Token[]): number {
    if (!newest.definition.signature) return this.unfold(newest, called, undefined, rest);
    const opening = findOpening(rest);
    if (opening < 0 || this.guard.hasGivenUp) return NO_CALL;
    const delimiters = findDelimiters(rest, opening);
    this.guard.count(opening - (delimiters ? delimiters[delimiters.length - 1] : 0));
    if (!delimiters) {
      this.state.messages.error(`the call of ${cite(called.name.text)} has no closing ')'`, rest[opening]);
      return NO_CALL;
    }
    const count = delimiters.length - 1;
    const macro = this.macros.findOverload(newest, called, count);
    if (macro) return this.unfold(macro, called, delimiters, rest);
    const message = `no form of the macro ${cite(called.name.text)} takes ${countOf(count, "argument")}`;
    this.state.messages.warn("pp-macro-params-single", message, called);
    return NO_CALL;
  }

  private unfold(macro: InlineMacro, called: Token, delimiters: number[] | undefined, rest: Token[]): number {
    const { guard } = this;
    if (macro.isActive || !guard.descend(1)) return NO_CALL;
    const { signature, compute } = macro.definition;
    macro.isActive = !compute;
    const args = signature && delimiters ? takeArguments(rest, delimiters, signature) : undefined;
    if (args && signature?.needsBinding) bindArguments(this.state, called, args, signature);
    const body = compute ? compute(called, args ?? NO_ARGUMENTS) : macro.definition.body;
    const slots = signature?.slots;
    const floor = rest.length;
    let lowest = floor;
    // Where the nearest argument to the right ends, for `%,`.
    let argumentEnd = floor;
    guard.count(body.length + 1);
    for (let at = body.length - 1; at >= 0; at--) {
      const argument = args && slots && slots[at] >= 0 ? args[slots[at]] : undefined;
      if (argument) {
        argumentEnd = rest.length;
        guard.count(argument.length);
      }
      for (let part = argument ? argument.length - 1 : 0; part >= 0; part--) {
        const token = argument ? argument[part] : body[at];
        const inner = this.macros.find(token);
        const reached = inner ? this.call(inner, token, rest) : NO_CALL;
        if (reached !== NO_CALL) lowest = Math.min(lowest, reached);
        else if (token.kind < TokenKind.ConditionalComma) rest.push(token);
        else if (token.kind !== TokenKind.ConditionalComma) rest.push(this.resolveName(token, macro, called));
        else this.pushCommaBefore(rest, argumentEnd, token);
      }
    }
    macro.isActive = false;
    guard.depth--;
    this.calls++;
    this.floor = floor;
    return lowest;
  }

  private pushCommaBefore(rest: Token[], argumentEnd: number, written: Token): void {
    if (skipWhitespace(rest, argumentEnd) < rest.length)
      rest.push(this.state.make.token(TokenKind.Comma, ",", written));
  }

  private resolveName(token: Token, macro: InlineMacro, called: Token): Token {
    if (token.kind === TokenKind.CalledName || token.kind === TokenKind.InlineCalledName) return called;
    if (token.kind !== TokenKind.DeclaredName && token.kind !== TokenKind.InlineDeclaredName) return token;
    const prefix =
      called.kind === TokenKind.ContextLocal ? called.name.text.slice(0, -macro.name.text.length) : "";
    return this.state.make.token(called.kind, prefix + macro.name.text, called);
  }
}
