import { low32 } from "../../source/integer.ts";
import { Role } from "../body.ts";
import type { Cursor } from "../cursor.ts";
import { evaluateRest } from "../expressions.ts";
import { ExpansionKind } from "../frames.ts";
import { readMacroHeader, warnOfOverlap } from "../macro-header.ts";
import { type MacroStyle, MultilineMacro } from "../multiline-macros.ts";
import type { State } from "../state.ts";
import { cite } from "../token-list.ts";

export function beginMacro(state: State, cursor: Cursor, style: MacroStyle): void {
  const { span } = cursor.skipWhitespace();
  const header = readMacroHeader(state, cursor);
  if (!header) return;
  const table = state.multilineMacros;
  warnOfOverlap(state, header, span);
  state.recorder.begin(Role.Macro, (lines) => table.add(new MultilineMacro(header, style, lines)));
}

export function endMacro(state: State, cursor: Cursor): void {
  if (!state.recorder.end(Role.Macro))
    state.messages.error(`${cursor.label} has no '%macro' before it`, cursor.keyword);
}

export function exitMacro(state: State, cursor: Cursor): void {
  const expansion = state.input.innermost(ExpansionKind.Macro);
  if (expansion) state.input.abandon(expansion);
  else state.messages.error(`${cursor.label} is not within a macro`, cursor.keyword);
}

export function removeMacro(state: State, cursor: Cursor, isCaseSensitive: boolean): void {
  const header = readMacroHeader(state, cursor);
  if (!header) return;
  const { name, arity } = header;
  const newest = state.multilineMacros.get(name.folded);
  if (newest && newest.calls > 0) {
    state.messages.error(`${cite(name.text)} cannot be removed while it is being expanded`, cursor.keyword);
    return;
  }
  state.multilineMacros.remove(name, arity, isCaseSensitive);
}

export function rotate(state: State, cursor: Cursor): void {
  const steps = evaluateRest(state, cursor);
  if (steps === undefined) return;
  const call = state.input.file.expansion?.call;
  if (!call || call.args.length === 0) {
    const reason = call ? "this call has no arguments" : "this is not within a macro";
    state.messages.error(`${cursor.label} has nothing to rotate: ${reason}`, cursor.keyword);
    return;
  }
  const count = call.args.length;
  call.rotation = (call.rotation + count + (low32(steps) % count)) % count;
}
