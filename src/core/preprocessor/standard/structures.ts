// `struc` and `istruc`. Each opens a context, in which users' macros can read the two names below.

import type { BuiltIn } from "../multiline-macros.ts";
import type { Tokens } from "../token-list.ts";
import { between, NO_ARGUMENTS, withRest } from "./arities.ts";
import { CURRENT_SECTION } from "./directive-forms.ts";
import type { Toolkit } from "./toolkit.ts";

/** A macro for the name of the structure, and the label at which an instance of it starts. */
const NAME = "%$strucname";
const START = "%$strucstart";

function open(tools: Toolkit, name: Tokens): void {
  tools.pushContext();
  tools.define(NAME, name);
}

function sizeSymbol(tools: Toolkit): Tokens {
  return tools.line`${NAME}_size`;
}

/** Fills an instance with zeros up to an offset. */
function skipTo(tools: Toolkit, offset: Tokens): Tokens {
  return tools.line`times ${offset}-($-${START}) db 0`;
}

export const STRUC: BuiltIn = {
  arity: between(1, 2),
  defaults: "0",
  run(tools, call): Tokens[] {
    open(tools, call.operand(0));
    return [tools.line`[absolute ${call.operand(1)}]`, tools.line`${NAME}:`];
  },
};

export const ENDSTRUC: BuiltIn = {
  arity: NO_ARGUMENTS,
  *run(tools): Iterable<Tokens> {
    yield tools.line`${sizeSymbol(tools)} equ ($-${NAME})`;
    tools.popContext();
    yield tools.line`${CURRENT_SECTION}`;
  },
};

export const ISTRUC: BuiltIn = {
  arity: between(1, 1),
  run(tools, call): Tokens[] {
    open(tools, call.operand(0));
    return [tools.line`${START}:`];
  },
};

export const AT: BuiltIn = {
  arity: withRest(1, 2),
  run(tools, call): Tokens[] {
    const field = call.operand(0);
    const owner = tools.read(field).startsWith(".") ? NAME : "";
    return [skipTo(tools, tools.line`(${owner}${field}-${NAME})`), call.operand(1)];
  },
};

export const IEND: BuiltIn = {
  arity: NO_ARGUMENTS,
  *run(tools): Iterable<Tokens> {
    yield skipTo(tools, sizeSymbol(tools));
    tools.popContext();
  },
};
