// Sources for obj, ieee, a.out and as86. They keep clear of what makes NASM crash or write garbage.

import type { Dice } from "./dice.ts";
import type { Job } from "./versus-nasm.ts";

type Choice = () => string;

function pickLines(dice: Dice, most: number, choices: readonly Choice[]): string[] {
  return dice.list(dice.between(1, most), () => dice.pick(choices)());
}

function scatter(dice: Dice, lines: string[], extra: readonly string[]): string[] {
  for (const line of extra) lines.splice(dice.below(lines.length + 1), 0, line);
  return lines;
}

/** Never empty: NASM leaves the debug type of a label with no statement to chance. */
function statement(dice: Dice): string {
  return dice.pick([
    "nop",
    "db 1, 2, 3",
    "db 'text'",
    "dw 1",
    "dd 1, 2",
    "dd 1.5",
    "dq 1.5, 2.5",
    "dt 1.0",
    "do 1.0, 2.0",
    "resb 1",
    "resw 3",
    "resd 2*4",
    "times 3 db 7",
    "db 1, ?, 2",
  ]);
}

function omfSegment(dice: Dice): string {
  const attribute = (): string =>
    dice.word(
      "private public common stack use16 use32 USE32 flat class=CODE class=Data overlay=one align=2 align=4 align=8 align=64 align=4096 odd",
    );
  const attributes = dice.list(dice.pick([0, 0, 1, 2]), attribute).join(" ");
  return `segment ${dice.word("code .code data more")} ${attributes}`;
}

function omfReference(dice: Dice): string {
  const label = (): string => dice.word("first second local outer framed shared");
  const wrt = (): string =>
    dice.chance(0.15) ? ` wrt ${dice.pick(["code", "data", "both", `seg ${label()}`])}` : "";
  const address = (): string => `${label()}${dice.pick(["", "", "+2", "-0x300"])}${wrt()}`;
  const base = (): string => dice.pick([`seg ${label()}`, "code", "both"]);
  return dice.pick([
    () => `${dice.word("dw dw dd dq")} ${address()}`,
    () => `${dice.word("dw dd")} ${base()}`,
    () => `dd ${label()}-$`,
    () => `mov ${dice.word("ax eax")}, ${dice.pick([address, base])()}`,
    () => `mov word [${address()}], 5`,
    () => `${dice.pick(["call", "jmp near", "call far", "jmp far", "call dword", "call word"])} ${address()}`,
    () => `call (seg ${label()}):${label()}`,
    () => `times ${dice.pick([2, 200, 600])} ${dice.word("dw dd call")} ${label()}`,
  ])();
}

export function randomOmf(dice: Dice): Job {
  let count = 0;
  const lines = pickLines(dice, 14, [
    () => omfSegment(dice),
    () => omfReference(dice),
    () => omfReference(dice),
    () => `label${count++}: ${statement(dice)}`,
    () => dice.pick(["times 1010 nop", "resb 0x10000", "align 4", "alignb 32", "times 3 db ?", "twice"]),
    () => `%rep ${dice.pick([2, 140])}\nrepeat ${count++}\n%endrep`,
    () =>
      dice.pick([
        "uppercase",
        "import outer lib.dll",
        "import outer lib.dll 12",
        "import outer lib.dll Other",
        "export first",
        "export first First 7 resident nodata parm=3",
        "required spare",
        "global number",
      ]),
  ]);
  if (dice.chance(0.1))
    lines.push(
      dice.pick(["db first", "call 5", "group both", "import a", "export a b c", "code: nop", "..odd: nop"]),
    );
  scatter(dice, lines, [
    ...["code", "data"].map((name) => `segment ${name}`),
    ...["first", "second", "local"].map((name) => `${name}: ${statement(dice)}`),
    `group both ${dice.pick(["", "data", "code data", "data code", "data more"])}`,
    "number equ 0x1234",
    "extern outer",
    `extern framed:wrt ${dice.word("code data both")}`,
    `common shared ${dice.pick([2, 200, 70000])}${dice.pick(["", ":near", ":far", ":2", ":far 2:wrt data"])}`,
    dice.pick(["", "..start: nop"]),
  ]);
  if (dice.chance(0.1))
    lines.push("segment video absolute=0xb800\ncell: resw 4\nsegment code\ndw video, cell, seg cell");
  const macros = `%macro twice 0\nnop\nnop\n%endmacro\n%assign n 0\n%macro repeat 1\n%assign n n+1\nglobal many%[n]\nmany%[n]: db %1\n%endmacro`;
  const source = `${macros}\nglobal first, second\n${lines.join("\n")}\n`;
  return { source, format: "obj", debugFormat: dice.chance(0.4) ? "borland" : undefined };
}

