import type { Integer } from "../source/integer.ts";
import { Cost } from "./budget.ts";
import type { Cursor } from "./cursor.ts";
import type { Evaluation } from "./host.ts";
import { expandRest, expectEnd } from "./operands.ts";
import { RememberedValues, Trace } from "./remembered-values.ts";
import type { State } from "./state.ts";
import { TokenKind } from "./token.ts";

/** An expansion of fewer steps is quicker to do again than to check. */
const STEPS_WORTH_REMEMBERING = 24;
const MOST_SMALL_DIGITS = 9;
const ZERO = 0x30;

/** The value of a short decimal number. */
function smallValue(text: string): number | undefined {
  if (text.length > MOST_SMALL_DIGITS) return undefined;
  let value = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9) return undefined;
    value = 10 * value + digit;
  }
  return value;
}

/** Takes a number that is all that is left, which is the commonest expression by far. */
function acceptLoneNumber(cursor: Cursor): number | undefined {
  const { tokens, at } = cursor;
  const last = tokens.length - 1;
  const isLone = at === last || (at === last - 1 && tokens[at].kind === TokenKind.Whitespace);
  const value =
    isLone && tokens[last].kind === TokenKind.Number ? smallValue(tokens[last].name.text) : undefined;
  if (value !== undefined) cursor.at = tokens.length;
  return value;
}

function evaluate({ host }: State, { tokens, at, keyword }: Cursor): Evaluation | undefined {
  return host.evaluate(tokens, at, keyword.name.text);
}

function evaluateQuietly(state: State, cursor: Cursor): Evaluation | undefined {
  return state.host.reporter.quietly(() => evaluate(state, cursor));
}

/** Reads an expression from tokens that have been expanded. Undefined after an error. */
export function readExpression(state: State, cursor: Cursor): Integer | undefined {
  const number = acceptLoneNumber(cursor);
  if (number !== undefined) return number;
  if (cursor.isAtEnd && state.guard.hasGivenUp) return undefined;
  state.budget.spendOnReading(cursor.tokens);
  // NASM reports nothing about the condition of `%elif`, which is read while lines are skipped.
  const evaluation = state.input.skipping ? evaluateQuietly(state, cursor) : evaluate(state, cursor);
  if (!evaluation) {
    state.budget.spend(Cost.Message);
    return undefined;
  }
  cursor.at = evaluation.next;
  cursor.skipWhitespace();
  return evaluation.value;
}

/** The same, for an expression that should end the line. */
function readLastExpression(state: State, cursor: Cursor): Integer | undefined {
  const value = readExpression(state, cursor);
  if (value !== undefined) expectEnd(state, cursor);
  return value;
}

function evaluateAndStore(state: State, cursor: Cursor, remembered: RememberedValues): Integer | undefined {
  const { inlineMacros, messages } = state;
  const { count } = messages;
  const operands = cursor.rest();
  const trace = (inlineMacros.trace = new Trace());
  const { tokens } = expandRest(state, cursor);
  inlineMacros.trace = undefined;
  const value = readLastExpression(state, cursor);
  if (value !== undefined && messages.count === count) remembered.store(operands, trace, tokens, value);
  return value;
}

/** Expands the rest of the line, and gives its value. */
export function evaluateRest(state: State, cursor: Cursor): Integer | undefined {
  const number = acceptLoneNumber(cursor);
  if (number !== undefined) return number;
  const line = state.guard.depth === 0 ? state.input.stored : undefined;
  if (line?.remembered?.isWorthwhile) {
    return (
      line.remembered.recall(cursor, state.inlineMacros) ?? evaluateAndStore(state, cursor, line.remembered)
    );
  }
  expandRest(state, cursor);
  if (line && state.guard.steps >= STEPS_WORTH_REMEMBERING) line.remembered ??= new RememberedValues();
  return readLastExpression(state, cursor);
}

const SWITCH_WORDS: ReadonlyMap<string, boolean> = new Map([
  ["on", true],
  ["yes", true],
  ["true", true],
  ["off", false],
  ["no", false],
  ["false", false],
]);

/** Reads `on`, `off` and the like, or an expression. Nothing means on. */
export function readSwitch(state: State, cursor: Cursor): boolean {
  if (cursor.skipWhitespace().isAtEnd) return true;
  return (
    SWITCH_WORDS.get(cursor.tokens[cursor.at].name.folded.text) ?? readLastExpression(state, cursor) !== 0
  );
}
