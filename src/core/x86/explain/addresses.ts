import type { Argument, Job } from "../encoder/job.ts";
import { type Form, FormFlag } from "../form.ts";
import { SIZE_NAMES } from "../instruction.ts";
import { Kind, Mark } from "../kinds.ts";
import { PrefixGroup, prefixName } from "../prefixes.ts";
import { registersIn } from "./registers.ts";
import { needsLongMode } from "./words.ts";

function sizeConflict(job: Job, address: Argument | undefined): string {
  const { bits } = job.mode;
  const [first, second] = address ? registersIn(address).filter(({ kind }) => kind & Kind.General) : [];
  if (second && first.size !== second.size) {
    return `${first.name} has ${first.size * 8} bits and ${second.name} has ${second.size * 8}, but the registers of an address must be of one size`;
  }
  if (first?.size === 8 && bits !== 64) return needsLongMode(job, first.name);
  if (first?.size === 2 && bits === 64) {
    return `64-bit mode has no 16-bit addresses: use a 64-bit register in place of ${first.name}`;
  }
  const prefix = prefixName(job.prefixes, PrefixGroup.AddressSize);
  if (prefix === (bits === 64 ? "a16" : "a64"))
    return `${bits}-bit mode has no ${prefix.slice(1)}-bit addresses`;
  if (prefix) return `'${prefix}' contradicts the size of this address`;
  const written = address?.operand.displacementSize ?? 0;
  if (first || written === 0) return "the addresses of one instruction must be of one size";
  return `${bits}-bit mode has no ${written * 8}-bit addresses; to give the operand's size, put '${SIZE_NAMES[written]}' before '['`;
}

/** Reports that no address size suits the registers, the prefixes and the mode. */
export function explainAddressSizes(job: Job): void {
  const address = job.usedArguments().find(({ kinds }) => kinds & Kind.Memory);
  job.reporter.error(sizeConflict(job, address), address?.operand ?? job.instruction);
}

function explainRegisters(job: Job, address: Argument): string {
  const { index, scale } = address;
  if (index && scale < 0) return `${index.name} is subtracted, but an address can only add registers`;
  if (registersIn(address).every(({ kind }) => kind === Kind.Register16)) {
    return "a 16-bit address takes bx or bp, and si or di, with no scale; 32-bit registers have no such limits";
  }
  if (index && index.kind & Kind.General && index.size * 8 !== job.addressSize) {
    return `${index.name} is the index of a ${job.addressSize}-bit address, so it must be of that size`;
  }
  if (job.addressSize === 16) return "a vector index needs a 32-bit base register, or the prefix 'a32'";
  if (index && index.kind & Kind.General && index.number === 4) {
    return `${index.name} can be the base of an address, but it cannot be scaled or added twice`;
  }
  return `an index can be multiplied by 1, 2, 4 or 8, but not by ${scale}`;
}

/** Why an address cannot be encoded. */
export function explainAddress(job: Job, form: Form, address: Argument): string {
  if (address.marks & Mark.RoundingOrSae) {
    return "rounding and {sae} go only with registers: load this operand into one first";
  }
  const registers = registersIn(address);
  if (registers.length === 0 && form.flags & FormFlag.NeedsSib) {
    return `'${form.mnemonic}' cannot address memory relative to rip: load the address with 'lea' first`;
  }
  const allowed =
    (Kind.General & ~Kind.Register8) |
    (form.slots[form.rmOperand].kinds & Kind.VectorIndexed ? Kind.Vector : 0);
  const stranger = registers.find(({ kind }) => !(kind & allowed));
  if (stranger?.kind === Kind.Segment) return `a segment goes before a colon, as in [${stranger.name}:...]`;
  if (stranger?.kind === Kind.Register8) {
    return `${stranger.name} is too small to be part of an address: widen it with 'movzx' first`;
  }
  if (stranger) return `${stranger.name} cannot be part of an address of '${form.mnemonic}'`;
  const written = address.operand.displacementSize;
  if (written > 1 && written !== (job.addressSize === 16 ? 2 : 4)) {
    return `this address cannot have a ${SIZE_NAMES[written]} displacement; to give the operand's size, put '${SIZE_NAMES[written]}' before '['`;
  }
  return explainRegisters(job, address);
}
