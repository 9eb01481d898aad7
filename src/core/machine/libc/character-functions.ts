import { define, type Invocation, type LibraryFunction, type LibraryFunctions } from "./function.ts";

/** Each class, and the bit that glibc's functions give for it. */
const CLASSES: Readonly<Record<string, readonly [RegExp, number]>> = {
  isupper: [/[A-Z]/, 0x100],
  islower: [/[a-z]/, 0x200],
  isalpha: [/[A-Za-z]/, 0x400],
  isdigit: [/\d/, 0x800],
  isxdigit: [/[\dA-Fa-f]/, 0x1000],
  isspace: [/[ \t-\r]/, 0x2000],
  isprint: [/[ -~]/, 0x4000],
  isgraph: [/[!-~]/, 0x8000],
  isblank: [/[ \t]/, 1],
  iscntrl: [/[^ -~]/, 2],
  ispunct: [/[!-/:-@[-`{-~]/, 4],
  isalnum: [/[\dA-Za-z]/, 8],
};
/** The tables that the macros of `ctype.h` read start at this index. */
const LEAST_CODE = -128;

function classesOf(code: number): number {
  if (code < 0 || code > 0x7f) return 0;
  return Object.values(CLASSES).reduce(
    (bits, [pattern, bit]) => bits | (pattern.test(String.fromCharCode(code)) ? bit : 0),
    0,
  );
}

function toUpper(code: number): number {
  return code >= 0x61 && code <= 0x7a ? code - 0x20 : code;
}

function toLower(code: number): number {
  return code >= 0x41 && code <= 0x5a ? code + 0x20 : code;
}

/** Gives the address of a pointer to the table. */
function table(name: string, entryOf: (code: number) => number, size: number): LibraryFunction {
  const build = ({ library, machine }: Invocation): number => {
    const entries = Array.from({ length: 256 - LEAST_CODE }, (_, index) => entryOf(index + LEAST_CODE));
    const pointer = library.heap.allocate(8 + size * entries.length);
    machine.writeIntegers(pointer, [pointer + 8 - size * LEAST_CODE]);
    machine.writeIntegers(pointer + 8, entries, size);
    return pointer;
  };
  return define("p:", (call) => call.library.constant(name, () => build(call)));
}

export const CHARACTER_FUNCTIONS: LibraryFunctions = {
  ...Object.fromEntries(
    Object.entries(CLASSES).map(([name, [, bit]]) => [
      name,
      define("i:c", ({ args }) => classesOf(args[0]) & bit),
    ]),
  ),
  isascii: define("i:c", ({ args }) => Number(args[0] >= 0 && args[0] <= 0x7f)),
  toupper: define("c:c", ({ args }) => toUpper(args[0])),
  tolower: define("c:c", ({ args }) => toLower(args[0])),
  __ctype_b_loc: table("classes", classesOf, 2),
  __ctype_toupper_loc: table("capitals", toUpper, 4),
  __ctype_tolower_loc: table("small letters", toLower, 4),
};
