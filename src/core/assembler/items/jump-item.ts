import type { Site } from "../../source/diagnostic-log.ts";
import { asSmallInteger } from "../../source/integer.ts";
import { ExpressionNode, Operator } from "../../syntax/expression.ts";
import type { Emitter } from "../emitter.ts";
import { type JumpForm, type JumpForms, jumpTo } from "../jump-forms.ts";
import type { LayoutBuilder } from "../layout.ts";
import { Dependence } from "../scope.ts";
import type { AssemblyState } from "../state.ts";
import type { AssemblySymbol } from "../symbols.ts";
import { CodeItem } from "./code-item.ts";
import { InstructionBody } from "./instruction-body.ts";
import { Item } from "./item.ts";

/**
 * `jmp label`, `jcc label` or `call label`, which is a fifth of most code. While the label is in the
 * same section it needs no encoder. For any other target it turns into an ordinary instruction.
 */
export class JumpItem extends Item {
  private ordinary: CodeItem | undefined = undefined;

  constructor(
    site: Site,
    private readonly forms: JumpForms,
    private readonly target: AssemblySymbol,
    /** The position of the target's name. */
    private readonly start: number,
    private readonly end: number,
  ) {
    super(site);
  }

  plan(layout: LayoutBuilder, state: AssemblyState): void {
    const { target, forms } = this;
    const isLabel = target.definedInReading === state.reading && target.dependence !== Dependence.Anything;
    if (!isLabel || target.definedTwice || target.anchor !== layout.section) {
      this.asOrdinary().plan(layout);
    } else if (forms.short === forms.near) {
      layout.skip(forms.near.length);
    } else {
      layout.branch(target, forms.short.length, forms.near.length);
    }
  }

  visit(state: AssemblyState): void {
    const { position } = state;
    const form = this.target.definedInPass === 0 && state.pass === 1 ? this.forms.short : this.formFor(state);
    if (form) position.offset += form.length;
    else this.asOrdinary().visit(state);
    position.moves = true;
  }

  emit(state: AssemblyState, emitter: Emitter): void {
    const form = this.formFor(state);
    const distance = form ? this.distanceFrom(state, form) : 0;
    if (!form || emitter.listing || Math.abs(distance) > form.reach)
      return this.asOrdinary().emit(state, emitter);
    emitter.beginStatement(this);
    emitter.jump(form, distance);
    emitter.endStatement(true);
  }

  /** Undefined unless the target is in this section. */
  private formFor(state: AssemblyState): JumpForm | undefined {
    const { target, forms } = this;
    if (target.anchor !== state.position.home || target.wideOffset !== undefined) return undefined;
    const distance = this.distanceFrom(state, forms.short);
    return distance >= -128 && distance <= 127 ? forms.short : forms.near;
  }

  private distanceFrom({ symbols, position }: AssemblyState, form: JumpForm): number {
    return asSmallInteger(symbols.offsets[this.target.index] - position.offset - form.length);
  }

  private asOrdinary(): CodeItem {
    if (this.ordinary) return this.ordinary;
    const { mnemonic, mode } = this.forms;
    const target = new ExpressionNode(Operator.Symbol, this.target.index, 0, undefined, this.start, this.end);
    return (this.ordinary = new CodeItem(
      this,
      new InstructionBody(jumpTo(mnemonic, target), mode),
      undefined,
    ));
  }
}
