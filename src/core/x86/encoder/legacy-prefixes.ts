import { Timing } from "../../source/reporter.ts";
import { type Form, FormFlag } from "../form.ts";
import { Kind } from "../kinds.ts";
import type { Mode } from "../mode.ts";
import { PrefixCode, PrefixGroup, prefixName, SEGMENT_BYTES } from "../prefixes.ts";
import type { Job } from "./job.ts";

/** The byte for a prefix, or 0 if in this mode it needs none. */
export function prefixByte(code: number, bits: number): number {
  if (code === 0) return 0;
  if (code & PrefixGroup.OperandSize) {
    return code === PrefixCode.Osp || code === (bits === 16 ? PrefixCode.O32 : PrefixCode.O16) ? 0x66 : 0;
  }
  if (code & PrefixGroup.AddressSize) {
    return code === PrefixCode.Asp || code === (bits === 32 ? PrefixCode.A16 : PrefixCode.A32) ? 0x67 : 0;
  }
  if (code & PrefixGroup.Segment) return SEGMENT_BYTES.at(code / PrefixCode.Es - 1) ?? 0;
  if (code & PrefixGroup.Repeat)
    return code <= PrefixCode.Xrelease ? 0xf3 : code === PrefixCode.NoBnd ? 0 : 0xf2;
  return code === PrefixCode.Lock ? 0xf0 : 0x9b;
}

export function countPrefixBytes(prefixes: number, bits: number): number {
  let count = 0;
  // A group is 15 times its lowest bit, so this stops after the last group that has a prefix.
  for (let group = PrefixGroup.Wait; group <= prefixes * 15 && group < PrefixGroup.Scheme; group <<= 4) {
    if (prefixByte(prefixes & group, bits) !== 0) count++;
  }
  return count;
}

export function asksForRex(prefixes: number): boolean {
  return (
    (prefixes & PrefixGroup.OperandSize) === PrefixCode.O64 ||
    (prefixes & PrefixGroup.Scheme) === PrefixCode.Rex
  );
}

/** Adds the prefix that `default bnd` asks for. */
export function withBnd(prefixes: number, form: Form, mode: Mode): number {
  if (!mode.boundChecked || !(form.flags & FormFlag.TakesBnd)) return prefixes;
  if ((prefixes & PrefixGroup.Repeat) === PrefixCode.NoBnd) return prefixes;
  return (prefixes & ~PrefixGroup.Repeat) | PrefixCode.Bnd;
}

function addOperandSize(job: Job, size: number): void {
  const needed = size === 16 ? PrefixCode.O16 : PrefixCode.O32;
  const written = job.prefixes & PrefixGroup.OperandSize;
  if (written === 0) {
    // Most instructions then have no prefix to look at.
    if ((size === 16) !== (job.mode.bits === 16)) job.prefixes |= needed;
  } else if (written !== needed) {
    const message = `'${prefixName(written, PrefixGroup.OperandSize)}' contradicts this ${size}-bit instruction`;
    job.reporter.warn("prefix-opsize", message, job.instruction, Timing.FinalPass);
  }
}

function checkElision(job: Job, flags: number, writesMemory: boolean): void {
  const code = job.prefixes & PrefixGroup.Repeat;
  if (code !== PrefixCode.Xacquire && code !== PrefixCode.Xrelease) return;
  const taken = code === PrefixCode.Xacquire ? FormFlag.TakesXacquire : FormFlag.TakesXrelease;
  const applies = writesMemory && flags & taken;
  if (applies && (flags & FormFlag.ElidesWithoutLock || job.prefixes & PrefixCode.Lock)) return;
  const problem = applies ? "needs 'lock' as well" : "has no meaning";
  const message = `'${prefixName(code, PrefixGroup.Repeat)}' ${problem} on this instruction`;
  job.reporter.warn("prefix-hle", message, job.instruction, Timing.FinalPass);
}

function checkSegment(job: Job): void {
  const code = job.prefixes & PrefixGroup.Segment;
  const name = (): string => prefixName(code, PrefixGroup.Segment);
  if (code > PrefixCode.Gs) {
    job.reporter.error(`there is no prefix for the segment ${name()}`, job.instruction);
  } else if (code !== 0 && code < PrefixCode.Fs && job.mode.bits === 64) {
    const message = `the '${name()}' override is written, but in 64-bit mode only fs and gs have an effect`;
    job.reporter.warn("prefix-seg", message, job.instruction, Timing.FinalPass);
  }
}

/** Warns of written prefixes that make no sense on a form with these flags. */
export function checkPrefixes(job: Job, flags: number): void {
  const writesMemory = job.count > 0 && (job.arguments[0].kinds & Kind.Memory) !== 0;
  if (job.prefixes & PrefixCode.Lock && !(flags & FormFlag.Lockable && writesMemory)) {
    const message =
      flags & FormFlag.Lockable
        ? "'lock' needs the first operand to be memory"
        : "this instruction cannot be locked, and with 'lock' the processor refuses it";
    job.reporter.warn("prefix-lock", message, job.instruction, Timing.FinalPass);
  }
  checkElision(job, flags, writesMemory);
  checkSegment(job);
  const isDropped = flags & FormFlag.Relaxed && !(flags & FormFlag.TakesBnd) && !job.arguments[0].isUnknown;
  if (isDropped && (job.prefixes & PrefixGroup.Repeat) === PrefixCode.Bnd) {
    job.prefixes &= ~PrefixGroup.Repeat;
    const message = "'bnd' is dropped, as a short jump does not take it; 'jmp near' keeps it";
    job.reporter.warn("prefix-bnd", message, job.instruction, Timing.FinalPass);
  }
}

/** Adds the prefixes that the form needs to those that were written. */
export function completePrefixes(job: Job, form: Form): void {
  if (job.prefixes !== 0) checkPrefixes(job, form.flags);
  if (form.operandSize === 16 || form.operandSize === 32) addOperandSize(job, form.operandSize);
  const hasRepeat = job.prefixes & PrefixGroup.Repeat;
  job.prefixes |= hasRepeat ? form.impliedPrefixes & ~PrefixGroup.Repeat : form.impliedPrefixes;
  job.prefixes = withBnd(job.prefixes, form, job.mode);
}
