import type { Cursor } from "../cursor.ts";
import { expandRest, expectEnd } from "../operands.ts";
import type { State } from "../state.ts";
import { cite } from "../token-list.ts";
import { TokenKind } from "../token.ts";

const enum Cleared {
  Nothing = 0,
  Definitions = 1,
  Aliases = 2,
  Macros = 4,
}

function words(list: string, cleared: Cleared): [string, Cleared][] {
  return list.split(" ").map((word) => [word, cleared]);
}

const CLEARED: ReadonlyMap<string, Cleared> = new Map([
  ...words("define def smacro", Cleared.Definitions),
  ...words("defalias alias salias", Cleared.Aliases),
  ...words("alldefine alldef", Cleared.Definitions | Cleared.Aliases),
  ...words("macro mmacro", Cleared.Macros),
  ...words("all", Cleared.Definitions | Cleared.Aliases | Cleared.Macros),
  ...words("nothing none ignore", Cleared.Nothing),
]);

function clearTables(state: State, cleared: Cleared, inContexts: boolean): void {
  const { contexts, inlineMacros, multilineMacros, budget } = state;
  const clearing = {
    definitions: (cleared & Cleared.Definitions) !== 0,
    aliases: (cleared & Cleared.Aliases) !== 0,
  };
  if (inContexts) return budget.spend(contexts.clear(clearing));
  budget.spend(inlineMacros.globals.size + multilineMacros.size);
  inlineMacros.globals.clear(clearing);
  if (cleared & Cleared.Macros) multilineMacros.clear();
}

export function clear(state: State, cursor: Cursor): void {
  let inContexts = false;
  let hasKind = false;
  for (expandRest(state, cursor); cursor.skipWhitespace().kind === TokenKind.Identifier;) {
    const word = cursor.tokens[cursor.at++];
    const { text } = word.name.folded;
    const cleared = CLEARED.get(text);
    hasKind ||= cleared !== undefined;
    if (cleared !== undefined) clearTables(state, cleared, inContexts);
    else if (["context", "ctx", "global"].includes(text)) inContexts = text !== "global";
    else
      return state.messages.error(
        `${cursor.label} takes define, defalias, alldefine, macro or all, not ${cite(text)}`,
        word,
      );
  }
  if (!hasKind && cursor.isAtEnd) clearTables(state, Cleared.Definitions | Cleared.Macros, inContexts);
  expectEnd(state, cursor);
}
