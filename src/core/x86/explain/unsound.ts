// Hints where NASM's bytes, which are also ours, do not do what the source says.

import type { Argument, Job } from "../encoder/job.ts";
import type { Form } from "../form.ts";

export function hintAtUnsoundForm(job: Job, { mnemonic }: Form): void {
  const message = `NASM accepts this form of '${mnemonic}', but in ${job.mode.bits}-bit mode the processor has no such instruction`;
  job.reporter.hint(message, job.instruction);
}

export function hintAtAddressSize(job: Job): void {
  const message =
    "NASM accepts this, but the processor reads both addresses at one size, so the bytes mean something else";
  job.reporter.hint(message, job.instruction);
}

export function hintAtWrongScale(job: Job, address: Argument, reached: number): void {
  const wide = job.addressSize === 16 ? "word" : "dword";
  const message = `NASM encodes the displacement ${address.value} so that the processor reads it as ${reached}; put '${wide}' after '[' to avoid that`;
  job.reporter.hint(message, address.operand);
}
