import { type Form, FormFlag } from "../form.ts";
import { Kind } from "../kinds.ts";
import type { Mnemonic } from "../mnemonics.ts";
import type { Mode } from "../mode.ts";
import { countPrefixBytes, withBnd } from "./legacy-prefixes.ts";
import { relaxes } from "./matcher.ts";

export interface BranchLengths {
  readonly short: number;
  readonly near: number;
}

function lengthOf(form: Form, mode: Mode): number {
  const target = form.fields[0].size || (mode.bits === 16 ? 2 : 4);
  return countPrefixBytes(withBnd(0, form, mode), mode.bits) + form.map + form.opcode.length + target;
}

/** The lengths of a jump to a bare label, with no prefix, if the distance chooses between two. */
export function findBranchLengths(mnemonic: Mnemonic, mode: Mode): BranchLengths | undefined {
  const [short, near] = mnemonic
    .formsWith(1)
    .filter(({ slots: [slot] }) => slot.kinds & Kind.Immediate && slot.requiredMarks === 0 && slot.size === 0)
    .filter((form) => form.modes & mode.bits && form.level <= mode.cpu.level);
  if (!near || !(short.flags & FormFlag.Relaxed) || !relaxes(short, mode)) return undefined;
  return { short: lengthOf(short, mode), near: lengthOf(near, mode) };
}
