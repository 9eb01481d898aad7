import type { Site } from "../../source/diagnostic-log.ts";
import type { Origin } from "../../source/origin.ts";
import type { WarningState } from "../../source/warning-state.ts";
import type { Emitter } from "../emitter.ts";
import type { LayoutBuilder } from "../layout.ts";
import type { AssemblyState } from "../state.ts";

/** A statement that passes after the first have to come back to. */
export abstract class Item implements Site {
  readonly origin: Origin | undefined;
  readonly ordinal: number;
  readonly warnings: WarningState;
  /** The fixed bytes between the item before and this one. */
  gap = 0;

  constructor(site: Site) {
    this.origin = site.origin;
    this.ordinal = site.ordinal;
    this.warnings = site.warnings;
  }

  /** Says what the passes between the first and the final one must do for it. */
  abstract plan(layout: LayoutBuilder, state: AssemblyState): void;

  /** Acts as in a pass before the final one, and moves the position past its bytes. */
  abstract visit(state: AssemblyState): void;

  /** Acts as in the final pass. */
  abstract emit(state: AssemblyState, emitter: Emitter): void;
}
