import type { Anchor } from "../object/anchor.ts";
import { type ExpressionNode, Operator } from "../syntax/expression.ts";
import { Dependence, type Scope } from "./scope.ts";
import type { AssemblyState } from "./state.ts";
import type { AssemblySymbol } from "./symbols.ts";
import { anchored, type Value } from "./value.ts";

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

  explainUndefined(leaf: ExpressionNode): string {
    const { name, linkage } = this.symbolOf(leaf);
    if (this.state.pass === 1) return `'${name}' is needed here, but is not defined before this line`;
    if (linkage === "global")
      return `'${name}' is declared global but never defined; add the label '${name}:'`;
    if (/^[a-f][\da-f]*h$/i.test(name)) {
      return `'${name}' is not defined; a hexadecimal number must start with a digit, as in 0${name}`;
    }
    const near = this.state.speller.nearest(name, this.definedNames());
    if (!near) return `'${name}' is not defined`;
    const cause = near.toLowerCase() === name.toLowerCase() ? ", and letter case matters" : "";
    return `'${name}' is not defined${cause}; did you mean '${near}'?`;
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
