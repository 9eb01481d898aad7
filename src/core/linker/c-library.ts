// What glibc exports, so that a link needs no copy of it.
//
// The recorded lists are sorted words. A word's first character, in base 36, says how many characters
// it shares with the word before. In full, a word is `name[@version][:size[=variable]]`. A version is
// given only where an older one behaves differently: leaving the rest unversioned lets executables
// run on older systems. A size marks a variable, and `=` another name of the same variable.

import { C_LIBRARY_NAMES } from "./c-library-names.ts";
import type { Target } from "./targets.ts";

export const LIBC = "libc.so.6";
export const LIBM = "libm.so.6";

export interface LibrarySymbol {
  readonly library: string;
  readonly version: string | undefined;
  /** Undefined for a function. */
  readonly size: number | undefined;
  /** The same for all names of one variable. */
  readonly variable: string;
}

const WORD = /^(\w+)(?:@([\d.]+))?(?::(\d+)(?:=(\w+))?)?$/;
/** These are the dynamic linker's, which the C library brings with it. */
const LOADER_FUNCTIONS = "0___tls_get_addr 2tls_get_addr";

const exportsByTarget = new Map<Target, Map<string, LibrarySymbol>>();

export function libraryExports(target: Target): ReadonlyMap<string, LibrarySymbol> {
  let exports = exportsByTarget.get(target);
  if (!exports) {
    exports = new Map(unpack(LOADER_FUNCTIONS, LIBC));
    for (const library of [LIBM, LIBC] as const) {
      const { both, x86_64, i386 } = C_LIBRARY_NAMES[library];
      for (const entry of unpack(both + (target.wordSize === 8 ? x86_64 : i386), library))
        exports.set(...entry);
    }
    exportsByTarget.set(target, exports);
  }
  return exports;
}

function* unpack(packed: string, library: string): Generator<[string, LibrarySymbol]> {
  let word = "";
  for (const part of packed.trim().split(/\s+/)) {
    word = word.slice(0, parseInt(part[0], 36)) + part.slice(1);
    const [, name = word, version, size, variable = name] = WORD.exec(word) ?? [];
    yield [
      name,
      { library, version: version && `GLIBC_${version}`, size: size ? Number(size) : undefined, variable },
    ];
  }
}
