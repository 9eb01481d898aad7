import { MacroCache } from "./name-cache.ts";
import type { Name } from "./names.ts";
import type { Tokens } from "./token-list.ts";
import { type Token, TokenKind } from "./token.ts";

export const enum ParameterFlag {
  None = 0,
  /** `=`: the argument is an expression, and its value is passed. */
  Evaluated = 1 << 0,
  /** `&`: the argument is passed as a string. */
  Quoted = 1 << 1,
  /** `&&`: a string is not quoted again. */
  KeepsString = 1 << 2,
  /** `!`: spaces and braces stay. */
  Verbatim = 1 << 3,
  /** `+`: it takes the rest of the arguments as one. */
  Greedy = 1 << 4,
  /** It stands for any number of arguments. Only built-in functions have this. */
  Repeated = 1 << 5,
}

export class Signature {
  readonly maximum: number;
  /** Some argument is not passed as it is written. */
  readonly needsBinding: boolean;

  constructor(
    readonly parameters: readonly ParameterFlag[],
    readonly minimum: number,
    /** For each token of the body, the index of the parameter that it names, or -1. */
    readonly slots: readonly number[] | undefined,
  ) {
    const isOpen = parameters[parameters.length - 1] & (ParameterFlag.Greedy | ParameterFlag.Repeated);
    this.maximum = isOpen ? Infinity : parameters.length;
    this.needsBinding = parameters.some((flags) => flags & (ParameterFlag.Evaluated | ParameterFlag.Quoted));
  }

  accepts(count: number): boolean {
    return count >= this.minimum && count <= this.maximum;
  }
}

/** Gives the body of a built-in macro for one call. */
type Computation = (called: Token, args: readonly Tokens[]) => Tokens;

function isOrdinary({ kind }: Token): boolean {
  return kind < TokenKind.ConditionalComma;
}

export class Definition {
  /** It has no parameters, and its body does not depend on the call. */
  readonly isSimple: boolean;

  constructor(
    readonly body: Tokens,
    readonly signature: Signature | undefined = undefined,
    /** The body of an alias is the one name that it stands for. */
    readonly isAlias = false,
    readonly compute: Computation | undefined = undefined,
  ) {
    this.isSimple = !signature && !compute && body.every(isOrdinary);
  }
}

/** A single-line macro. */
export class InlineMacro {
  /** It is being expanded, so its name within stays as it is. */
  isActive = false;

  constructor(
    public name: Name,
    readonly isCaseSensitive: boolean,
    public definition: Definition,
    /** The next macro whose name differs from this one's at most in case. */
    public older: InlineMacro | undefined,
  ) {}

  isCalled(name: Name): boolean {
    return this.name === name || !this.isCaseSensitive;
  }
}

/** The newest macro for each name in lower case. */
export interface Shelf {
  get(folded: Name): InlineMacro | undefined;
  set(folded: Name, macro: InlineMacro | undefined): void;
}

/** Which macros `%clear` takes away. */
export interface Clearing {
  readonly definitions: boolean;
  readonly aliases: boolean;
}

/** A list of macros without those that `isDropped` picks. */
export function dropMacros<Macro extends { older: Macro | undefined }>(
  newest: Macro | undefined,
  isDropped: (macro: Macro) => boolean,
): Macro | undefined {
  let first: Macro | undefined;
  let last: Macro | undefined;
  for (let macro = newest; macro; macro = macro.older) {
    if (isDropped(macro)) continue;
    if (last) last.older = macro;
    else first = macro;
    last = macro;
  }
  if (last) last.older = undefined;
  return first;
}

export function clearMacros(newest: InlineMacro | undefined, clearing: Clearing): InlineMacro | undefined {
  return dropMacros(newest, ({ definition }) =>
    definition.isAlias ? clearing.aliases : clearing.definitions,
  );
}

/** The macros that belong to no context. A standard one is made when its name is first seen. */
export class GlobalShelf extends MacroCache<InlineMacro> {
  private cleared: Clearing | undefined;

  constructor(makeStandard: (folded: Name) => InlineMacro | undefined) {
    super((folded) =>
      this.cleared ? clearMacros(makeStandard(folded), this.cleared) : makeStandard(folded),
    );
  }

  clear(clearing: Clearing): void {
    this.update((macro) => clearMacros(macro, clearing));
    this.cleared = {
      definitions: clearing.definitions || this.cleared?.definitions === true,
      aliases: clearing.aliases || this.cleared?.aliases === true,
    };
  }
}
