import { Timing } from "../../source/reporter.ts";
import type { Encoding } from "../../x86/encoding.ts";
import type { Instruction } from "../../x86/instruction.ts";
import type { Mode } from "../../x86/mode.ts";
import type { Emitter } from "../emitter.ts";
import { Dependence } from "../scope.ts";
import type { AssemblyState } from "../state.ts";
import type { Body } from "./body.ts";

export class InstructionBody implements Body {
  constructor(
    private readonly instruction: Instruction,
    private readonly mode: Mode,
  ) {}

  measure(state: AssemblyState, count: number): number | undefined {
    const { offset } = state.position;
    const mark = state.log.entries.length;
    const encoding = this.encode(state, offset);
    // With no copy to write, NASM never looks for its form.
    if (count === 0) state.log.dropSince(mark, Timing.FinalPass);
    if (!encoding) return count === 0 && !state.evaluator.usedUndefined ? 0 : undefined;
    if (!encoding.dependsOnDistance) return encoding.length * count;
    state.evaluator.dependence = Dependence.Anything;
    if (count === 1) return encoding.length;
    let size = 0;
    for (let i = Math.min(count, state.limits.repeatedAddresses); i > 0; i--) {
      size += this.encode(state, offset + size)?.length ?? 0;
    }
    return size;
  }

  emit(state: AssemblyState, emitter: Emitter, count: number): boolean {
    // To debug information, a prefix on a line of its own is an empty reservation.
    if (!this.instruction.mnemonic)
      emitter.describeData({ elementSize: 1, isFloat: false, count: 0, reserves: true });
    const emitOne = (): boolean => {
      const encoding = this.encode(state, emitter.offset);
      if (encoding) emitter.instruction(encoding, this.mode.bits);
      return encoding !== undefined;
    };
    return emitter.times(count, emitOne);
  }

  private encode(state: AssemblyState, offset: number): Encoding | undefined {
    return state.encoder.encode(this.instruction, this.mode, state.position.home, offset);
  }
}
