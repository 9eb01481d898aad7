// Expressions, constants, sections and symbols in odd combinations, right and wrong.

import type { Dice } from "./dice.ts";
import type { Job } from "./versus-nasm.ts";

const BINARY = "+ - * / // % %% << >> >>> <<< & | ^ && || ^^ == != <> < <= > >=";
const NUMBERS =
  "0 1 2 7 63 64 255 0x7fffffff 0x80000000 0xffffffff 1_000 0ffh 0b101 17q $0f 0x8000000000000000 9007199254740993 'a' 'abc' `\\n`";

function expression(dice: Dice, depth: number): string {
  if (depth === 0 || dice.chance(0.2)) return dice.word(NUMBERS);
  const inner = (): string => expression(dice, depth - 1);
  const operator = dice.word(BINARY);
  // Signed division of the most negative number by -1 stops NASM with a processor fault.
  const right = /[/%]/.test(operator) ? dice.word("1 2 -7 63 0x80000000") : inner();
  return dice.pick([
    () => `${inner()} ${operator} ${right}`,
    () => `(${inner()} ${operator} ${right})`,
    () => `${dice.word("- ~ ! +")}(${inner()})`,
    () => `(${inner()} ? ${inner()} : ${inner()})`,
    () => `__?ilog2${dice.word("f c")}?__(${inner()})`,
  ])();
}

function float(dice: Dice): string {
  const digits = (most: number, of = "0123456789"): string =>
    dice.list(dice.between(1, most), () => dice.pick([...of])).join("");
  const exponent = (most: number): number => dice.between(-most, most);
  const magnitude = dice.pick([
    () => `${digits(3)}.${digits(25)}`,
    () => `${digits(2)}.${digits(6)}e${exponent(dice.pick([5, 45, 330, 4960]))}`,
    () => `${2 ** dice.pick([4, 11, 24, 53]) + dice.between(-2, 3)}.${dice.word("0 5")}`,
    () => `0x${digits(2, "01f8")}.${digits(30, "0f8")}p${exponent(dice.pick([20, 150, 1080]))}`,
    () => `0b1.${digits(12, "01")}p${exponent(12)}`,
    () => dice.word("0.0 1.0 0.5 0.125 __?Infinity?__ __?QNaN?__ __?SNaN?__"),
  ])();
  return dice.pick(["", "-"]) + magnitude;
}

function element(dice: Dice, depth: number): string {
  const list = (): string => dice.list(dice.between(1, 3), () => element(dice, depth - 1)).join(", ");
  if (depth === 0 || dice.chance(0.6))
    return dice.pick(["?", "'text'", "''", "300", "-1", "1.5", "__?utf16?__('é𝄞')", "start", "$-$$"]);
  return `${dice.pick(["%", "word ", "byte ", `${dice.below(4)} dup `])}(${list()})`;
}

export function randomConstants(dice: Dice): Job {
  const lines = dice.list(30, () =>
    dice.pick([
      () => `${dice.word("dq dq dd db")} ${expression(dice, 4)}`,
      () => `${dice.word("db dw dd dq dt do")} ${float(dice)}`,
      () =>
        `dq __?${dice.word("float8 float16 bfloat16 float32 float64 float80m float80e float128l float128h")}?__(${float(dice)})`,
      () => `float ${dice.word("near up down zero daz nodaz default")}`,
      () => `${dice.pick(["", "times 2 "])}${dice.word("db dw dd")} ${element(dice, 2)}, ${element(dice, 2)}`,
    ])(),
  );
  return {
    source: `[warning +float]\nbits ${dice.word("32 64")}\nstart:\n${lines.join("\n")}\n`,
    listing: dice.chance(0.3),
  };
}

export function randomFlatSections(dice: Dice): Job {
  const names = [".text", ".data", ".bss", "one", "two", "three"];
  // With more than one `follows`, NASM may never end, or refuse an order that is sound.
  const follower = dice.pick(names);
  const attribute = (name: string, isFirst: boolean): string =>
    dice.pick([
      () => `${dice.word("start vstart")}=${dice.between(1, 12) * 0x40}`,
      () => `${dice.word("align valign")}=${dice.word("1 2 16 64")}`,
      () => (isFirst ? `${name === follower ? "" : "v"}follows=${dice.pick(names)}` : ""),
      () => dice.word("nobits align=8"),
    ])();
  const sections = names
    .map((name) => ({ name, order: dice.below(100) }))
    .sort((a, b) => a.order - b.order)
    .map(({ name }, index) => {
      const attributes = dice
        .list(dice.pick([0, 0, 0, 1, 1, 2]), (at) => attribute(name, at === 0))
        .join(" ");
      const body = dice.pick([
        "",
        "resb 5",
        "db 1, 2, 3",
        "align 8\ndb 4",
        `dw here0, section.${dice.pick(names)}.start`,
        "call here1",
      ]);
      return `section ${name} ${attributes}\nhere${index}: ${body}`;
    });
  return { source: `[map all]\n${dice.chance(0.4) ? "org 0x40" : ""}\n${sections.join("\n")}\n` };
}

export function randomObject(dice: Dice): Job {
  const format = dice.word("elf32 elf64 elf64 elfx32");
  const target = (): string => dice.word("local first second outer shared $ first+4 outer+8 number");
  const wrt = (): string =>
    dice.chance(0.12) ? ` wrt ..${dice.word("got gotpc gotoff plt sym gottpoff tlsie")}` : "";
  // NASM gives up with an internal error on a relative `wrt` within one section.
  const farTarget = (): string => (dice.chance(0.7) ? target() : dice.word("outer shared outer+8") + wrt());
  const attribute = (): string =>
    dice.word("align=32 exec write nowrite noalloc tls progbits note strings merge dword init_array pointer");
  const lines = dice.list(dice.between(2, 9), () =>
    dice.pick([
      // NASM miscounts the size of an address that is dropped in a section with no bytes.
      () => `section ${dice.pick([".bss", ".tbss", "space nobits"])}
resd 3
db 1
section .data`,
      () =>
        `section ${dice.word(".text .data .rodata .tdata .comment .init_array own")} ${dice.list(dice.pick([0, 0, 1, 2]), attribute).join(" ")}`,
      () =>
        `${dice.word("db dw dd dd dq")} ${dice.pick([target() + wrt(), `${farTarget().replace(/( wrt|$)/, "-$$$1")}`])}`,
      () => `${dice.pick(["call", "jmp", "mov eax,", "push"])} ${farTarget()}`,
      () => `mov ecx, [${dice.pick(["", "rel ", "ebx+"])}${farTarget()}]`,
      () =>
        dice.pick([
          "align 64",
          "resd 2",
          "osabi 3",
          "required spare",
          "extern unused",
          "static local",
          "global spare",
        ]),
    ])(),
  );
  const kind = (): string =>
    dice.pick(["", "", ":function", ":data 8", ":weak", ":function hidden (second-second+4)", ":protected"]);
  const definitions = [
    "local:",
    "first: nop",
    "second:",
    "number equ 5",
    `extern outer${dice.pick(["", ":weak"])}`,
    `common shared 8${dice.pick(["", ":4"])}`,
  ];
  for (const line of [...definitions, `global first${kind()}`, `global second${kind()}`])
    lines.splice(dice.below(lines.length + 1), 0, line);
  return { source: `${lines.join("\n")}\n`, format, listing: dice.chance(0.3) };
}
