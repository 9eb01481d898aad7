import type { Section } from "../../object/module.ts";
import type { Site } from "../../source/diagnostic-log.ts";
import type { Integer } from "../../source/integer.ts";
import type { Expression } from "../../syntax/expression.ts";
import type { Emitter } from "../emitter.ts";
import type { LayoutBuilder } from "../layout.ts";
import { Dependence } from "../scope.ts";
import type { AssemblyState } from "../state.ts";
import { constantOf, isRelocatable, targetOf } from "../value.ts";
import { Item } from "./item.ts";

export class SectionItem extends Item {
  constructor(
    site: Site,
    private readonly section: Section,
  ) {
    super(site);
  }

  plan(layout: LayoutBuilder): void {
    layout.visit(this);
    layout.section = this.section;
  }

  visit(state: AssemblyState): void {
    state.position.enter(this.section);
  }

  emit(state: AssemblyState, emitter: Emitter): void {
    this.visit(state);
    emitter.followPosition();
  }
}

export class AbsoluteItem extends Item {
  constructor(
    site: Site,
    private readonly address: Expression,
  ) {
    super(site);
  }

  plan(layout: LayoutBuilder): void {
    layout.visit(this);
    layout.section = undefined;
  }

  visit({ evaluator, position, log }: AssemblyState): void {
    evaluator.dependence = Dependence.None;
    const address = evaluator.evaluateCritical(this.address) ?? 0;
    if (!isRelocatable(address, position.home))
      log.error("absolute takes a number, or one address plus a number");
    position.enterAbsolute(targetOf(address), constantOf(address), evaluator.dependence !== Dependence.None);
  }

  emit(state: AssemblyState, emitter: Emitter): void {
    this.visit(state);
    emitter.followPosition();
  }
}

/** Something to do at this line of the final pass, such as a line of the listing. */
export class FinalItem extends Item {
  constructor(
    site: Site,
    private readonly action: (emitter: Emitter) => void,
  ) {
    super(site);
  }

  plan(): void {
    // It takes no space and defines nothing.
  }

  visit(): void {
    // As above.
  }

  emit(_state: AssemblyState, emitter: Emitter): void {
    this.action(emitter);
  }
}

/** A format's action. It runs in the second pass, where NASM finds its errors, and in the final one. */
export class DeferredItem extends Item {
  constructor(
    site: Site,
    private readonly action: () => void,
  ) {
    super(site);
  }

  plan(layout: LayoutBuilder, state: AssemblyState): void {
    if (state.pass === 2) layout.visit(this);
  }

  visit(): void {
    this.action();
  }

  emit(): void {
    this.action();
  }
}

/** Thrown when a pass gives the preprocessor another answer than the one that it acted on. */
export class AnswerChanged extends Error {}

/** A read of assembler state by the preprocessor, with the answer that it got. */
export class CheckItem extends Item {
  constructor(
    site: Site,
    private readonly expression: Expression,
    private readonly answer: Integer,
  ) {
    super(site);
  }

  plan(layout: LayoutBuilder): void {
    layout.visit(this);
  }

  visit({ evaluator }: AssemblyState): void {
    if (evaluator.evaluateCritical(this.expression) !== this.answer) throw new AnswerChanged();
  }

  emit(): void {
    // The final pass has the values of the pass before it, which held.
  }
}
