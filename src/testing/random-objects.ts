// Sections, symbols, relocations and debug information in odd combinations, right and wrong.

import type { Dice } from "./dice.ts";
import type { Job } from "./versus-nasm.ts";

interface Dialect {
  readonly formats: string;
  readonly debugFormats: string;
  readonly sections: string;
  readonly attributes: string;
  readonly wrt: string;
  readonly symbolAttribute: string;
  readonly directives: readonly string[];
  /** One that has to come before any label. */
  readonly opening?: string;
}

export const DIALECTS = {
  COFF: {
    formats: "win32 win64 win64 coff",
    debugFormats: "cv8",
    sections: ".text .text .data .bss .rdata .pdata .xdata .text$more .drectve own a_long_section_name",
    attributes:
      "code data rdata bss info align=64 align=1 align=0 align=8192 comdat=2:first comdat=1:a_comdat_name comdat=5:first noise",
    wrt: "imagebase",
    symbolAttribute: "function",
    directives: ["export first", "export a_long_global_name", "safeseh first", "$@feat.00 equ 0"],
  },
  "Mach-O": {
    formats: "macho32 macho64",
    debugFormats: "dwarf",
    sections:
      ".text .text .data .bss .rodata __TEXT,__const __DATA,__data __TEXT,own own,__text own,__debug_str",
    attributes:
      "code data mixed bss no_dead_strip live_support strip_static_syms debug align=64 align=0x10 align=010",
    wrt: "gotpcrel tlvp",
    symbolAttribute: "private_extern",
    directives: ["no_dead_strip first", "no_dead_strip local, second"],
    opening: "subsections_via_symbols",
  },
  ELF: {
    formats: "elf32 elf64 elfx32",
    debugFormats: "dwarf stabs",
    sections: ".text .text .data .bss .rodata .tdata own",
    attributes: "exec noexec nobits align=32",
    wrt: "sym sym got plt",
    symbolAttribute: "function",
    directives: ["osabi 3"],
  },
} satisfies Record<string, Dialect>;

const FILES = {
  "code.inc": "%macro twice 1\n%1\n\n%1\n%endmacro\n%macro hidden 1.nolist\nnop\n%1\n%endmacro\n",
  "data.inc": "\n\ninc eax\ndb 'included'\n",
  "types.inc": "struc pair\n.low: resw 1\n.high: resq 1\nendstruc\n",
};

const DATA = [
  "db 1",
  "dw 1, 2",
  "dd 1.5",
  "dd 7",
  "dq 1.5",
  "dt 1.0",
  "do 1.0",
  "dy 'a'",
  "dz 'a'",
  "db 'text'",
];
const SPACE = [
  "resb 0",
  "resd 2",
  "reso 1",
  "resz 1",
  "times 0 db 1",
  "times 3 dw 1",
  "times 150 nop",
  "align 16",
];

function reference(dice: Dice, dialect: Dialect, format: string): string {
  const target = dice.word("local first second outer shared first+4 outer+8 a_long_global_name number $");
  const wrt = dice.chance(0.06) ? ` wrt ..${dice.word(dialect.wrt)}` : "";
  const isWide = format.endsWith("64");
  const width = dice.chance(0.1) ? dice.word("dw dd dq") : isWide ? "dq" : "dd";
  return dice.pick([
    `${width} ${target}${wrt}`,
    `dd ${target}-$${wrt}`,
    `${dice.word("call jmp jz")} ${target}${wrt.includes("imagebase") ? "" : wrt}`,
    isWide ? `${dice.word("mov lea")} rcx, [rel ${target}${wrt}]` : `mov ecx, [ebx+${target}${wrt}]`,
    `mov word [${isWide ? "rel " : ""}${target}${wrt}], 1`,
  ]);
}

export function randomObjectFile(dice: Dice, dialect: Dialect): Job {
  const format = dice.word(dialect.formats);
  // NASM gives a section that only reserves space a wrong size if an address is put in it.
  const reserving = new Set([".bss"]);
  let current = ".text";
  const section = (): string => {
    const attributes = dice.list(dice.pick([0, 0, 0, 1, 2]), () => dice.word(dialect.attributes)).join(" ");
    current = dice.word(dialect.sections);
    if (/bss|nobits/.test(attributes)) reserving.add(current);
    return `section ${current} ${attributes}`;
  };
  const code = (): string => (reserving.has(current) ? "nop" : reference(dice, dialect, format));
  const lines = dice.list(dice.between(2, 14), (index) =>
    dice.pick([
      () => `${section()}\nstart${index}:`,
      () => `${dice.word("twice hidden")} {${code()}}`,
      code,
      code,
      () => `${dice.pick(["", `label${index}: `])}${dice.pick([...DATA, ...SPACE])}`,
      () => dice.list(dice.between(1, 9), (copy) => `same${index}_${copy}:`).join("\n"),
      () =>
        dice.pick([
          '%include "data.inc"',
          "\n".repeat(dice.below(200)),
          "%rep 2\nnop\n%endrep",
          `constant${index} equ 3`,
        ]),
      () => dice.pick([...dialect.directives, "extern unused", "required spare", "static local"]),
    ])(),
  );
  const global = (name: string): string =>
    `global ${name}${dice.chance(0.06) ? `:${dialect.symbolAttribute}` : ""}`;
  const definitions = [
    "local:",
    "first: nop",
    "second:",
    "a_long_global_name:",
    "number equ 5",
    '%include "types.inc"',
  ];
  const opening = dice.chance(0.25) ? (dialect.opening ?? "") : "";
  // NASM loses its place in a subsection that is left before it has a byte.
  const filled = (line: string): string => (opening ? line.replace(/:$/, ": nop") : line);
  for (const line of definitions) lines.splice(dice.below(lines.length + 1), 0, filled(line));
  const declarations = [
    "extern outer",
    "common shared 8",
    ...["first", "second", "a_long_global_name"].map(global),
  ];
  const start = [
    opening,
    '%include "code.inc"',
    ...declarations,
    dice.chance(0.9) ? "section .text\nentry:" : "",
    "nop",
  ];
  const debugFormat = format !== "coff" && dice.chance(0.6) ? dice.word(dialect.debugFormats) : undefined;
  return { source: `${[...start, ...lines].join("\n")}\n`, format, debugFormat, files: FILES };
}