export function randomIeee(dice: Dice): Job {
  const label = (): string => dice.word("first local outer shared");
  const attribute = (): string =>
    dice.word("private public common use16 use32 align=8 align=0 align=256 stack");
  const lines = pickLines(dice, 10, [
    () => `segment ${dice.word("code .data more")} ${dice.list(dice.pick([0, 1, 2]), attribute).join(" ")}`,
    () => `mov ${dice.word("ax eax")}, ${label()}${dice.pick(["", "+2", "-5", " wrt code"])}`,
    () => `mov ax, ${dice.pick([`seg ${label()}`, "code"])}`,
    () => `${dice.pick(["call", "jmp near", "call far"])} ${label()}`,
    () => statement(dice),
    () => dice.pick(["[uppercase]", "bits 32", "align 16", "times 70 nop", "global number", "call 5"]),
  ]);
  scatter(dice, lines, [
    ...["first", "local"].map((name) => `${name}: ${statement(dice)}`),
    "number equ 5",
    "extern outer",
    "common shared 4",
    "..start: nop",
  ]);
  const source = `global first\nsegment code\n${lines.join("\n")}\nsegment long\ntimes ${dice.below(3000)} db 1\n`;
  return { source, format: "ieee", debugFormat: dice.chance(0.5) ? "ladsoft" : undefined };
}

export function randomThreeSections(dice: Dice): Job {
  const format = dice.word("aout aoutb aoutb as86");
  const label = (): string => dice.word("first second local outer shared");
  const wrt = (): string =>
    dice.chance(format === "aoutb" ? 0.25 : 0.01) ? ` wrt ..${dice.word("got gotpc plt")}` : "";
  const address = (): string => `${label()}${dice.pick(["", "", "+2", "-1", "+300", "+0x12345"])}`;
  const lines = pickLines(dice, 12, [
    () => `section ${dice.word(".text .data .text .data .bss")}`,
    () => `${dice.word("dw dd dd dq")} ${address()}${dice.pick(["", "", "-$"])}${wrt()}`,
    () => `${dice.pick(["call", "jmp near", "mov eax,", "mov ax,"])} ${address()}${wrt()}`,
    () =>
      format === "aoutb"
        ? dice.pick([
            "lea eax, [ebx+local wrt ..gotoff]",
            `dd ${dice.word("first+1 second outer+4")} wrt ..sym`,
          ])
        : "times 130 nop",
    () => statement(dice),
    () => dice.pick(["bits 16", "bits 32", "global number", "required spare", "resb 70000", "static local"]),
  ]);
  if (dice.chance(0.1))
    lines.push(dice.pick(["section .rodata", "dw seg first", "..start:", "call far outer"]));
  const type = (): string =>
    dice.chance(format === "as86" ? 0.02 : 0.3) ? dice.pick([":function", ":data", ":obj", ":data 8"]) : "";
  scatter(dice, lines, [
    "first: nop",
    "second:",
    "local:",
    "number equ -5",
    "extern outer",
    "common shared 300",
  ]);
  return { source: `global first${type()}, second${type()}\n${lines.join("\n")}\n`, format };
}

export function randomHexImage(dice: Dice): Job {
  const origin = dice.word("0 0x105 0xffe3 0x2fff0 0xffffe1 0x12345678 0xfffffff0 0x100000000");
  const size = (): number => dice.pick([0, 1, 31, 32, 100]);
  const later = `section later ${dice.pick(["", "align=0x10000", "vstart=5"])}\ndd $\ntimes ${size()} db 2`;
  const source = `org ${origin}\ntimes ${size()} db 1\n${later}\nsection .bss\nresb 9\n`;
  return { source, format: dice.word("ith srec") };
}
