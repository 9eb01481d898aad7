import { explainAddressSizes } from "../explain/addresses.ts";
import { Kind } from "../kinds.ts";
import { PrefixCode, PrefixGroup } from "../prefixes.ts";
import type { Register } from "../registers.ts";
import type { Argument, Job } from "./job.ts";

// 16, 32 and 64 are single bits, so a set of address sizes is their sum.
const ANY_SIZE = 16 | 32 | 64;

function sizesForRegister(register: Register | undefined): number {
  return register && register.kind & Kind.General && register.size > 1 ? register.size * 8 : ANY_SIZE;
}

function sizesForAddress({ base, index, operand }: Argument, bits: number): number {
  if (base || index) return sizesForRegister(base) & sizesForRegister(index);
  const written = operand.displacementSize * 8;
  return written === 16 || (written > 16 && bits !== 64) ? written : ANY_SIZE;
}

function sizesForPrefix(prefix: number, otherSize: number): number {
  if (prefix === 0) return ANY_SIZE;
  if (prefix === PrefixCode.Asp) return otherSize;
  return prefix === PrefixCode.A16 ? 16 : prefix === PrefixCode.A32 ? 32 : 64;
}

/** Settles the address size, and adds the prefix for it if it is not that of the mode. */
export function chooseAddressSize(job: Job): void {
  const { bits } = job.mode;
  const otherSize = bits === 32 ? 16 : 32;
  let sizes = sizesForPrefix(job.prefixes & PrefixGroup.AddressSize, otherSize);
  let offset: Argument | undefined;
  for (let i = 0; i < job.count; i++) {
    const argument = job.arguments[i];
    if (argument.kinds & Kind.Memory) sizes &= sizesForAddress(argument, bits);
    if (argument.kinds & Kind.Offset) offset = argument;
  }
  job.addressSize = bits;
  if (!(sizes & bits) && sizes & otherSize) {
    job.addressSize = otherSize;
    job.prefixes =
      (job.prefixes & ~PrefixGroup.AddressSize) | (bits === 32 ? PrefixCode.A16 : PrefixCode.A32);
  } else if (!(sizes & bits)) {
    explainAddressSizes(job);
    job.hasFaultyOperand = true;
  }
  // The forms with no ModRM byte hold an address at its full size, which in 64-bit mode must be asked for.
  if (offset && (offset.operand.displacementSize * 8 || Math.min(job.addressSize, 32)) !== job.addressSize) {
    offset.kinds &= ~Kind.Offset;
  }
}
