import { BodyLine } from "../body.ts";
import type { Predefinition } from "../host.ts";
import { quote } from "../quoting.ts";
import type { State } from "../state.ts";
import { TASM_MACROS } from "../tasm.ts";
import { NOWHERE } from "../token-list.ts";

function scanLine(state: State, text: string): BodyLine {
  const tokens = state.lexer.scanAt(text, NOWHERE);
  return new BodyLine(tokens, state.input.origin, state.directives.find(tokens));
}

/** Scans source that is part of the assembler. Its indentation and its empty lines are not kept. */
export function scanBuiltIn(state: State, source: string): BodyLine[] {
  const lines = source.split("\n").map((line) => scanLine(state, line.trim()));
  return lines.filter(({ tokens }) => tokens.length > 0);
}

function spellPredefinition(predefinition: Predefinition): string {
  switch (predefinition.kind) {
    case "define":
      return `%define ${predefinition.name} ${predefinition.value}`;
    case "undefine":
      return `%undef ${predefinition.name}`;
    case "include":
      return `%include ${quote(predefinition.path)}`;
    case "line":
      return predefinition.text;
  }
}

/** Puts the output format's macros and the command line's requests before the source. */
export function openPrelude(state: State): void {
  const { formatMacros, predefinitions, tasm } = state.options;
  state.input.openBuiltIn([
    ...scanBuiltIn(state, (tasm ? TASM_MACROS : "") + formatMacros),
    ...predefinitions.map((predefinition) => scanLine(state, spellPredefinition(predefinition))),
  ]);
}
