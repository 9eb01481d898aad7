import { ArgumentList } from "./argument-list.ts";
import { BodyLine } from "./body.ts";
import { Expansion, ExpansionKind, View } from "./frames.ts";
import { accepts, type Arity, type BuiltIn, MacroCall, type MultilineMacro } from "./multiline-macros.ts";
import type { State } from "./state.ts";
import {
  cite,
  countOf,
  kindAt,
  NO_TOKENS,
  NOWHERE,
  skipWhitespace,
  spell,
  type Tokens,
} from "./token-list.ts";
import { type Token, TokenKind } from "./token.ts";

interface Match {
  readonly macro: MultilineMacro;
  readonly args: readonly Tokens[];
}

/** The first macro from `first` on that takes this many arguments. */
function findOverload(
  state: State,
  first: MultilineMacro,
  called: Token,
  count: number,
): MultilineMacro | undefined {
  for (let macro: MultilineMacro | undefined = first; macro; macro = state.multilineMacros.olderThan(macro)) {
    if (macro.isCalled(called.name) && accepts(macro.header.arity, count)) return macro;
  }
  return undefined;
}

/** The first `count` arguments: those given, and then the defaults. */
function bind(macro: MultilineMacro, given: ArgumentList, count: number): Match {
  const { arity, defaults } = macro.header;
  const args = new Array<Tokens>(count);
  for (let index = 0; index < count; index++) {
    // Where a last comma counts, NASM fills in no defaults after it.
    if (index >= given.count && given.endsInComma) return { macro, args: args.fill(NO_TOKENS, index) };
    const isGreedy = arity.isGreedy && index === count - 1;
    args[index] =
      index < given.count ? given.get(index, isGreedy) : defaults.get(index - arity.minimum, isGreedy);
  }
  return { macro, args };
}

function bindWithDefaults(macro: MultilineMacro, given: ArgumentList): Match {
  const { arity, defaults } = macro.header;
  const count = Math.max(given.count, arity.minimum + defaults.count);
  return bind(macro, given, arity.isGreedy ? Math.min(count, arity.maximum) : count);
}

/** Unless told to be sane, NASM takes no notice of a last comma. */
function bindWithoutLast(state: State, macro: MultilineMacro, called: Token, given: ArgumentList): Match {
  const { arity, defaults } = macro.header;
  const { count } = given;
  const message = `the comma that ends this call of ${cite(called.name.text)} is ignored`;
  state.messages.warn("pp-macro-params-legacy", message, called);
  given.dropLast();
  const hasDefault = count > arity.minimum && count <= arity.minimum + defaults.count;
  return hasDefault || count > arity.maximum ? bindWithDefaults(macro, given) : bind(macro, given, count - 1);
}

function describeArity({ minimum, maximum, isGreedy }: Arity): string {
  if (isGreedy || maximum === Infinity) return `${minimum} or more`;
  return minimum === maximum ? `${minimum}` : `${minimum} to ${maximum}`;
}

function warnOfCount(state: State, first: MultilineMacro, called: Token, count: number): void {
  const counts = new Set<string>();
  for (
    let macro: MultilineMacro | undefined = first;
    macro && counts.size < 8;
    macro = state.multilineMacros.olderThan(macro)
  ) {
    if (macro.isCalled(called.name)) counts.add(describeArity(macro.header.arity));
  }
  const takes = `the macro ${cite(called.name.text)} takes ${[...counts].reverse().join(" or ")}`;
  const message = `this is not a macro call: it has ${countOf(count, "argument")}, and ${takes}`;
  state.messages.warn("pp-macro-params-multi", message, called);
}

