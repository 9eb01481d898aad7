import { Timing } from "../../source/reporter.ts";
import { Role } from "../body.ts";
import type { Cursor } from "../cursor.ts";
import { evaluateRest } from "../expressions.ts";
import { Expansion, ExpansionKind } from "../frames.ts";
import { expected } from "../operands.ts";
import type { State } from "../state.ts";

/** Undefined if the line opens no loop. A loop with a count that is missing or out of range runs 0 times. */
function readCount(state: State, cursor: Cursor): number | undefined {
  const { span, isAtEnd } = cursor.skipWhitespace();
  if (isAtEnd) return expected(state, cursor, "the number of times to repeat") ?? 0;
  const count = evaluateRest(state, cursor);
  if (count === undefined) return undefined;
  const { repetitions } = state.host.limits;
  if (count >= 0 && count <= repetitions) return Number(count);
  if (count < 0) {
    const message = `the count of ${cursor.label} is ${count}, so its lines are left out`;
    state.messages.warn("pp-rep-negative", message, span, Timing.FinalPass);
  } else {
    state.messages.error(
      `the count of ${cursor.label} is ${count}, more than the limit of ${repetitions}`,
      span,
    );
  }
  return 0;
}

export function beginLoop(state: State, cursor: Cursor): void {
  const { input } = state;
  const isListed = !cursor.skipWhitespace().acceptWord(".nolist");
  const count = readCount(state, cursor);
  if (count === undefined) return;
  const view = isListed ? input.view : input.view.hidden();
  const loop = input.takeStoredLoop(view);
  if (loop) {
    input.repeat(loop, count);
    return;
  }
  state.recorder.begin(Role.Repeat, (lines) => {
    input.repeat(new Expansion(ExpansionKind.Repeat, lines, 0, lines.length, view), count);
  });
}

export function endLoop(state: State, cursor: Cursor): void {
  if (!state.recorder.end(Role.Repeat))
    state.messages.error(`${cursor.label} has no '%rep' before it`, cursor.keyword);
}

export function exitLoop(state: State, cursor: Cursor): void {
  const loop = state.input.innermost(ExpansionKind.Repeat);
  if (!loop) {
    state.messages.error(`${cursor.label} is not within a '%rep' loop`, cursor.keyword);
    return;
  }
  loop.repeatsLeft = 0;
  loop.isExited = true;
}
