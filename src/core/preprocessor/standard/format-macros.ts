// The macros that an output format declares.

import type { BareDirective, FormatMacros } from "../host.ts";
import type { Arity, BuiltIn } from "../multiline-macros.ts";
import type { Tokens } from "../token-list.ts";
import { between, NO_ARGUMENTS, WHOLE_LINE, withRest } from "./arities.ts";
import { CURRENT_SECTION } from "./directive-forms.ts";
import type { Toolkit } from "./toolkit.ts";

const ARITIES: Readonly<Record<BareDirective["takes"], Arity>> = {
  nothing: NO_ARGUMENTS,
  ignored: withRest(0, 0),
  one: between(1, 1),
  line: WHOLE_LINE,
};

function bareForm({ name, takes, pragma, keepsCase }: BareDirective): BuiltIn {
  const prefix = pragma ? `pragma ${pragma} ` : "";
  const gap = takes === "nothing" ? "" : " ";
  return {
    arity: ARITIES[takes],
    run: (tools, call) => [
      tools.line`[${prefix}${keepsCase ? call.called.name.text : name}${gap}${call.operand(0)}]`,
    ],
  };
}

/** `__?NASM_CDecl?__ name` lets `$_name` stand for a C symbol, whether or not C adds the underscore. */
function cDeclaration(symbols: FormatMacros["cSymbols"]): BuiltIn {
  return {
    arity: between(1, 1),
    isCaseSensitive: true,
    run(tools, call): Tokens[] {
      const name = call.operand(0);
      if (symbols === "plain") tools.define(tools.line`$_${name}`, tools.line`$${name}`);
      return [];
    },
  };
}

export function defineFormatMacros(tools: Toolkit, { section, cSymbols, directives }: FormatMacros): void {
  if (section) tools.define(CURRENT_SECTION, tools.line`[section ${section}]`);
  if (cSymbols) tools.addMacro("__?NASM_CDecl?__", cDeclaration(cSymbols));
  for (const directive of directives) tools.addMacro(directive.name, bareForm(directive));
}
