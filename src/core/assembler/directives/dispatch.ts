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
  let text = "";
  let end = cursor.index + 1;
  for (; end < tokens.length && tokens[end].kind !== TokenKind.CloseBracket; end++)
    text += tokens[end].name.text;
  if (end === tokens.length) cursor.fail("this directive has no closing ']'");
  text = trim(text);
  const blank = text.search(/[ \t]/);
  const name = (blank < 0 ? text : text.slice(0, blank)).toLowerCase();
  const argument = blank < 0 ? "" : trim(text.slice(blank));
  cursor.advance();
  const word = cursor.advance();
  const directive = DIRECTIVES.get(name);
  if (directive) directive(state, argument);
  else if (!state.writer.directive(name, argument)) {
    cursor.fail(`[${name}] is not a directive of the ${state.options.format.name} format`, word);
  }
}

/** `String.trim` would also take the byte 0xA0, which can end a UTF-8 character. */
function trim(text: string): string {
  return text.replace(/^[ \t]+|[ \t]+$/g, "");
}
