import { type Budget, Cost } from "./budget.ts";
import type { Contexts } from "./contexts.ts";
import { type Definition, dropMacros, type GlobalShelf, InlineMacro, type Shelf } from "./inline-macros.ts";
import type { Messages } from "./messages.ts";
import type { Name } from "./names.ts";
import type { Trace } from "./remembered-values.ts";
import { cite } from "./token-list.ts";
import { type Token, TokenKind } from "./token.ts";

/** Longer chains of aliases are taken for circles. */
const MOST_ALIAS_HOPS = 100;

function parameterCount({ signature }: Definition): number {
  return signature ? signature.parameters.length : 0;
}

/** All single-line macros, global and context-local, found by the token that names them. */
export class InlineTable {
  /** `%aliases off` clears this. */
  followsAliases = true;
  /** Hears of every name that is looked up. */
  trace: Trace | undefined = undefined;

  constructor(
    readonly globals: GlobalShelf,
    private readonly contexts: Contexts,
    private readonly messages: Messages,
    private readonly budget: Budget,
  ) {}

  /** The newest macro that a token names. Older ones may take other numbers of arguments. */
  find(token: Token): InlineMacro | undefined {
    const { kind } = token;
    return kind === TokenKind.Identifier || kind === TokenKind.PercentWord || kind === TokenKind.ContextLocal
      ? this.lookUp(token)
      : undefined;
  }

  /** The newest macro from `newest` on that takes this many arguments. */
  findOverload(newest: InlineMacro, token: Token, count: number): InlineMacro | undefined {
    const name = this.nameOf(token);
    let macro: InlineMacro | undefined = newest;
    while (macro && !(macro.isCalled(name) && macro.definition.signature?.accepts(count)))
      macro = this.olderThan(macro);
    return macro;
  }

  /** Whether a token names a macro, or an alias that leads to one. */
  isDefined(token: Token): boolean {
    let macro = this.find(token);
    for (let hops = 0; macro?.definition.isAlias; hops++) {
      if (hops === MOST_ALIAS_HOPS) return false;
      macro = this.find(macro.definition.body[0]);
    }
    return macro !== undefined;
  }

  isAlias(token: Token): boolean {
    const shelf = this.shelfOf(token);
    return (
      shelf !== undefined && this.findRival(shelf, this.nameOf(token), true, 0)?.definition.isAlias === true
    );
  }

  define(token: Token, isCaseSensitive: boolean, definition: Definition, hops = 0): void {
    const shelf = this.shelfOf(token);
    if (!shelf) return;
    const name = this.nameOf(token);
    const rival = this.findRival(shelf, name, isCaseSensitive, parameterCount(definition));
    if (rival?.definition.isAlias && !definition.isAlias && this.followsAliases) {
      const [target] = rival.definition.body;
      if (this.mayHop(token, hops)) this.define(target, isCaseSensitive, definition, hops + 1);
    } else if (rival && this.mayReplace(rival, token, isCaseSensitive, definition)) {
      rival.name = name;
      rival.definition = definition;
    } else {
      this.budget.spend(Cost.Record);
      shelf.set(name.folded, new InlineMacro(name, isCaseSensitive, definition, shelf.get(name.folded)));
    }
  }

  /** Removes the macros of a name. An alias stays and passes the request on, unless `evenAlias` is set. */
  undefine(token: Token, evenAlias: boolean, hops = 0): void {
    const shelf = this.shelfOf(token);
    const name = this.nameOf(token);
    const newest = shelf?.get(name.folded);
    if (!shelf || !newest) return;
    let target: Token | undefined;
    const kept = dropMacros(newest, (macro) => {
      this.budget.spend(1);
      if (!macro.isCalled(name)) return false;
      if (!macro.definition.isAlias || evenAlias) return true;
      target ??= macro.definition.body[0];
      return false;
    });
    shelf.set(name.folded, kept);
    if (target && this.followsAliases && this.mayHop(token, hops)) this.undefine(target, false, hops + 1);
  }

  private lookUp(token: Token): InlineMacro | undefined {
    const name = this.nameOf(token);
    let macro =
      token.kind === TokenKind.ContextLocal
        ? this.shelfOf(token)?.get(name.folded)
        : this.globals.get(name.folded);
    while (macro && (!macro.isCalled(name) || (!this.followsAliases && macro.definition.isAlias))) {
      macro = this.olderThan(macro);
    }
    this.trace?.add(token, macro);
    return macro;
  }

  /** The macro that a new one with this many parameters would replace or clash with. */
  private findRival(
    shelf: Shelf,
    name: Name,
    isCaseSensitive: boolean,
    count: number,
  ): InlineMacro | undefined {
    for (let macro = shelf.get(name.folded); macro; macro = this.olderThan(macro)) {
      if (isCaseSensitive && !macro.isCalled(name)) continue;
      const { signature } = macro.definition;
      if (count === 0 || !signature || signature.accepts(count)) return macro;
    }
    return undefined;
  }

  private olderThan(macro: InlineMacro): InlineMacro | undefined {
    this.budget.spend(1);
    return macro.older;
  }

  private shelfOf(token: Token): Shelf | undefined {
    return token.kind === TokenKind.ContextLocal ? this.contexts.owner(token)?.macros : this.globals;
  }

  private nameOf(token: Token): Name {
    return token.kind === TokenKind.ContextLocal ? this.contexts.bareName(token) : token.name;
  }

  private mayHop(token: Token, hops: number): boolean {
    if (hops < MOST_ALIAS_HOPS) return true;
    this.messages.error(`the alias ${cite(token.name.text)} leads back to itself`);
    return false;
  }

  /** Where it may not, the new macro hides the old, with a warning. */
  private mayReplace(
    rival: InlineMacro,
    token: Token,
    isCaseSensitive: boolean,
    definition: Definition,
  ): boolean {
    const oldCount = parameterCount(rival.definition);
    const newCount = parameterCount(definition);
    const { messages } = this;
    if (rival.isCaseSensitive !== isCaseSensitive) {
      const hidden = `${cite(rival.name.text)}, which ${isCaseSensitive ? "ignores" : "heeds"} letter case`;
      messages.warn("pp-macro-def-case-single", `${cite(token.name.text)} hides the macro ${hidden}`, token);
    } else if ((oldCount === 0) !== (newCount === 0)) {
      const message = `${cite(token.name.text)} is already a macro ${oldCount === 0 ? "without" : "with"} parameters`;
      messages.warn("pp-macro-def-param-single", `${message}; '%undef' it first`, token);
    } else if (oldCount < newCount) {
      const message = `this hides the form of ${cite(token.name.text)} that has a greedy parameter`;
      messages.warn("pp-macro-def-greedy-single", message, token);
    } else {
      return true;
    }
    return false;
  }
}
