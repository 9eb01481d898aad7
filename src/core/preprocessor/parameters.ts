import type { MacroCall } from "./multiline-macros.ts";
import { NameCache } from "./name-cache.ts";
import type { Name } from "./names.ts";
import type { State } from "./state.ts";
import { cite, countOf, kindAt, skipWhitespace, type Tokens } from "./token-list.ts";
import { Token, TokenKind } from "./token.ts";

const enum Form {
  Argument,
  Count,
  Label,
  Range,
  Condition,
  InverseCondition,
  Malformed,
}

interface Reference {
  readonly form: Form;
  readonly number: number;
  /** The other end of a range. */
  readonly last: number;
}

function parseReference({ text }: Name): Reference {
  if (text === "%0" || text === "%00")
    return { form: text === "%0" ? Form.Count : Form.Label, number: 0, last: 0 };
  const range = /^%([+-]?\d+):\s*([+-]?\d+)/.exec(text);
  if (range) return { form: Form.Range, number: Number(range[1]), last: Number(range[2]) };
  const single = /^%(?:([+-])|(?!0))(\d+)$/.exec(text);
  if (!single) return { form: Form.Malformed, number: 0, last: 0 };
  const form = single[1] === "+" ? Form.Condition : single[1] === "-" ? Form.InverseCondition : Form.Argument;
  return { form, number: Number(single[2]), last: 0 };
}

const INVERSE_CONDITIONS: ReadonlyMap<string, string | undefined> = new Map([
  ..."a ae b be c e g ge l le o p s z".split(" ").flatMap((code): [string, string][] => [
    [code, `n${code}`],
    [`n${code}`, code],
  ]),
  ["pe", "po"],
  ["po", "pe"],
  ["cxz", undefined],
  ["ecxz", undefined],
  ["rcxz", undefined],
]);

/** `%[...]` is scanned anew at each level, so deep nesting is slow as well as absurd. */
const MOST_INDIRECTIONS = 100;

/** Fills in `%1`, `%%name`, `%?` and `%[...]`. */
export class Substituter {
  private readonly references = new NameCache(parseReference);
  /** The tokens within each `%[...]`. */
  private readonly contents = new WeakMap<Token, Tokens>();

  constructor(private readonly state: State) {}

  substitute(tokens: Tokens, call: MacroCall | undefined, depth = 0): Tokens {
    const output: Token[] = [];
    let hasChanged = false;
    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at];
      const { kind } = token;
      if (
        kind < TokenKind.Parameter ||
        (!call && (kind === TokenKind.CalledName || kind === TokenKind.DeclaredName))
      ) {
        output.push(token);
        continue;
      }
      hasChanged = true;
      if (kind === TokenKind.Indirection) this.append(output, this.expandIndirection(token, call, depth));
      else if (!call)
        this.state.messages.error(`${cite(token.name.text)} means nothing outside a multi-line macro`, token);
      else if (kind === TokenKind.Parameter) this.appendParameter(output, token, call);
      else output.push(new Token(TokenKind.Identifier, this.nameFor(token, call), token.start, token.end));
    }
    return hasChanged ? this.state.paster.afterParameters(output) : tokens;
  }

  private append(output: Token[], tokens: Tokens): void {
    if (tokens.length > 1) {
      this.state.budget.spend(tokens.length);
      this.state.budget.checkTokenCount(output.length + tokens.length);
    }
    for (let at = 0; at < tokens.length; at++) output.push(tokens[at]);
  }

  private nameFor(token: Token, call: MacroCall): Name {
    if (token.kind === TokenKind.CalledName) return call.called.name;
    if (token.kind === TokenKind.DeclaredName) return call.macro.name;
    call.locals ??= new Map();
    let name = call.locals.get(token.name);
    if (!name) {
      name = this.state.make.localLabel(call.serial, token.name.text.slice("%%".length), token).name;
      call.locals.set(token.name, name);
    }
    return name;
  }

  private expandIndirection(token: Token, call: MacroCall | undefined, depth: number): Tokens {
    const { state } = this;
    if (depth === MOST_INDIRECTIONS)
      state.host.reporter.fatal(`'%[' is nested deeper than the limit of ${depth}`);
    let content = this.contents.get(token);
    if (!content) {
      const text = token.name.text.slice("%[".length, -1);
      state.budget.spendOnText(text.length);
      const isAsWritten = token.end - token.start === token.name.text.length;
      content = isAsWritten
        ? state.lexer.scan(text, 0, text.length, token.start + "%[".length)
        : state.lexer.scanAt(text, token);
      this.contents.set(token, content);
    }
    state.budget.spend(content.length);
    return state.expander.expand(this.substitute(content, call, depth + 1), 0);
  }

  private appendParameter(output: Token[], token: Token, call: MacroCall): void {
    const reference = this.references.get(token.name);
    switch (reference.form) {
      case Form.Argument:
        if (reference.number <= call.args.length) this.append(output, call.argument(reference.number));
        break;
      case Form.Count:
        output.push(this.state.make.magnitude(call.args.length, token));
        break;
      case Form.Label:
        if (call.label) output.push(call.label);
        break;
      case Form.Range:
        this.appendRange(output, token, call, reference);
        break;
      case Form.Malformed:
        this.state.messages.error(`${cite(token.name.text)} is not a way to write a macro parameter`, token);
        break;
      default:
        this.appendCondition(output, token, call, reference);
    }
  }

  private appendRange(output: Token[], token: Token, call: MacroCall, { number, last }: Reference): void {
    const count = call.args.length;
    const [from, to] = [number, last].map((end) => (end < 0 ? end + count + 1 : end));
    if (Math.min(from, to) < 1 || Math.max(from, to) > count) {
      const message = `the range ${cite(token.name.text.slice(1))} is not within the call's ${countOf(count, "argument")}`;
      this.state.messages.error(message, token);
      return;
    }
    for (let at = from; ; at += from < to ? 1 : -1) {
      this.append(output, call.argument(at));
      if (at === to) return;
      output.push(this.state.make.token(TokenKind.Comma, ",", token));
    }
  }

  private appendCondition(output: Token[], token: Token, call: MacroCall, { form, number }: Reference): void {
    const { make, messages } = this.state;
    const argument = number >= 1 && number <= call.args.length ? call.argument(number) : [];
    const at = skipWhitespace(argument, 0);
    const following = kindAt(argument, skipWhitespace(argument, at + 1));
    const isAlone = at < argument.length && (following === TokenKind.End || following === TokenKind.Comma);
    const code = isAlone ? argument[at].name.folded.text : "";
    if (!INVERSE_CONDITIONS.has(code)) {
      const message = `${cite(token.name.text)} needs argument ${number} to be a condition code, such as 'ne'`;
      messages.error(message, argument.at(at) ?? token);
      return;
    }
    const result = form === Form.Condition ? code : INVERSE_CONDITIONS.get(code);
    if (result) output.push(make.token(TokenKind.Identifier, result, argument[at]));
    else messages.error(`the condition ${cite(code)} has no inverse`, argument[at]);
  }
}
