import type { Evaluator } from "../assembler/evaluator.ts";
import type { Anchor } from "../object/anchor.ts";
import { type Reporter, Timing } from "../source/reporter.ts";
import { chooseAddressSize } from "./encoder/address-size.ts";
import { readArguments } from "./encoder/arguments.ts";
import { Emitter } from "./encoder/emitter.ts";
import { Job } from "./encoder/job.ts";
import { findForm } from "./encoder/matcher.ts";
import type { Encoding } from "./encoding.ts";
import { warnOfObsolete } from "./explain/availability.ts";
import { explainMismatch } from "./explain/mismatch.ts";
import { hintAtUnsoundForm } from "./explain/unsound.ts";
import { FormFlag } from "./form.ts";
import type { Instruction } from "./instruction.ts";
import type { Mode } from "./mode.ts";

/** Turns instructions into the bytes that NASM would choose. */
export class InstructionEncoder {
  private readonly job: Job;
  private readonly emitter: Emitter;

  constructor(
    private readonly evaluator: Evaluator,
    reporter: Reporter,
  ) {
    this.job = new Job(reporter);
    this.emitter = new Emitter(this.job);
  }

  /** The result is good until the next call. Gives undefined after an error that leaves no length. */
  encode(
    instruction: Instruction,
    mode: Mode,
    section: Anchor | undefined,
    offset: number,
  ): Encoding | undefined {
    const { job, emitter } = this;
    job.instruction = instruction;
    job.mode = mode;
    job.section = section;
    job.offset = offset;
    job.prefixes = instruction.prefixes;
    job.dependsOnDistance = job.hasFaultyOperand = false;
    if (!readArguments(job, this.evaluator)) return undefined;
    chooseAddressSize(job);
    const { mnemonic } = instruction;
    if (!mnemonic) return emitter.emitPrefixesAlone() ? emitter.encoding : undefined;
    const form = findForm(mnemonic.formsWith(job.count), job);
    if (!form) {
      if (job.hasFaultyOperand) return undefined;
      const { message, span } = explainMismatch(job, mnemonic);
      job.reporter.error(message, span, Timing.FinalPass);
      return undefined;
    }
    if (form.flags & FormFlag.Obsolete) warnOfObsolete(job, form);
    if (form.flags & FormFlag.Unsound) hintAtUnsoundForm(job, form);
    return emitter.emit(form) ? emitter.encoding : undefined;
  }
}
