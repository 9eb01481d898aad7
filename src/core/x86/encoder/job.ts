import { BaseHint } from "../../assembler/evaluator.ts";
import type { Anchor } from "../../object/anchor.ts";
import type { Integer } from "../../source/integer.ts";
import type { Reporter } from "../../source/reporter.ts";
import { DEFAULT_CPU } from "../cpu.ts";
import { Instruction, Operand } from "../instruction.ts";
import { MAX_OPERANDS } from "../mnemonics.ts";
import { type Mode, Optimization } from "../mode.ts";
import type { Register } from "../registers.ts";

/** An operand with its expressions worked out. */
export class Argument {
  operand = new Operand(0);
  /** A set of `Kind`s. */
  kinds = 0;
  /** A set of `Mark`s. */
  marks = 0;
  /** The size keyword in bytes, or 0. It is 0 on a register that has its own size. */
  size = 0;
  register: Register | undefined = undefined;

  // An immediate, or the displacement of an address.
  value: Integer = 0;
  target: Anchor | undefined = undefined;
  wrt: Anchor | undefined = undefined;
  /** An address in this section is subtracted. */
  isRelative = false;
  isUnknown = false;

  // An address.
  base: Register | undefined = undefined;
  index: Register | undefined = undefined;
  scale = 0;
  hint = BaseHint.None;
  hintRegister: Register | undefined = undefined;

  /** Whether the value is all there is to write, with nothing left for the assembler to add. */
  get isNumber(): boolean {
    return this.target === undefined && this.wrt === undefined && !this.isRelative;
  }
}

/** The instruction in hand. One job is filled again for each, so that encoding allocates nothing. */
export class Job {
  instruction = new Instruction(undefined, 0, 0, 0);
  mode: Mode = {
    bits: 16,
    cpu: DEFAULT_CPU,
    ripRelative: false,
    boundChecked: false,
    optimization: Optimization.Full,
  };
  section: Anchor | undefined = undefined;
  offset = 0;
  /** The first `count` are in use. */
  readonly arguments = Array.from({ length: MAX_OPERANDS }, () => new Argument());
  count = 0;
  /** Those that were written, and those that turn out to be needed. */
  prefixes = 0;
  /** In bits. */
  addressSize = 0;
  dependsOnDistance = false;
  /** An operand has had its error, so what follows from that needs no other. */
  hasFaultyOperand = false;

  constructor(readonly reporter: Reporter) {}

  /** The marks of all the operands together. */
  marks(): number {
    let marks = 0;
    for (let i = 0; i < this.count; i++) marks |= this.arguments[i].marks;
    return marks;
  }

  /** A fresh list, for messages. */
  usedArguments(): Argument[] {
    return this.arguments.slice(0, this.count);
  }
}
