// Spellings from other assemblers and languages. They are tried only on a line that has already failed.

import type { Finding } from "./code-text.ts";

interface Habit {
  /** The group named `at` is what is blamed and replaced. */
  readonly pattern: RegExp;
  /** `$1` and `$2` stand for the groups after `at`. */
  readonly message: string;
  readonly replacement?: string;
}

function habit(before: string, at: string, message: string, replacement?: string): Habit {
  return { pattern: new RegExp(`${before}(?<at>${at})`, "id"), message, replacement };
}

const START = String.raw`^\s*`;
/** After the label, if there is one. */
const STATEMENT = String.raw`^\s*(?:[\w.]+:\s*)?`;
const NAME = String.raw`[a-z_.@?][\w.@?$]*`;
const SIZE = "(?:byte|word|dword|qword|tbyte|xmmword|ymmword|oword)";
const REGISTER = String.raw`(?:[re]?(?:[abcd]x|[sd]i|[sbi]p)|[abcd][lh]|r\d+[dwb]?|[xyz]mm\d+)`;

const COMMENTS = [
  habit(
    START,
    String.raw`#\s*(define|include|ifdef|ifndef|if|else|endif|undef)\b`,
    "NASM's preprocessor uses '%', not '#': write '%$1'",
    "%$1",
  ),
  habit(START, "//|#", "a comment starts with ';' in NASM", ";"),
  habit(String.raw`\s`, String.raw`#(?=\s)|//(?=\s*[a-z]{2})`, "a comment starts with ';' in NASM", ";"),
  habit("", String.raw`/\*|\*/`, "NASM has no block comments: start each line of a comment with ';'"),
];

const SECTIONS = { data: ".data", code: ".text", text: ".text", bss: ".bss", rodata: ".rodata" };
const GAS_DATA = {
  byte: "db",
  ascii: "db",
  "(?:word|short)": "dw",
  "(?:long|int)": "dd",
  quad: "dq",
  float: "dd",
  double: "dq",
  "(?:space|skip|zero)": "resb",
};
const MASM_DATA = { "s?byte": "db", "s?word": "dw", "(?:s?dword|real4)": "dd", "(?:qword|real8)": "dq" };

const GNU = [
  habit(
    START,
    String.raw`\d+(?=:)`,
    "a label cannot be a number in NASM: write a local one, such as '.again', or remove it if it is a line number",
  ),
  habit(
    "",
    String.raw`%${REGISTER}\b`,
    "this is AT&T syntax: NASM writes the destination first, with no '%', '$' or size suffix, and memory in brackets, as in 'mov eax, [rbx+4]'",
  ),
  habit(
    START,
    String.raw`\.globa?l\b`,
    "this is the GNU assembler's spelling: NASM writes 'global'",
    "global",
  ),
  habit(
    START,
    String.raw`\.(section|extern|align|org)\b`,
    "this is the GNU assembler's spelling: NASM writes '$1' with no dot",
    "$1",
  ),
  habit(
    START,
    String.raw`\.code(16|32|64)\b`,
    "this is the GNU assembler's spelling: NASM writes 'bits $1'",
    "bits $1",
  ),
  habit(
    START,
    String.raw`\.(?:equ|set)\s+(${NAME})\s*,`,
    "this is the GNU assembler's spelling: NASM writes '$1 equ'",
    "$1 equ",
  ),
  habit(
    START,
    String.raw`\.intel_syntax\b.*`,
    "this line is for the GNU assembler, and NASM always uses Intel's order; remove it",
    "",
  ),
  habit(
    STATEMENT,
    String.raw`\.(?:asciz|string)\b`,
    'this is the GNU assembler\'s spelling: NASM writes db "text", 0',
  ),
  ...Object.entries(GAS_DATA).map(([word, ours]) =>
    habit(
      STATEMENT,
      String.raw`\.${word}(?=\s)`,
      `this is the GNU assembler's spelling: NASM writes '${ours}'`,
      ours,
    ),
  ),
  ...Object.entries(SECTIONS).map(([word, ours]) =>
    habit(
      START,
      String.raw`\.${word}(?=\s*$)`,
      `to NASM this is a label; to start the section, write 'section ${ours}'`,
      `section ${ours}`,
    ),
  ),
  habit(
    String.raw`\[\s*`,
    String.raw`rip\s*\+\s*(?=${NAME}\s*\])`,
    "NASM has no register rip: write [rel label] for an address relative to it",
    "rel ",
  ),
  habit(
    STATEMENT,
    String.raw`(mov|add|sub|cmp|push|pop|lea|xor|and|or|test|inc|dec)[bwlq](?=\s+[a-z_])(?!.*mm\d)`,
    "a size suffix is AT&T syntax: NASM writes '$1', and takes the size from the operands",
    "$1",
  ),
];

