import { Dice } from "../src/testing/dice.ts";

const WIDE = "rax rbx rcx rdx rsi rdi r8 r9 r10 r11 r12 r13 r14 r15";
const NARROW = "eax ebx ecx edx esi edi r8d r9d r10d r11d";
const GLOBALS = 64;

/** Functions as a compiler writes them: aligned, with local jumps, calls, globals and some AVX. */
export function compilerLike(lineCount: number): string {
  const dice = new Dice(lineCount);
  const lines = ["bits 64", "default rel", "section .text"];
  const expectedFunctions = Math.floor(lineCount / 70);
  let functions = 0;
  for (; lines.length < lineCount - GLOBALS || functions < expectedFunctions; functions++) {
    const blocks = dice.between(2, 12);
    lines.push(
      "align 16",
      `global function_${functions}`,
      `function_${functions}:`,
      "    push rbp",
      "    mov rbp, rsp",
    );
    for (let block = 0; block < blocks; block++) {
      lines.push(
        `.L${block}:`,
        ...dice.list(dice.between(2, 9), () => `    ${instruction(dice, expectedFunctions)}`),
      );
      lines.push(`    ${dice.word("jmp je jne jl jge ja jbe")} .L${dice.below(blocks + 1)}`);
    }
    lines.push(`.L${blocks}:`, "    pop rbp", "    ret");
  }
  lines.push("section .data", ...dice.list(GLOBALS, (index) => `global_${index}: dq ${dice.below(1e6)}`), "");
  return lines.join("\n");
}

function instruction(dice: Dice, functions: number): string {
  const wide = (): string => dice.word(WIDE);
  const narrow = (): string => dice.word(NARROW);
  const vector = (): string => `ymm${dice.below(16)}`;
  const slot = (): string => `[rbp-${8 * dice.between(1, 40)}]`;
  const element = (): string => `[${wide()}+${wide()}*${dice.word("1 2 4 8")}+${dice.below(300)}]`;
  return dice.pick([
    () => `mov ${wide()}, ${wide()}`,
    () => `mov ${wide()}, ${slot()}`,
    () => `mov ${slot()}, ${wide()}`,
    () => `mov ${narrow()}, ${dice.below(100_000)}`,
    () => `${dice.word("add sub and or xor cmp test")} ${narrow()}, ${narrow()}`,
    () => `${dice.word("add sub and cmp")} ${wide()}, ${dice.below(400)}`,
    () => `lea ${wide()}, ${element()}`,
    () => `movzx ${narrow()}, byte ${element()}`,
    () => `${dice.word("shl shr sar")} ${wide()}, ${dice.between(1, 31)}`,
    () => `mov ${wide()}, [global_${dice.below(GLOBALS)}]`,
    () => `call function_${dice.below(functions)}`,
    () =>
      `${dice.word("vaddps vmulps vpxor vpaddd")} ${vector()}, ${vector()}, ${dice.chance(0.5) ? vector() : element()}`,
  ])();
}

const NESTED_MACROS = `bits 64
%macro push_all 1-*
  %rep %0
    push %1
    %rotate 1
  %endrep
%endmacro
%macro pop_all 1-*
  %rep %0
    %rotate -1
    pop %1
  %endrep
%endmacro
%macro load 2
  %if %2 == 0
    xor %1, %1
  %elif %2 < 128
    push %2
    pop %1
  %else
    mov %1, %2
  %endif
%endmacro
%macro guarded 3-*
  %assign value %1
  %rotate 1
  push_all %1, %2
  load %1, value
  %if value & 1
    add %1, %2
  %endif
  pop_all %1, %2
%endmacro
`;

/** Calls of macros that call macros, with `%rep`, `%rotate` and `%if`. */
export function macroHeavy(calls: number): string {
  const dice = new Dice(calls);
  const lines = dice.list(
    calls,
    () =>
      `guarded ${dice.pick([0, dice.below(128), dice.below(100_000)])}, ${dice.word(WIDE)}, ${dice.word(WIDE)}`,
  );
  return `${NESTED_MACROS}${lines.join("\n")}\n`;
}
