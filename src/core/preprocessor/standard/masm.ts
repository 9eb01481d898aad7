// `%use masm`.

import type { BuiltIn } from "../multiline-macros.ts";
import type { Tokens } from "../token-list.ts";
import { between, NO_ARGUMENTS, WHOLE_LINE, withRest } from "./arities.ts";
import { enterSection } from "./directive-forms.ts";
import { ANY_CASE, type Toolkit } from "./toolkit.ts";

const KEYWORDS = { ptr: "__?masm_ptr?__", flat: "__?masm_flat?__", offset: "", tbyte: "tword" };

const IGNORED: BuiltIn = { arity: withRest(0, 0), run: () => [] };

const MACROS: Readonly<Record<string, BuiltIn>> = {
  segment: {
    arity: withRest(0, 1),
    takesLabel: true,
    run: (tools, call) =>
      enterSection(tools, tools.line`[segment ${call.label ? [call.label] : ""} ${call.operand(0)}]`),
  },
  ends: { ...IGNORED, takesLabel: true },
  proc: {
    arity: between(0, Infinity),
    run(tools, { args }): Tokens[] {
      const distance = args.at(-1);
      if (distance) tools.define("ret", tools.isWord(distance, "far") ? "retf" : "retn", ANY_CASE);
      return [];
    },
  },
  endp: {
    arity: NO_ARGUMENTS,
    takesLabel: true,
    run(tools): Tokens[] {
      tools.undefine("ret");
      return [];
    },
  },
  end: IGNORED,
};

export function loadMasm(tools: Toolkit): Tokens[] {
  tools.defineAll(KEYWORDS, ANY_CASE);
  tools.removeMacro("segment", WHOLE_LINE);
  for (const [name, builtIn] of Object.entries(MACROS)) tools.addMacro(name, builtIn);
  return [tools.line`default rel`];
}
