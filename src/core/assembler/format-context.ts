import type { FormatContext } from "../formats/format.ts";
import { tokenize } from "../preprocessor/lexer.ts";
import type { Integer } from "../source/integer.ts";
import type { Expression } from "../syntax/expression.ts";
import { parseForHost, plainNumber } from "./host-evaluation.ts";
import { DeferredItem } from "./items/control-items.ts";
import type { AssemblyState } from "./state.ts";

export function createFormatContext(state: AssemblyState): FormatContext {
  const { log, limits, symbols, evaluator } = state;
  const parse = (text: string): Expression | undefined =>
    parseForHost(state.cursor, tokenize(text, state.names, 0), 0);
  const evaluate = (expression: Expression | undefined, user: string): Integer | undefined =>
    expression === undefined ? undefined : plainNumber(log, evaluator.evaluateCritical(expression), user);
  return {
    log,
    limits,
    debugFormat: state.options.debugFormat,
    parseNumber(text, user) {
      const expression = parse(text);
      return () => evaluate(expression, user);
    },
    evaluateAt(symbol, text, user) {
      const base = symbols.localBase.peek();
      symbols.localBase.set(symbol.localBase ? symbols.named(symbol.localBase) : undefined);
      state.position.enterAbsolute(symbol.anchor, symbol.value, false);
      const value = evaluate(parse(text), user);
      symbols.localBase.set(base);
      return value;
    },
    defer(action) {
      state.program.add(new DeferredItem(log, action));
    },
    defineSymbol(name, anchor, value = 0) {
      const symbol = symbols.named(name);
      if (symbol.site) return false;
      symbols.setValue(symbol, anchor, value);
      symbol.definedInPass = state.pass;
      return true;
    },
    findSymbol(name) {
      const symbol = symbols.resolve(state.names.intern(name));
      return () => symbol.anchor;
    },
    splitSections() {
      state.splitsSections = true;
      state.settings.stopShorteningJumps();
    },
  };
}