/** The macro that the name at `at` calls with the rest of the line. */
function matchCall(state: State, tokens: Tokens, at: number): Match | undefined {
  const called = tokens[at];
  let first = state.multilineMacros.get(called.name.folded);
  while (first && !(first.isCalled(called.name) && first.isCallable))
    first = state.multilineMacros.olderThan(first);
  if (!first) return undefined;
  const given = new ArgumentList(tokens, at + 1, state);
  const isLegacy = !state.hasSaneEmptyArguments;
  const dropsComma = isLegacy && given.endsInComma;
  const exact = findOverload(state, first, called, given.count);
  if (exact && !dropsComma) return exact.isCallable ? bindWithDefaults(exact, given) : undefined;
  // What is left of an argument that expanded to nothing is a space.
  const hasBlank = isLegacy && given.count === 0 && at + 1 < tokens.length;
  const macro =
    exact ??
    (dropsComma || hasBlank ? findOverload(state, first, called, hasBlank ? 1 : given.count - 1) : undefined);
  if (!macro) warnOfCount(state, first, called, given.count);
  if (!macro?.isCallable) return undefined;
  if (!hasBlank) return bindWithoutLast(state, macro, called, given);
  const message = `${cite(called.name.text)} needs an argument, but the one given expands to nothing`;
  state.messages.warn("pp-macro-params-legacy", message, called);
  return { macro, args: [] };
}

function isWithinLimits(state: State): boolean {
  const table = state.multilineMacros;
  const { macroLevels, macroCalls } = state.host.limits;
  if (table.depth < macroLevels && table.callCount < macroCalls) return true;
  const message =
    table.depth < macroLevels
      ? `one macro call has led to more than the limit of ${macroCalls} others`
      : `macro calls are nested deeper than the limit of ${macroLevels}`;
  if (!table.hasOverrun) state.messages.error(message);
  table.hasOverrun = true;
  return false;
}

function spellCall({ called, args }: MacroCall): string {
  return `${called.name.text} ${args.map((argument) => `{${spell(argument)}}`).join(",")}`.trimEnd();
}

/** The macro does not start until its first line is wanted, which is after the label before it. */
function producerOf(state: State, builtIn: BuiltIn, call: MacroCall): () => Tokens | undefined {
  let lines: Iterator<Tokens, unknown> | undefined;
  return () => {
    lines ??= builtIn.run(state.tools, call)[Symbol.iterator]();
    const next = lines.next();
    return next.done ? undefined : next.value;
  };
}

function begin(state: State, call: MacroCall, labelLine: Tokens | undefined): void {
  const { input } = state;
  const { macro } = call;
  const outer = input.view;
  const { builtIn } = macro;
  const isForced = !builtIn && input.lists("f");
  const view =
    (macro.header.isListed || isForced) && !outer.standIn
      ? new View(input.origin, macro.name.text, undefined, outer.isListed)
      : new View(outer.caller, outer.macroName, outer.standIn ?? input.origin, false);
  const expansion = new Expansion(ExpansionKind.Macro, macro.lines, 0, macro.lines.length, view);
  expansion.call = call;
  expansion.produce = builtIn && producerOf(state, builtIn, call);
  expansion.preface = labelLine && new BodyLine(labelLine, input.written, undefined);
  if (view.isListed) input.listingWith("m")?.remark(`[macro] ${spellCall(call)}`);
  state.multilineMacros.enter(macro);
  input.open(expansion);
}

/** If the line calls a multi-line macro, perhaps after a label, starts that call. */
export function callMacro(state: State, tokens: Tokens): boolean {
  let at = skipWhitespace(tokens, 0);
  const kind = kindAt(tokens, at);
  if (kind !== TokenKind.Identifier && kind !== TokenKind.ContextLocal) return false;
  let match = matchCall(state, tokens, at);
  let label: Token | undefined;
  let hasColon = false;
  if (!match) {
    label = tokens[at];
    at = skipWhitespace(tokens, at + 1);
    hasColon = kindAt(tokens, at) === TokenKind.Colon;
    if (hasColon) at = skipWhitespace(tokens, at + 1);
    if (kindAt(tokens, at) === TokenKind.Identifier) match = matchCall(state, tokens, at);
    if (!match) return false;
  }
  if (!isWithinLimits(state)) return true;
  const { macro, args } = match;
  const labelLine = label && !macro.takesLabel ? tokens.slice(0, at) : undefined;
  if (!hasColon) labelLine?.push(state.make.token(TokenKind.Colon, ":", NOWHERE));
  begin(state, new MacroCall(macro, tokens[at], args, label, state.nextSerial++), labelLine);
  return true;
}
