// The standard multi-line macros. None exists until its name turns up in the source.
//
// Each call and each context takes a serial number, and those numbers end up in the names of
// symbols such as `..@12.loop`. So a macro here must use up as many as it does in NASM.

import { Cursor } from "../cursor.ts";
import type { BuiltIn, MacroCall, MultilineMacro } from "../multiline-macros.ts";
import type { Name } from "../names.ts";
import { expectEnd, readString, unquoteText } from "../operands.ts";
import type { Tokens } from "../token-list.ts";
import { ALIGN, ALIGNB, SECTALIGN } from "./alignment.ts";
import { withRest } from "./arities.ts";
import { fixedForm, FLOAT, listForm, plainForm, sectionForm } from "./directive-forms.ts";
import { AT, ENDSTRUC, IEND, ISTRUC, STRUC } from "./structures.ts";
import type { Toolkit } from "./toolkit.ts";

/** Looks for the file along the include path, and lists it as a dependency. */
function* includeBinary(tools: Toolkit, call: MacroCall): Iterable<Tokens> {
  const { state } = tools;
  const { sources } = state.host;
  const cursor = new Cursor(call.called, tools.expand(call.operand(0)), 0);
  const written = readString(state, cursor, "a file name");
  tools.pushContext();
  if (written) {
    expectEnd(state, cursor);
    const name = unquoteText(state, written);
    const path = sources.find(name) ?? name;
    sources.dependencies.add(path);
    yield tools.line`incbin ${[state.make.string(path, written)]},${call.operand(1)}`;
  }
  tools.popContext();
}

function forms(names: readonly string[], make: (name: string) => BuiltIn): [string, BuiltIn][] {
  return names.map((name) => [name, make(name)]);
}

function shorthands(directive: string, operands: readonly string[]): [string, BuiltIn][] {
  return operands.map((operand) => [`use${operand}`, fixedForm(directive, operand)]);
}

const STANDARD: ReadonlyMap<string, BuiltIn> = new Map([
  ...forms(["section", "segment", "absolute"], sectionForm),
  ...forms(["bits", "cpu", "default"], plainForm),
  ...forms(["extern", "static", "global", "required", "common"], listForm),
  ...shorthands("bits", ["16", "32", "64"]),
  ...shorthands("default", ["rel", "abs", "bnd", "nobnd"]),
  ["float", FLOAT],
  ["sectalign", SECTALIGN],
  ["align", ALIGN],
  ["alignb", ALIGNB],
  ["struc", STRUC],
  ["endstruc", ENDSTRUC],
  ["istruc", ISTRUC],
  ["at", AT],
  ["iend", IEND],
  ["incbin", { arity: withRest(1, 2), defaults: "0", run: includeBinary }],
]);

export function makeStandardMultilineMacro(tools: Toolkit, folded: Name): MultilineMacro | undefined {
  const builtIn = STANDARD.get(folded.text);
  return builtIn && tools.makeMacro(folded, builtIn);
}
