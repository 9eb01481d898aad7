import type { Emitter } from "../emitter.ts";
import { DOUBLE, type Format, SINGLE } from "../float/formats.ts";
import { type Float, fromInteger } from "../float/value.ts";
import { type Fpu, readBits } from "./unit.ts";

export type Source = (fpu: Fpu) => Float;

export function formatOf(size: number): Format {
  return size === 4 ? SINGLE : DOUBLE;
}

/** The number of the register that the last operand names. */
export function stackIndex({ operands }: Emitter): number {
  return operands.at(-1)?.register?.number ?? 1;
}

/** Loads the memory operand, and gives a way to get its bits. */
export function memoryBits(emitter: Emitter): () => bigint {
  const slot = emitter.read(0);
  return () => readBits(emitter.core, slot, emitter.size);
}

export function floatSource(emitter: Emitter): Source {
  const index = stackIndex(emitter);
  if (!emitter.operands[0]?.address) return (fpu) => fpu.get(index);
  const bits = memoryBits(emitter);
  return () => formatOf(emitter.size).decode(bits());
}

export function integerSource(emitter: Emitter): Source {
  const bits = memoryBits(emitter);
  return () => fromInteger(BigInt.asIntN(8 * emitter.size, bits()));
}
