import { low32 } from "../../source/integer.ts";
import { Role } from "../body.ts";
import type { Cursor } from "../cursor.ts";
import { evaluateRest } from "../expressions.ts";
import { ExpansionKind } from "../frames.ts";
import { dropMacros } from "../inline-macros.ts";
import { readMacroHeader } from "../macro-header.ts";
import { type MacroStyle, MultilineMacro } from "../multiline-macros.ts";
import type { State } from "../state.ts";
import { cite } from "../token-list.ts";

export function beginMacro(state: State, cursor: Cursor, style: MacroStyle): void {
  const { span } = cursor.skipWhitespace();
  const header = readMacroHeader(state, cursor);
  if (!header) return;
  const table = state.multilineMacros;
  if (table.hasOverlap(header.name, header.arity)) {
    const message = `there is already a macro ${cite(header.name.text)} that takes this many arguments`;
    state.messages.warn("pp-macro-redef-multi", message, span);
  }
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
  const kept = dropMacros(newest, (macro) => {
    state.budget.spend(1);
    const { minimum, maximum, isGreedy } = macro.header.arity;
    const hasArity = minimum === arity.minimum && maximum === arity.maximum && isGreedy === arity.isGreedy;
    return hasArity && macro.style.isCaseSensitive === isCaseSensitive && macro.isCalled(name);
  });
  state.multilineMacros.set(name.folded, kept);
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
