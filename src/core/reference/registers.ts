interface RegisterSummary {
  readonly description: string;
  /** The names of the whole and its parts, with the bits of each. */
  readonly parts: readonly (readonly [string, string])[];
  /** In calling conventions. */
  readonly roles: readonly (readonly [string, string])[];
}

const SCRATCH = "a call may change it";
const KEPT = "a call preserves it";
const PART_BITS = ["63–0", "31–0", "15–0", "7–0", "15–8"];

/** The names, then the role for functions on Linux, for its system calls, and on Windows x64. */
const GENERAL: readonly (readonly [string, string, string, string])[] = [
  ["rax eax ax al ah", "the result", "the call's number, then its result", "the result"],
  ["rbx ebx bx bl bh", KEPT, "argument 1 of int 0x80", KEPT],
  ["rcx ecx cx cl ch", `argument 4; ${SCRATCH}`, "changed by syscall; argument 2 of int 0x80", "argument 1"],
  ["rdx edx dx dl dh", `argument 3; ${SCRATCH}`, "argument 3", "argument 2"],
  ["rsi esi si sil", `argument 2; ${SCRATCH}`, "argument 2 of syscall, 4 of int 0x80", KEPT],
  ["rdi edi di dil", `argument 1; ${SCRATCH}`, "argument 1 of syscall, 5 of int 0x80", KEPT],
  ["rbp ebp bp bpl", `the frame pointer; ${KEPT}`, "argument 6 of int 0x80", KEPT],
  ["rsp esp sp spl", "the stack pointer, a multiple of 16 before a call", "preserved", "the stack pointer"],
  ["r8 r8d r8w r8b", `argument 5; ${SCRATCH}`, "argument 5", "argument 3"],
  ["r9 r9d r9w r9b", `argument 6; ${SCRATCH}`, "argument 6", "argument 4"],
  ["r10 r10d r10w r10b", SCRATCH, "argument 4", SCRATCH],
  ["r11 r11d r11w r11b", SCRATCH, "changed by syscall", SCRATCH],
  ...[12, 13, 14, 15].map((n) => [`r${n} r${n}d r${n}w r${n}b`, KEPT, "preserved", KEPT] as const),
];

const WIDTHS = [
  "A 64-bit general register.",
  "A 32-bit general register. In 64-bit mode, writing it clears the upper half.",
  "A 16-bit general register. Writing it keeps the other bits.",
  "An 8-bit general register. Writing it keeps the other bits.",
  "An 8-bit general register. An instruction with a REX prefix cannot name it.",
];

const OTHERS: readonly (readonly [RegExp, string])[] = [
  [/^cs/, "The segment register for code."],
  [/^ss/, "The segment register for the stack."],
  [/^ds/, "The segment register for data."],
  [/^es/, "The segment register for the destination of string instructions."],
  [/^[fg]s/, "A segment register whose base systems point at each thread's own data."],
  [/^segr/, "A number that is reserved for a segment register."],
  [/^st/, "An 80-bit register of the x87 stack, counted from its top. A long double is returned in st0."],
  [/^mm/, "A 64-bit MMX register. It shares its bits with an x87 register."],
  [/^k/, "An AVX-512 mask register, with a bit for each element. k0 cannot be a write mask."],
  [/^cr/, "A control register, for the kernel only."],
  [/^dr/, "A debug register, for hardware breakpoints."],
  [/^tr/, "A test register of the 386 and 486."],
  [/^tmm/, "An AMX tile, which holds a matrix of up to 1,024 bytes."],
  [/^bnd/, "An MPX register, which holds the bounds of a pointer."],
];

function summariseVector(number: number): RegisterSummary {
  const argument = (count: number): string =>
    number < count ? `floating-point argument ${number + 1}${number === 0 ? ", and the result" : ""}; ` : "";
  return {
    description: "A vector register, for floats and packed integers.",
    parts: ["z", "y", "x"].map((letter, at) => [`${letter}mm${number}`, `${(512 >> at) - 1}–0`]),
    roles: [
      ["Linux x86-64 functions", argument(8) + SCRATCH],
      [
        "Windows x64 functions",
        number >= 6 && number < 16 ? "a call preserves its low 128 bits" : argument(4) + SCRATCH,
      ],
    ],
  };
}

/** `name` must be a register's, in lower case. */
export function summariseRegister(name: string): RegisterSummary {
  if (/^[xyz]mm/.test(name)) return summariseVector(Number(name.slice(3)));
  const row = GENERAL.find(([names]) => names.split(" ").includes(name));
  if (!row)
    return { description: OTHERS.find(([start]) => start.test(name))?.[1] ?? "", parts: [], roles: [] };
  const names = row[0].split(" ");
  const roles: [string, string][] = [
    ["Linux x86-64 functions", row[1]],
    ["Linux system calls", row[2]],
    ["Windows x64 functions", row[3]],
  ];
  if (names[1].startsWith("e")) roles.push(["i386 functions", /^e[acd]x/.test(names[1]) ? SCRATCH : KEPT]);
  return {
    description: WIDTHS[names.indexOf(name)],
    parts: names.map((part, at) => [part, PART_BITS[at]]),
    roles,
  };
}
