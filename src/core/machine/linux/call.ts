import type { Machine } from "../environment/machine.ts";
import type { Remark, Evidence } from "../explain/evidence.ts";
import type { Kernel } from "./kernel.ts";

/** One use of a system call. */
export interface Call {
  readonly kernel: Kernel;
  readonly machine: Machine;
  /** Of the interface that was used, which for `int 0x80` is 4 in any program. */
  readonly wordSize: number;
  readonly args: readonly number[];
  /** Says where an argument that makes no sense as a length came from. */
  lengthCause(evidence: Evidence, index: number): Remark | undefined;
}

export interface SystemCall {
  /** Its numbers on x86-64 and on i386, where it has them. */
  readonly numbers: readonly [number | undefined, number | undefined];
  /**
   * A letter for each argument: `i` int, `l` long, `u` unsigned long, `x` flags, `m` mode, `g` signal,
   * `p` pointer, `s` string, `b` bytes that the next argument counts, and `o` bytes that the result counts.
   */
  readonly signature: string;
  readonly run: (call: Call) => number;
}

export type SystemCalls = Readonly<Record<string, SystemCall>>;

export function systemCall(
  numbers: SystemCall["numbers"],
  signature: string,
  run: SystemCall["run"],
): SystemCall {
  return { numbers, signature, run };
}

/** For a call whose only result is success. */
export function action(
  numbers: SystemCall["numbers"],
  signature: string,
  run: (call: Call) => void,
): SystemCall {
  return systemCall(numbers, signature, (call) => {
    run(call);
    return 0;
  });
}
