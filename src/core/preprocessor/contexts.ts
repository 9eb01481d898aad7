import { type Clearing, clearMacros, type InlineMacro } from "./inline-macros.ts";
import type { Messages } from "./messages.ts";
import { NameCache } from "./name-cache.ts";
import type { Name, NameTable } from "./names.ts";
import { cite } from "./token-list.ts";
import type { Token } from "./token.ts";

export interface Context {
  name: Name | undefined;
  /** What makes its labels unique. */
  readonly serial: number;
  readonly macros: Map<Name, InlineMacro | undefined>;
}

interface LocalName {
  /** How many contexts lie above the one meant: 0 for `%$x`, 1 for `%$$x`. */
  readonly depth: number;
  /** The name without `%$`. */
  readonly bare: Name;
}

/** The stack of `%push` and `%pop`. */
export class Contexts {
  readonly stack: Context[] = [];
  private readonly localNames: NameCache<LocalName>;

  constructor(
    names: NameTable,
    private readonly messages: Messages,
  ) {
    this.localNames = new NameCache(({ text }) => {
      const bare = text.replace(/^%\$+/, "");
      return { depth: text.length - bare.length - 2, bare: names.intern(bare) };
    });
  }

  get top(): Context | undefined {
    return this.stack.at(-1);
  }

  /** The context that a `%$name` token belongs to. Reports that there is none. */
  owner(token: Token): Context | undefined {
    const { depth } = this.localNames.get(token.name);
    const { length } = this.stack;
    if (depth < length) return this.stack[length - 1 - depth];
    this.reportMissing(token, depth + 1);
    return undefined;
  }

  /** Reports that a token needs more contexts than are open. */
  reportMissing(token: Token, needed: number): void {
    const { length } = this.stack;
    const found =
      length === 0
        ? "none has been opened with '%push'"
        : `there ${length === 1 ? "is" : "are"} only ${length}`;
    const message = `${cite(token.name.text)} needs ${needed === 1 ? "a context" : `${needed} contexts`}, but ${found}`;
    // Of the text that nobody wrote, only `endstruc`, `at` and `iend` count on an open context.
    this.messages.error(token.start === 0 ? "no 'struc' or 'istruc' is open here" : message, token);
  }

  bareName(token: Token): Name {
    return this.localNames.get(token.name).bare;
  }

  /** Returns how many names it went through. */
  clear(clearing: Clearing): number {
    let count = this.stack.length;
    for (const { macros } of this.stack) {
      for (const [name, macro] of macros) macros.set(name, clearMacros(macro, clearing));
      count += macros.size;
    }
    return count;
  }
}
