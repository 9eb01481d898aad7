import type { Cpu } from "./cpu.ts";

export const enum Optimization {
  /** `-O0` */
  None,
  /** `-O1` */
  Minimal,
  /** `-Ox` */
  Full,
}

/** The directives and options that decide an encoding. Immutable: a directive makes a new one. */
export interface Mode {
  readonly bits: 16 | 32 | 64;
  readonly cpu: Cpu;
  /** `default rel` */
  readonly ripRelative: boolean;
  /** `default bnd` */
  readonly boundChecked: boolean;
  readonly optimization: Optimization;
  /** No jump is made short unless it says so, whatever the optimization. */
  readonly keepsJumpsNear?: boolean;
}
