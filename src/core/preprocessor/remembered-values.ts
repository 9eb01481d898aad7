// A library such as x86inc.asm tests the same long conditions for every instruction. So the value
// of a costly expression in a macro's body is remembered, with every macro that went into it, and
// is used again for as long as the operands and those macros are the same.

import type { Integer } from "../source/integer.ts";
import type { Cursor } from "./cursor.ts";
import type { Definition, InlineMacro } from "./inline-macros.ts";
import type { InlineTable } from "./inline-table.ts";
import type { Tokens } from "./token-list.ts";
import { type Token, TokenKind } from "./token.ts";

const MOST_VALUES = 8;
const MOST_LOOKUPS = 32;
/** A line is given up when this many more values have been stored than used. */
const PATIENCE = 32;
/** A longer number might overflow, and be warned of. */
const LONGEST_NUMBER = 16;

interface Lookup {
  readonly token: Token;
  readonly macro: InlineMacro | undefined;
  readonly definition: Definition | undefined;
}

interface Memory {
  readonly operands: Tokens;
  readonly lookups: readonly Lookup[];
  readonly value: Integer;
}

/** Notes what each name meant during one expansion. */
export class Trace {
  readonly lookups: Lookup[] = [];
  /** Nothing but the lookups had a say in the expansion. */
  isComplete = true;

  add(token: Token, macro: InlineMacro | undefined): void {
    if (!this.isComplete || this.lookups.some((lookup) => lookup.token.name === token.name)) return;
    const definition = macro?.definition;
    this.lookups.push({ token, macro, definition });
    const readsMore = macro?.older ?? definition?.compute ?? definition?.signature?.needsBinding;
    if (readsMore || this.lookups.length > MOST_LOOKUPS) this.isComplete = false;
  }
}

function spellsTheSame(known: Tokens, tokens: Tokens, from: number): boolean {
  if (known.length !== tokens.length - from) return false;
  for (let at = 0; at < known.length; at++) if (known[at].name !== tokens[from + at].name) return false;
  return true;
}

function stillHolds({ token, macro, definition }: Lookup, macros: InlineTable): boolean {
  if (macros.find(token) !== macro) return false;
  if (!macro || !definition || macro.definition === definition) return true;
  return (
    definition.isSimple &&
    macro.definition.isSimple &&
    spellsTheSame(definition.body, macro.definition.body, 0)
  );
}

function isArithmetic({ kind, name }: Token): boolean {
  if (kind === TokenKind.Number) return name.text.length <= LONGEST_NUMBER;
  return kind === TokenKind.Whitespace || (kind >= TokenKind.Colon && kind < TokenKind.Other);
}

/** The values that the expression of one line has had. */
export class RememberedValues {
  private readonly memories: Memory[] = [];
  private credit = PATIENCE;

  get isWorthwhile(): boolean {
    return this.credit > 0;
  }

  recall({ tokens, at }: Cursor, macros: InlineTable): Integer | undefined {
    for (const { operands, lookups, value } of this.memories) {
      if (!spellsTheSame(operands, tokens, at) || !lookups.every((lookup) => stillHolds(lookup, macros)))
        continue;
      if (this.credit < 4 * PATIENCE) this.credit++;
      return value;
    }
    this.credit--;
    return undefined;
  }

  store(operands: Tokens, trace: Trace, expansion: Tokens, value: Integer): void {
    if (!trace.isComplete || !expansion.every(isArithmetic)) return;
    if (this.memories.unshift({ operands, lookups: trace.lookups, value }) > MOST_VALUES) this.memories.pop();
  }
}
