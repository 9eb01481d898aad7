import type { Site } from "../../source/diagnostic-log.ts";
import type { Span } from "../../source/sources.ts";
import type { EquateStatement } from "../../syntax/statement.ts";
import type { LayoutBuilder } from "../layout.ts";
import { Dependence } from "../scope.ts";
import type { AssemblyState } from "../state.ts";
import type { AssemblySymbol } from "../symbols.ts";
import { constantOf, isJustUnknown, isRelocatable, targetOf, type Value } from "../value.ts";
import { Item } from "./item.ts";

/** Its span is that of the name. */
export class LabelItem extends Item implements Span {
  readonly start: number;
  readonly end: number;

  constructor(
    site: Site,
    private readonly symbol: AssemblySymbol,
    name: Span,
  ) {
    super(site);
    this.start = name.start;
    this.end = name.end;
  }

  plan(layout: LayoutBuilder): void {
    const { dependence, definedTwice } = this.symbol;
    if (definedTwice || dependence === Dependence.Anything) layout.visit(this);
    else if (dependence === Dependence.Offset) layout.label(this.symbol);
  }

  visit({ definitions, position }: AssemblyState): void {
    definitions.define(this.symbol, position.anchor, position.here, this);
  }

  emit(state: AssemblyState): void {
    this.visit(state);
  }
}

export class EquateItem extends Item {
  constructor(
    site: Site,
    private readonly symbol: AssemblySymbol,
    private readonly statement: EquateStatement,
  ) {
    super(site);
  }

  plan(layout: LayoutBuilder): void {
    if (this.symbol.definedTwice || this.symbol.dependence !== Dependence.None) layout.visit(this);
  }

  visit(state: AssemblyState): void {
    this.assign(state, this.evaluate(state));
  }

  /** The value is not taken again in the final pass, but a symbol that it lacks is now an error. */
  emit(state: AssemblyState): void {
    this.evaluate(state);
  }

  evaluate({ evaluator, position, log }: AssemblyState): Value | undefined {
    const value = evaluator.evaluate(this.statement.value);
    if (typeof value !== "object") return value;
    if (isJustUnknown(value)) return 0;
    if (isRelocatable(value, position.home) && !value.wrt) return value;
    const advice = value.registers.length > 0 ? "; to name a register, use %define" : "";
    log.error(`equ takes a number, or one address plus a number${advice}`, this.statement.span);
    return undefined;
  }

  assign({ definitions, options }: AssemblyState, value: Value | undefined): void {
    // A stand-in value spares each use of the symbol an error of its own.
    if (value === undefined && options.tolerant) value = 0;
    if (value !== undefined) definitions.define(this.symbol, targetOf(value), constantOf(value));
  }
}
