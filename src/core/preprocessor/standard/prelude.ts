import { BodyLine } from "../body.ts";
import type { Predefinition } from "../host.ts";
import { quote } from "../quoting.ts";
import type { State } from "../state.ts";
import { TASM_IGNORED_WORDS } from "../tasm.ts";
import { NOWHERE } from "../token-list.ts";
import { defineFormatMacros } from "./format-macros.ts";
import { ANY_CASE } from "./toolkit.ts";

function scanLine(state: State, text: string): BodyLine {
  const tokens = state.lexer.scanAt(text, NOWHERE);
  return new BodyLine(tokens, state.input.origin, state.directives.find(tokens));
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
  if (tasm) for (const word of TASM_IGNORED_WORDS) state.tools.define(word, "", ANY_CASE);
  defineFormatMacros(state.tools, formatMacros);
  state.input.openBuiltIn(predefinitions.map((request) => scanLine(state, spellPredefinition(request))));
}
