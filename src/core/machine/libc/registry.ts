import { CHARACTER_FUNCTIONS } from "./character-functions.ts";
import { FILE_FUNCTIONS } from "./file-functions.ts";
import { FORMAT_FUNCTIONS } from "./format-functions.ts";
import type { LibraryFunction, LibraryFunctions } from "./function.ts";
import { MATH_FUNCTIONS } from "./math-functions.ts";
import { NUMBER_FUNCTIONS } from "./number-functions.ts";
import { PROGRAM_FUNCTIONS } from "./program-functions.ts";
import { STRING_FUNCTIONS } from "./string-functions.ts";
import { SYSTEM_FUNCTIONS } from "./system-functions.ts";

const FUNCTIONS: LibraryFunctions = {
  ...CHARACTER_FUNCTIONS,
  ...FILE_FUNCTIONS,
  ...FORMAT_FUNCTIONS,
  ...MATH_FUNCTIONS,
  ...NUMBER_FUNCTIONS,
  ...PROGRAM_FUNCTIONS,
  ...STRING_FUNCTIONS,
  ...SYSTEM_FUNCTIONS,
};

/** glibc's headers rename some functions, as `scanf` to `__isoc99_scanf`. */
export function findFunction(name: string): LibraryFunction | undefined {
  const plain = name.replace(/^(__isoc\d\d_|_IO_)|_unlocked$|(?<=open)64$/g, "");
  return Object.hasOwn(FUNCTIONS, plain) ? FUNCTIONS[plain] : undefined;
}