const MASM = [
  habit(
    String.raw`\b${SIZE}\s+`,
    String.raw`ptr\s*(?=\[)`,
    "'ptr' is MASM's keyword: NASM writes the size and the brackets alone; remove it",
    "",
  ),
  habit(
    String.raw`\b${SIZE}\s+`,
    String.raw`ptr\s+([a-z]s:)\s*\[`,
    "'ptr' is MASM's keyword: NASM writes the size and the brackets alone, as in [$1...]",
    "[$1",
  ),
  habit(
    String.raw`\b${SIZE}\s+`,
    String.raw`ptr\s+(${NAME})(?=\s*(?:,|$))`,
    "'ptr' is MASM's keyword: NASM needs brackets to reach memory, as in [$1]",
    "[$1]",
  ),
  habit(
    String.raw`[\s,]`,
    String.raw`offset\s+(?:flat:)?(?=${NAME})`,
    "'offset' is MASM's keyword: in NASM a label alone is its address; remove it",
    "",
  ),
  habit(
    String.raw`[\s,]`,
    String.raw`(?:sizeof|lengthof)\s+(${NAME})`,
    "NASM does not record sizes: put 'size equ $ - $1' right after the data, and use that",
  ),
  habit(
    START,
    String.raw`(${NAME})\s+proc\b.*`,
    "'proc' is MASM's: in NASM a procedure is just a label, '$1:'",
    "$1:",
  ),
  habit(
    START,
    String.raw`(?:${NAME}\s+)?(endp|ends)\b.*`,
    "'$1' is MASM's, and NASM needs nothing here; remove the line",
    "",
  ),
  habit(
    START,
    String.raw`(\.model|\.stack|\.[3-6]86p?|assume|includelib|option|end)\b(?!\s*:).*`,
    "'$1' is MASM's, and NASM needs nothing here; remove the line",
    "",
  ),
  habit(START, String.raw`(${NAME})\s+segment\b.*`, "this is MASM's order: NASM writes 'section $1'"),
  habit(
    START,
    String.raw`(${NAME})\s+macro\b.*`,
    "this is MASM's macro: NASM writes '%macro $1' and the number of parameters, and names them %1, %2",
  ),
  habit(START, String.raw`endm\b`, "this is MASM's spelling: NASM writes '%endmacro'", "%endmacro"),
  habit(START, String.raw`public\b`, "this is MASM's spelling: NASM writes 'global'", "global"),
  habit(START, String.raw`extrn\b`, "this is MASM's spelling: NASM writes 'extern'", "extern"),
  habit(
    START,
    String.raw`include\s+([\w./\\]+)`,
    'this is MASM\'s spelling: NASM writes %include "$1"',
    '%include "$1"',
  ),
  habit(STATEMENT, String.raw`invoke\b`, "'invoke' is MASM's: in NASM, pass the arguments and use 'call'"),
  habit(String.raw`[\s,]`, String.raw`st\(([0-7])\)`, "NASM writes this register as st$1", "st$1"),
  ...Object.entries(MASM_DATA).map(([word, ours]) =>
    habit(
      String.raw`^\s*${NAME}:?\s+`,
      String.raw`${word}(?=\s+[-\d?"'])(?!.*\[)`,
      `this is MASM's way to declare data: NASM writes '${ours}'`,
      ours,
    ),
  ),
  habit(
    String.raw`^\s*${NAME}\s*`,
    "=(?!=)",
    "NASM defines a constant with 'equ', or one that changes with %assign",
    " equ ",
  ),
];

const HABITS = [...COMMENTS, ...GNU, ...MASM];

export function findHabit(code: string): Finding | undefined {
  for (const { pattern, message, replacement } of HABITS) {
    const match = pattern.exec(code);
    const range = match?.indices?.groups?.at;
    if (!range) continue;
    const fill = (text: string): string =>
      text.replace(/\$([12])/g, (_, group: string) => match[Number(group) + 1]);
    return {
      from: range[0],
      to: range[1],
      message: fill(message),
      replacement: replacement && fill(replacement),
    };
  }
  return undefined;
}
