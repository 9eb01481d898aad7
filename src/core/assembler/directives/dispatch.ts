import { type Token, TokenKind } from "../../preprocessor/token.ts";
import type { AssemblyState } from "../state.ts";
import type { Directive } from "./directive.ts";
import { declaration } from "./linkage.ts";
import { bits, cpu, debug, defaults, float, list, warning } from "./modes.ts";
import { pragma } from "./pragma.ts";
import { absolute, sectalign, section, smartAlign } from "./sections.ts";

const DIRECTIVES: ReadonlyMap<string, Directive> = new Map([
  ["absolute", absolute],
  ["bits", bits],
  ["common", declaration("common")],
  ["cpu", cpu],
  ["debug", debug],
  ["default", defaults],
  ["extern", declaration("extern")],
  ["float", float],
  ["global", declaration("global")],
  ["list", list],
  ["pragma", pragma],
  ["required", declaration("required")],
  ["sectalign", sectalign],
  ["section", section],
  ["segment", section],
  ["static", declaration("static")],
  ["warning", warning],
  ["__?smartalign?__", smartAlign],
]);

/** Acts on a line that starts with `[`, where the cursor is. What follows the `]` is ignored. */
export function readDirective(state: AssemblyState, tokens: readonly Token[]): void {
  const { cursor } = state;
  const close = tokens.findIndex(({ kind }) => kind === TokenKind.CloseBracket);
  if (close < 0) cursor.fail("this directive has no closing ']'");
  cursor.advance();
  const word = cursor.advance();
  const name = word.name.folded.text;
  const end = tokens[close - 1].kind === TokenKind.Whitespace ? close - 1 : close;
  let argument = "";
  for (let at = cursor.index; at < end; at++) argument += tokens[at].name.text;
  const directive = DIRECTIVES.get(name);
  if (directive) directive(state, argument);
  else if (!state.writer.directive(name, argument)) {
    cursor.fail(`[${name}] is not a directive of the ${state.options.format.name} format`, word);
  }
}
