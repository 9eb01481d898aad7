export type Access = "read" | "write" | "execute";

export interface MemoryFault {
  /**
   * `protected`: mapped, but not for this access. `nonCanonical`: no page can have this address.
   * `misaligned`: the address is not a multiple of `size`. `outOfMemory`: the limit is reached.
   */
  readonly kind: "unmapped" | "protected" | "nonCanonical" | "misaligned" | "outOfMemory";
  /** The first byte that could not be touched. */
  readonly address: bigint;
  /** Of the whole access, in bytes. */
  readonly size: number;
  readonly access: Access;
}

export type Fault =
  | MemoryFault
  | { readonly kind: "divideByZero" | "divideOverflow" | "boundRange" | "invalidOpcode" }
  /** An instruction for the kernel, such as `hlt`, `cli` or `in` outside real mode. */
  | { readonly kind: "privileged"; readonly mnemonic: string }
  /** An operand that the instruction refuses, such as a reserved bit of MXCSR. */
  | { readonly kind: "generalProtection"; readonly reason: string }
  /** An exception that the program unmasked. `exceptions` has the bits of the status register. */
  | { readonly kind: "floatingPoint"; readonly unit: "x87" | "sse"; readonly exceptions: number };

export class FaultError extends Error {
  constructor(readonly fault: Fault) {
    super(fault.kind);
  }
}
