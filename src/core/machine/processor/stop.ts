import type { Fault } from "../memory/fault.ts";

/** Why the processor came back. */
export type Stop =
  /** The budget is spent. It can come early, as after long string instructions. */
  | { readonly kind: "budget" }

  // The instruction has not run, and `rip` points at it.
  | { readonly kind: "breakpoint" }
  | { readonly kind: "fault"; readonly fault: Fault }
  | { readonly kind: "unsupported"; readonly mnemonic: string; readonly extension: string }
  | { readonly kind: "protectedMode" }

  // The instruction at the linear address `address` is counted, and `rip` is past it.
  | { readonly kind: "syscall"; readonly address: number }
  /** `int` and its kin outside real mode, and the trap flag (vector 1). */
  | { readonly kind: "interrupt"; readonly address: number; readonly vector: number }
  | { readonly kind: "halt"; readonly address: number }
  | { readonly kind: "portWrite"; readonly port: number; readonly size: number; readonly value: number }
  | {
      readonly kind: "portRead";
      readonly port: number;
      readonly size: number;
      /** Puts the value where the instruction wants it. */
      readonly complete: (value: number) => void;
    }

  /** Counts as an instruction. `rip` is still at `address`, for the host to move. */
  | { readonly kind: "hostCall"; readonly address: number };

/** Hears of calls and returns once they are done, interrupts in real mode too. Addresses are linear. */
export interface CallObserver {
  /** `stackPointer` points at the return address. */
  called(site: number, target: number, returnAddress: number, stackPointer: number): void;
  /** `stackPointer` is past all that the return took off the stack. */
  returned(stackPointer: number): void;
}
