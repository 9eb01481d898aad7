import { ExpressionNode, Operator } from "../syntax/expression.ts";
import { type Encoding, FixupKind } from "../x86/encoding.ts";
import { Instruction, Operand } from "../x86/instruction.ts";
import type { Mnemonic } from "../x86/mnemonics.ts";
import { type Mode, Optimization } from "../x86/mode.ts";
import type { AssemblyState } from "./state.ts";

/** A jump's bytes, which end with a field for the distance. */
export interface JumpForm {
  readonly bytes: Uint8Array;
  readonly kinds: Uint8Array;
  readonly length: number;
  readonly fieldSize: number;
  /** A distance up to this, either way, needs no warning. */
  readonly reach: number;
}

/** `short` and `near` are the same object where the distance does not choose, as for `call`. */
export interface JumpForms {
  readonly mnemonic: Mnemonic;
  readonly mode: Mode;
  readonly short: JumpForm;
  readonly near: JumpForm;
}

export function jumpTo(mnemonic: Mnemonic, target: ExpressionNode): Instruction {
  const operand = new Operand(target.start);
  operand.expression = target;
  operand.end = target.end;
  const instruction = new Instruction(mnemonic, 0, target.start, target.end);
  instruction.operands = [operand];
  return instruction;
}

function formOf(encoding: Encoding | undefined): JumpForm | undefined {
  if (encoding?.fixupCount !== 1) return undefined;
  const { length, bytes, kinds } = encoding;
  const [{ kind, at, size }] = encoding.fixups;
  if (kind !== FixupKind.FromInstructionEnd || at + size !== length) return undefined;
  return {
    bytes: bytes.slice(),
    kinds: kinds.slice(),
    length,
    fieldSize: size,
    reach: 2 ** (8 * size - 1) - 1,
  };
}

const FAR_AWAY = 1000;

/** Asks the encoder for a jump to `$` from close by and from far away. Undefined if it is no plain jump. */
export function learnJumpForms(state: AssemblyState, mnemonic: Mnemonic, mode: Mode): JumpForms | undefined {
  if (mode.optimization !== Optimization.Full) return undefined;
  const { encoder, position, log } = state;
  const jump = jumpTo(mnemonic, new ExpressionNode(Operator.Here, 0, 0, undefined, 0, 0));
  const formAt = (distance: number): JumpForm | undefined =>
    formOf(encoder.encode(jump, mode, position.home, position.offset + distance));
  const [short, near] = log.quietly(() => [formAt(0), formAt(FAR_AWAY)]);
  if (!short || !near || near.fieldSize === 1) return undefined;
  return { mnemonic, mode, near, short: short.length === near.length ? near : short };
}
