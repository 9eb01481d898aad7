import type { Anchor } from "../object/anchor.ts";
import type { Explanation } from "../source/reporter.ts";
import { type ExpressionNode, Operator } from "../syntax/expression.ts";
import { Dependence, type Scope } from "./scope.ts";
import type { AssemblyState } from "./state.ts";
import type { AssemblySymbol } from "./symbols.ts";
import { anchored, type Value } from "./value.ts";

const COMMON_REGISTERS = "ax bx cx dx si di bp sp".split(" ").flatMap((name) => [`e${name}`, `r${name}`]);

/** Lets expressions read the symbol table and `$`. */
export class SymbolScope implements Scope {
  constructor(private readonly state: AssemblyState) {}

  read(leaf: ExpressionNode): Value | undefined {
    const { position, symbols } = this.state;
    if (leaf.operator !== Operator.Symbol) {
      return anchored(position.anchor, leaf.operator === Operator.Here ? position.here : 0);
    }
    const symbol = this.symbolOf(leaf);
    if (symbol.definedInPass === 0) return undefined;
    symbol.used = true;
    return anchored(symbol.anchor, symbols.offsetOf(symbol));
  }

  dependenceOf(leaf: ExpressionNode): Dependence {
    const { position, reading, isReading } = this.state;
    if (leaf.operator === Operator.Symbol) {
      const symbol = this.symbolOf(leaf);
      // An extern can still be defined further down.
      if (symbol.linkage === "extern" && isReading) return Dependence.Anything;
      return symbol.definedInReading === reading ? symbol.dependence : Dependence.Anything;
    }
    if (isReading) return position.dependence;
    return position.section ? Dependence.Offset : Dependence.Anything;
  }

  explainUndefined(leaf: ExpressionNode): Explanation {
    const { name, linkage } = this.symbolOf(leaf);
    const { speller, pass } = this.state;
    const message = `'${name}' is not defined`;
    if (pass === 1) return { message: `${message} before this line, where its value is needed` };
    if (linkage === "global")
      return { message: `${message}, though it is declared global; add the label '${name}:'` };
    if (/^[a-f][\da-f]*h$/i.test(name)) {
      return {
        message: `${message}; a hexadecimal number must start with a digit, as in 0${name}`,
        replacement: `0${name}`,
      };
    }
    const near = speller.nearest(name, this.definedNames()) ?? speller.nearest(name, COMMON_REGISTERS);
    if (!near) return { message: `${message}; ${this.adviseOnScope(name)}` };
    const cause = near.toLowerCase() === name.toLowerCase() ? ", and letter case matters" : "";
    // A local name was written without the label before it.
    const baseLength = name.length - (leaf.end - leaf.start);
    const replacement = near.startsWith(`${name.slice(0, baseLength)}.`) ? near.slice(baseLength) : near;
    return { message: `${message}${cause}; did you mean '${near}'?`, replacement };
  }

  private adviseOnScope(name: string): string {
    const local = name.slice(name.lastIndexOf("."));
    const other = name.includes(".")
      ? this.state.speller.find(this.definedNames(), (each) => each.endsWith(local))
      : undefined;
    if (other) return `a local label belongs to the label before it, and this one's full name is '${other}'`;
    return `define it, or if it is in another file or a library, add 'extern ${name}'`;
  }

  section(): Anchor | undefined {
    return this.state.position.home;
  }

  segmentOf(anchor: Anchor): Anchor | undefined {
    return this.state.writer.segmentOf?.(anchor);
  }

  private symbolOf(leaf: ExpressionNode): AssemblySymbol {
    return this.state.symbols.all[leaf.left as number];
  }

  private *definedNames(): Iterable<string> {
    for (const symbol of this.state.symbols.all) if (symbol.definedInPass > 0) yield symbol.name;
  }
}
