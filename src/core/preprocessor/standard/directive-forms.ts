// The forms of the assembler's directives that need no brackets.

import type { BuiltIn } from "../multiline-macros.ts";
import type { Tokens } from "../token-list.ts";
import { LIST, NO_ARGUMENTS, WHOLE_LINE } from "./arities.ts";
import type { Toolkit } from "./toolkit.ts";

/** Holds the directive that chose the current section, so that a macro can come back to it. */
export const CURRENT_SECTION = "__?SECT?__";

export function enterSection(tools: Toolkit, directive: Tokens): Tokens[] {
  tools.define(CURRENT_SECTION, directive);
  return [tools.line`${CURRENT_SECTION}`];
}

export function sectionForm(name: string): BuiltIn {
  return {
    arity: WHOLE_LINE,
    run: (tools, call) => enterSection(tools, tools.line`[${name} ${call.operand(0)}]`),
  };
}

export function plainForm(name: string): BuiltIn {
  return { arity: WHOLE_LINE, run: (tools, call) => [tools.line`[${name} ${call.operand(0)}]`] };
}

export function fixedForm(name: string, operand: string): BuiltIn {
  return { arity: NO_ARGUMENTS, run: (tools) => [tools.line`[${name} ${operand}]`] };
}

/** One directive for each argument. */
export function listForm(name: string): BuiltIn {
  return { arity: LIST, run: (tools, { args }) => args.map((item) => tools.line`[${name} ${item}]`) };
}

/** The macros that mirror the settings of `float`, and the values of each. The first is the default. */
const FLOAT_SETTINGS = Object.entries({
  "__?FLOAT_DAZ?__": ["nodaz", "daz"],
  "__?FLOAT_ROUND?__": ["near", "up", "down", "zero"],
});

function mirrorFloatOption(tools: Toolkit, option: Tokens): void {
  const resets = tools.isWord(option, "default");
  for (const [macro, values] of FLOAT_SETTINGS) {
    const value = resets ? values[0] : values.findLast((word) => tools.isWord(option, word));
    if (value) tools.define(macro, value);
  }
}

export const FLOAT: BuiltIn = {
  arity: LIST,
  *run(tools, { args }): Iterable<Tokens> {
    for (const option of args) {
      yield tools.line`[float ${option}]`;
      mirrorFloatOption(tools, option);
    }
  },
};
