import type { ArgumentList } from "./argument-list.ts";
import type { BodyLine } from "./body.ts";
import type { Budget } from "./budget.ts";
import { dropMacros } from "./inline-macros.ts";
import { MacroCache } from "./name-cache.ts";
import type { Name } from "./names.ts";
import type { Toolkit } from "./standard/toolkit.ts";
import { NO_TOKENS, type Tokens } from "./token-list.ts";
import type { Token } from "./token.ts";

/** How many arguments a multi-line macro takes, as in `1-3+`. */
export interface Arity {
  readonly minimum: number;
  readonly maximum: number;
  readonly isGreedy: boolean;
}

export function accepts({ minimum, maximum, isGreedy }: Arity, count: number): boolean {
  return count >= minimum && (count <= maximum || isGreedy);
}

function overlap(a: Arity, b: Arity): boolean {
  return accepts(a, b.minimum) || accepts(b, a.minimum);
}

/** All that the `%macro` line says. */
export interface MacroHeader {
  readonly name: Name;
  readonly arity: Arity;
  readonly isListed: boolean;
  readonly defaults: ArgumentList;
}

export interface MacroStyle {
  readonly isCaseSensitive: boolean;
  /** Defined with `%rmacro`. */
  readonly isRecursive: boolean;
}

/** A macro that is a function of the assembler, and has no lines of its own. */
export interface BuiltIn {
  readonly arity: Arity;
  /** What stands for the optional arguments. */
  readonly defaults?: string;
  /** A label before the call is left to it. */
  readonly takesLabel?: boolean;
  readonly isCaseSensitive?: boolean;
  /** Gives lines, which may call macros. A generator goes on once its last line has been dealt with. */
  readonly run: (tools: Toolkit, call: MacroCall) => Iterable<Tokens>;
}

export class MultilineMacro {
  readonly name: Name;
  /** The body has `%00`, so a label before the call is left to it. */
  readonly takesLabel: boolean;
  /** How many calls of it are under way. */
  calls = 0;
  /** The next macro whose name differs from this one's at most in case. */
  older: MultilineMacro | undefined = undefined;

  constructor(
    readonly header: MacroHeader,
    readonly style: MacroStyle,
    readonly lines: readonly BodyLine[],
    readonly builtIn?: BuiltIn,
  ) {
    this.name = header.name;
    this.takesLabel =
      builtIn?.takesLabel ??
      lines.some((line) => line.hasParameters && line.tokens.some(({ name }) => name.text === "%00"));
  }

  isCalled(name: Name): boolean {
    return this.name === name || !this.style.isCaseSensitive;
  }

  /** Within its own body the name of a macro means what it would without the macro. */
  get isCallable(): boolean {
    return this.calls === 0 || this.style.isRecursive;
  }
}

export class MacroCall {
  /** How far `%rotate` has turned the arguments. */
  rotation = 0;
  /** What each `%%name` stands for. */
  locals: Map<Name, Name> | undefined = undefined;

  constructor(
    readonly macro: MultilineMacro,
    readonly called: Token,
    readonly args: readonly Tokens[],
    readonly label: Token | undefined,
    /** What makes its labels unique. */
    readonly serial: number,
  ) {}

  /** An argument as it was given, counted from 0. One that was left out is empty. */
  operand(index: number): Tokens {
    return index < this.args.length ? this.args[index] : NO_TOKENS;
  }

  /** The argument that `%1`, `%2` and so on stand for now. */
  argument(number: number): Tokens {
    const index = number - 1 + this.rotation;
    return this.args[index < this.args.length ? index : index - this.args.length];
  }
}

/** The newest macro for each name in lower case. A standard one is made when its name is first seen. */
export class MultilineTable extends MacroCache<MultilineMacro> {
  /** How many calls are under way, and how many the outermost of them has led to. */
  depth = 0;
  callCount = 0;
  /** A limit has been reported within the outermost call. */
  hasOverrun = false;
  private isCleared = false;

  constructor(
    private readonly budget: Budget,
    makeStandard: (folded: Name) => MultilineMacro | undefined,
  ) {
    super((folded) => (this.isCleared ? undefined : makeStandard(folded)));
  }

  add(macro: MultilineMacro): void {
    macro.older = this.get(macro.name.folded);
    this.set(macro.name.folded, macro);
  }

  /** Removes the macros that were declared in just this way. */
  remove(name: Name, arity: Arity, isCaseSensitive: boolean): void {
    const kept = dropMacros(this.get(name.folded), (macro) => {
      this.budget.spend(1);
      const { minimum, maximum, isGreedy } = macro.header.arity;
      const hasArity = minimum === arity.minimum && maximum === arity.maximum && isGreedy === arity.isGreedy;
      return hasArity && macro.style.isCaseSensitive === isCaseSensitive && macro.isCalled(name);
    });
    this.set(name.folded, kept);
  }

  /** Whether a macro of just this name takes any number of arguments that `arity` allows. */
  hasOverlap(name: Name, arity: Arity): boolean {
    for (let macro = this.get(name.folded); macro; macro = this.olderThan(macro)) {
      if (macro.name === name && overlap(macro.header.arity, arity)) return true;
    }
    return false;
  }

  olderThan(macro: MultilineMacro): MultilineMacro | undefined {
    this.budget.spend(1);
    return macro.older;
  }

  clear(): void {
    this.update(() => undefined);
    this.isCleared = true;
  }

  enter(macro: MultilineMacro): void {
    macro.calls++;
    this.depth++;
    this.callCount++;
  }

  leave(macro: MultilineMacro): void {
    macro.calls--;
    if (--this.depth > 0) return;
    this.callCount = 0;
    this.hasOverrun = false;
  }
}
