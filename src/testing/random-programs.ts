// Programs whose bytes depend on the history of the passes: jumps near their size limits, forward
// `equ`, `align`, `times`, and macros that read labels.

import type { Dice } from "./dice.ts";
import type { Job } from "./versus-nasm.ts";

const MACROS = `
%macro filler 1
  %rep %1 / 32
    times 32 nop
  %endrep
  times %1 % 32 nop
%endmacro
%macro hop 1-*
  %rep %0
    jc %%over
    filler %1
    %rotate 1
  %endrep
%%over:
%endmacro
%macro pad_odd 0
  %if ($ - $$) & 1
    hop 1
  %endif
%endmacro`;

class ProgramWriter {
  private readonly labelCount: number;
  private readonly equateCount: number;
  private readonly bits: number;
  private defined = 0;

  constructor(
    private readonly dice: Dice,
    private readonly format: string,
  ) {
    this.labelCount = dice.between(2, 25);
    this.equateCount = dice.between(1, 4);
    this.bits = format === "bin" ? dice.pick([16, 32, 64]) : format === "elf32" ? 32 : 64;
  }

  write(): string {
    const { dice } = this;
    const lines = [];
    for (; this.defined < this.labelCount; this.defined++) {
      lines.push(...dice.list(dice.between(0, 4), () => this.statement()), `L${this.defined}:`);
    }
    for (let i = 0; i < this.equateCount; i++)
      lines.splice(dice.below(lines.length + 1), 0, `E${i} equ ${this.equate(i)}`);
    if (dice.chance(0.3)) lines.splice(dice.below(lines.length + 1), 0, "default rel");
    const smart = dice.chance(0.3)
      ? `%use smartalign\nalignmode ${dice.word("nop generic k7 k8 p6")}${dice.pick(["", ",nojmp", ",3"])}`
      : "";
    const origin = this.format === "bin" && dice.chance(0.3) ? "org 0x7c00" : "";
    return [`bits ${this.bits}`, origin, smart, MACROS, ...lines, "section .data", "D0: dd 1", ""].join("\n");
  }

  private label(): string {
    return `L${Math.max(0, Math.min(this.labelCount - 1, this.defined + this.dice.between(-3, 3)))}`;
  }

  private distance(): string {
    const from = this.dice.below(this.labelCount - 1);
    return `L${Math.min(this.labelCount - 1, from + this.dice.between(1, 3))}-L${from}`;
  }

  private equate(index: number): string {
    const { dice } = this;
    if (index + 1 < this.equateCount && dice.chance(0.3)) return `E${index + 1}+${dice.between(-2, 2)}`;
    return dice.chance(0.5) ? this.distance() : dice.word("0 1 127 128 -128 -129 300");
  }

  private number(): string {
    return this.dice.chance(0.5) ? `E${this.dice.below(this.equateCount)}` : this.distance();
  }

  private statement(): string {
    const { dice, bits } = this;
    const [word, base] = bits === 16 ? ["cx", "bx"] : ["ecx", bits === 32 ? "ebx" : "rbx"];
    const gap = (): number => dice.pick([dice.between(1, 8), dice.between(30, 64), dice.between(115, 128)]);
    const choices = [
      () => `${dice.word("jmp jmp jz jnc jg call")} ${this.label()}`,
      () => `${dice.word("jmp jz")} ${this.label()}`,
      () =>
        `${dice.word("jmp jz")} ${dice.pick(["", "", "near "])}${this.label()}${dice.pick(["", "+2", "-1"])}`,
      () => `times ${gap()} nop`,
      () => `filler ${gap()}`,
      () => `hop ${dice.list(dice.between(1, 3), gap).join(", ")}`,
      () => `align ${dice.word("2 4 8 16 32")}`,
      () => `${dice.word("add cmp and mov")} ${word}, ${this.number()}`,
      () => `mov ${word}, [${base}+${this.number()}]`,
      () => `mov ${word}, ${dice.pick([this.label(), `[${this.label()}]`, "[D0]", `[${base}+D0+4]`])}`,
      () => `${dice.word("dw dd")} ${dice.pick([this.label(), this.number(), "$", "D0-$"])}`,
      () =>
        dice.pick([
          `push ${this.number()}`,
          `shl ${word}, (${this.number()}) & 3`,
          `times 3 jmp ${this.label()}`,
        ]),
      () =>
        dice.pick([
          "pad_odd",
          "times ($-$$) & 3 db 0",
          "alignb 8",
          `resb (${this.number()}) & 7`,
          "nop",
          "nop",
        ]),
      () => `section .data\ndd ${this.label()}\nsection .text`,
    ];
    return dice.pick(choices)();
  }
}

export function randomProgram(dice: Dice): Job {
  const format = dice.word("bin bin elf32 elf64");
  const source = new ProgramWriter(dice, format).write();
  return { source, format, optimization: dice.pick(["x", "x", "x", "x", 1, 0]), listing: dice.chance(0.25) };
}

/** Long enough for dozens of passes, in which the sizes settle from the top down. */
export function randomFunctions(dice: Dice): Job {
  const count = dice.between(20, 150);
  const aside = (): string =>
    dice.pick([
      `jmp f${dice.below(count)}`,
      "times (6 - ($ - $$) % 6) % 6 nop",
      `add eax, (f${dice.below(count)} - $$) & 255`,
      `section .bss\nresb ${dice.word("3 1<<30 1<<32")}\nresb (f${dice.below(count)} - f0) & 7\nalignb 16\nsection .text`,
    ]);
  const functions = dice.list(count, (index) => {
    const blocks = dice.between(1, 9);
    const block = (label: number): string =>
      `.${label}: times ${dice.below(45)} nop\n${dice.word("jmp jz")} .${dice.below(blocks + 1)}`;
    const head = `align ${dice.word("1 16 16 32")}\nf${index}:`;
    return [head, ...dice.list(blocks, block), dice.chance(0.04) ? aside() : "", `.${blocks}: ret`];
  });
  return { source: `${functions.flat().join("\n")}\n`, format: "elf64" };
}
