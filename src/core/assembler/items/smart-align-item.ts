import type { Site } from "../../source/diagnostic-log.ts";
import { type NopStyle, nopSequences } from "./nops.ts";
import type { Emitter } from "../emitter.ts";
import type { LayoutBuilder } from "../layout.ts";
import type { AssemblyState } from "../state.ts";
import { isPlainAlignment, paddingAt } from "./alignment.ts";
import type { Body } from "./body.ts";
import { Item } from "./item.ts";

interface SmartAlignment {
  readonly alignment: number;
  readonly style: NopStyle;
  readonly bits: 16 | 32 | 64;
  /** Padding longer than this is jumped over. Never, if it is -1. */
  readonly jumpThreshold: number;
  /** A jump to the end of the padding. */
  readonly jump: Body;
}

const LONGEST_JUMP = 5;

/** `align` under `%use smartalign`. As a macro it would read `$`, and so need the source read in every pass. */
export class SmartAlignItem extends Item {
  constructor(
    site: Site,
    private readonly request: SmartAlignment,
  ) {
    super(site);
  }

  plan(layout: LayoutBuilder): void {
    const { alignment, jumpThreshold } = this.request;
    // A jump that is longer than the padding overshoots to the next boundary.
    const neverOvershoots = jumpThreshold === -1 || jumpThreshold >= LONGEST_JUMP;
    if (neverOvershoots && layout.section && isPlainAlignment(alignment)) layout.align(alignment);
    else layout.visit(this);
  }

  visit(state: AssemblyState): void {
    const { position } = state;
    if (this.jumps(position.offset)) position.offset += this.request.jump.measure(state, 1) ?? 0;
    position.offset += paddingAt(position.offset, this.request.alignment);
  }

  emit(state: AssemblyState, emitter: Emitter): void {
    const { alignment, style, bits, jump } = this.request;
    const jumps = this.jumps(emitter.offset);
    emitter.beginStatement(this);
    if (jumps) jump.emit(state, emitter, 1);
    const nops = nopSequences(jumps ? "nop" : style, bits);
    const padding = paddingAt(emitter.offset, alignment);
    const [whole, rest] = [Math.floor(padding / nops.length), padding % nops.length];
    if (padding > 0 && !jumps)
      emitter.describeData({
        elementSize: 1,
        isFloat: false,
        count: whole > 0 ? nops.length : rest,
        reserves: false,
      });
    if (whole > 0) emitter.times(whole, () => emitter.data(nops[nops.length - 1]));
    if (rest > 0) emitter.data(nops[rest - 1]);
    emitter.endStatement(true);
  }

  private jumps(offset: number): boolean {
    const { alignment, jumpThreshold } = this.request;
    return jumpThreshold !== -1 && paddingAt(offset, alignment) > jumpThreshold;
  }
}
