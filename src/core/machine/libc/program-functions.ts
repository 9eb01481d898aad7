// Starting and ending, memory, the environment, and the functions that call back.

import { fromByteString } from "../../source/byte-strings.ts";
import { Crash, Exit } from "../environment/system.ts";
import { type Callbacks, define, type Invocation, type LibraryFunctions, procedure } from "./function.ts";
import type { Library } from "./library.ts";

function* exit(library: Library, status: number): Callbacks {
  for (let handler; (handler = library.exitHandlers.pop());) yield handler;
  library.streams.flushAll();
  library.machine.trace(`exit_group(${status}) = ?`);
  throw new Exit({ status: status & 0xff });
}

function* start({ library, machine, args: [main, count, words] }: Invocation): Callbacks {
  const args = [count, words, words + (count + 1) * machine.wordSize];
  for (const target of library.constructors) yield { target, args };
  return yield* exit(library, yield { target: main, args });
}

/** A merge sort, which keeps equal elements in order as glibc's does. They stay in place until the end. */
function* sort({ machine, args: [base, count, size, target] }: Invocation): Callbacks {
  if (size === 0) return 0;
  const bytes = machine.read(base, count * size);
  machine.require(base, bytes.length, "write");
  function* sorted(
    start: number,
    end: number,
  ): Generator<{ target: number; args: number[] }, number[], number> {
    if (end - start < 2) return end > start ? [start] : [];
    const middle = start + ((end - start) >> 1);
    const [left, right, merged] = [yield* sorted(start, middle), yield* sorted(middle, end), [] as number[]];
    let [first, second] = [0, 0];
    while (first < left.length && second < right.length) {
      const order = yield { target, args: [base + left[first] * size, base + right[second] * size] };
      merged.push(order <= 0 ? left[first++] : right[second++]);
    }
    return merged.concat(left.slice(first), right.slice(second));
  }
  const result = new Uint8Array(bytes.length);
  (yield* sorted(0, count)).forEach((from, to) =>
    result.set(bytes.subarray(from * size, (from + 1) * size), to * size),
  );
  machine.write(base, result);
  return 0;
}

function* search({ args: [key, base, count, size, target] }: Invocation): Callbacks {
  for (let [low, high] = [0, count]; low < high;) {
    const middle = Math.floor((low + high) / 2);
    const order = yield { target, args: [key, base + middle * size] };
    if (order === 0) return base + middle * size;
    if (order < 0) high = middle;
    else low = middle + 1;
  }
  return 0;
}

function findVariable({ library, machine, args }: Invocation): number {
  const prefix = `${machine.readString(args[0])}=`;
  const list = machine.readNumber(library.addressOfVariable("environ") ?? 0);
  for (let at = list, entry; (entry = machine.readNumber(at)) !== 0; at += machine.wordSize) {
    if (machine.readString(entry, prefix.length) === prefix) return entry + prefix.length;
  }
  return 0;
}

function abort(message: string): never {
  throw new Crash(() => ({ message }), "SIGABRT");
}

function allocated({ library }: Invocation, address: number): number {
  return address || library.fail("ENOMEM", 0);
}

export const PROGRAM_FUNCTIONS: LibraryFunctions = {
  __libc_start_main: { ...define("v:pip", start), isSilent: true },
  exit: define("v:i", ({ library, args }) => exit(library, args[0])),
  atexit: procedure("i:p", ({ library, args }) => library.exitHandlers.push({ target: args[0], args: [] })),
  __cxa_atexit: procedure("i:pp", ({ library, args }) =>
    library.exitHandlers.push({ target: args[0], args: [args[1]] }),
  ),
  abort: define("v:", () => abort("the program called abort")),
  __assert_fail: define("v:s", ({ machine, args }) =>
    abort(`the assertion '${fromByteString(machine.readString(args[0], 200))}' failed`),
  ),
  __stack_chk_fail: define("v:", () => abort("a write ran past the end of a buffer on the stack")),
  __errno_location: define("p:", ({ library }) => library.addressOfVariable("errno") ?? 0),
  getenv: define("s:s", findVariable),
  malloc: define("p:u", (call) => allocated(call, call.library.heap.allocate(call.args[0]))),
  calloc: define("p:uu", (call) =>
    allocated(call, call.library.heap.allocateZeroed(call.args[0] * call.args[1])),
  ),
  realloc: define("p:pu", (call) => allocated(call, call.library.heap.resize(call.args[0], call.args[1]))),
  free: procedure("v:p", ({ library, args }) => library.heap.free(args[0])),
  qsort: define("v:puup", sort),
  bsearch: define("p:ppuup", search),
};
