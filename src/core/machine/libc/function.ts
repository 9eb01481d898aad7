import type { Machine } from "../environment/machine.ts";
import type { Arguments } from "./calling.ts";
import type { Library } from "./library.ts";

/** One use of a library function. */
export interface Invocation {
  readonly library: Library;
  readonly machine: Machine;
  /** Those that the signature names. */
  readonly args: readonly number[];
  /** For the variable ones that follow. */
  readonly rest: Arguments;
}

/** A function that calls back into the program yields each call, and gets its `int` result. */
export type Callbacks = Generator<{ target: number; args: readonly number[] }, number, number>;

export interface LibraryFunction {
  /**
   * The result's letter, a colon, and a letter for each argument: `v` void, `i` int, `c` int that is a
   * character, `l` long, `u` size_t, `q` long long, `p` pointer, `s` string, `f` float, `d` double and
   * `L` long double. A last `.` means that more may follow. A `bigint` for a float is its bits.
   */
  readonly signature: string;
  readonly run: (call: Invocation) => number | bigint | Callbacks;
  /** Its system call is in the trace already. */
  readonly isSilent?: boolean;
}

export type LibraryFunctions = Readonly<Record<string, LibraryFunction>>;

export const EOF = -1;

export function define(signature: string, run: LibraryFunction["run"]): LibraryFunction {
  return { signature, run };
}

/** For a function that gives nothing or always 0. */
export function procedure(signature: string, run: (call: Invocation) => void): LibraryFunction {
  return define(signature, (call) => {
    run(call);
    return 0;
  });
}
