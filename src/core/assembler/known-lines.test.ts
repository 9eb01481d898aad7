import { expect, test, vi } from "vitest";
import { Dice } from "../../testing/dice.ts";
import { buildProgram } from "../build.ts";
import { Lexer } from "../preprocessor/lexer.ts";
import { KnownLines } from "./known-lines.ts";

const INSTRUCTIONS = [
  ...[
    "nop",
    "push eax",
    "PUSH eax",
    "mov eax, ebx",
    "mov ax, 1 ; one",
    "add eax, 1 + 2 + 3",
    "movzx ecx, al",
  ],
  ...["mov al, 256", "mov eax, [0x100]", "mov eax, __?float32?__(0.1)", "ret", "mov eax, \\\n  7"],
  ...["vaddps ymm0, ymm1, ymm2", "jmp 0x100", "jz top", "mov ecx, size", "here: nop", "lock inc dword [ebx]"],
];
const OTHERS = [
  ...["bits 16", "bits 32", "bits 64", "default rel", "default abs", "default bnd", "cpu 386", "cpu all"],
  ...["float up", "float down", "[warning -number-overflow]", "[warning +number-overflow]"],
  ...[
    "%define ebx edx",
    "%undef ebx",
    "%idefine Nop int3",
    "%define eax(x) x",
    "%clear",
    "%pragma limit eval 2",
  ],
  ...[
    "%macro push 1\npop %1\n%endmacro",
    "%unmacro push 1",
    "%imacro AX 2\n%endmacro",
    "%macro open 0",
    "%endmacro",
  ],
  ...[
    "%if 0",
    "%if ($ - $$) & 1",
    "%else",
    "%endif",
    "%rep 2",
    "%endrep",
    '%include "other.inc"',
    "%line 7 x.c",
  ],
  ...["section .bss", "section .text", "absolute 8", "align 4", "top:", "size equ 3", "size equ $ - top", ""],
];

function build(files, output, optimization, knownLines?) {
  const readFile = (path) => files.get(path)?.join("\n");
  const made = buildProgram({ entry: "main.asm", output, optimization, readFile, knownLines });
  const { spans } = made;
  const entries = Array.from({ length: spans.count }, (_, entry) => {
    const { path, line, start } = spans.origin(entry);
    return [path, line, start, spans.section(entry), spans.offset(entry), spans.size(entry)].join();
  });
  const kinds = made.sections.map((section) => section.kinds.join(""));
  return { bytes: made.output.join(), diagnostics: made.diagnostics, entries, kinds };
}

test("any sequence of edits gives the result of a fresh assembly", { timeout: 600_000 }, () => {
  let withBytes = 0;
  const seeds = Number(process.env.ASMPAD_SEEDS ?? 40);
  for (let seed = 0; seed < seeds; seed++) {
    const dice = new Dice(seed);
    const knownLines = new KnownLines();
    const files = new Map(
      ["main.asm", "other.inc"].map((name) => [name, dice.list(12, () => dice.pick(INSTRUCTIONS))]),
    );
    for (let edit = 0; edit < 25; edit++) {
      const name = dice.chance(0.8) ? "main.asm" : "other.inc";
      const lines = files.get(name)!;
      const line = dice.pick(dice.chance(0.4) ? INSTRUCTIONS : OTHERS);
      const typed = dice.chance(0.1) ? line.slice(0, dice.below(line.length)) : line;
      if (name === "main.asm" || !typed.includes("include"))
        lines.splice(dice.below(lines.length), dice.below(3), typed);
      const [output, optimization] = [dice.word("bin bin elf32 elf64"), dice.pick(["x", "x", "x", 0])];
      const fresh = build(files, output, optimization);
      expect(build(files, output, optimization, knownLines), `seed ${seed}, edit ${edit}`).toEqual(fresh);
      if (fresh.entries.length > 0) withBytes++;
    }
  }
  expect(withBytes).toBeGreaterThan(8 * seeds);
});

test("a known line is not scanned again", () => {
  const files = new Map([["main.asm", Array.from({ length: 50 }, (_, index) => `mov ax, ${index}`)]]);
  const knownLines = new KnownLines();
  const scan = vi.spyOn(Lexer.prototype, "scan");
  const scansOfBuild = () => {
    scan.mockClear();
    build(files, "bin", "x", knownLines);
    return scan.mock.calls.length;
  };
  expect(scansOfBuild() - scansOfBuild()).toBe(50);
  scan.mockRestore();
});

test("the store grows, and starts afresh when it is full", () => {
  const numbers = Array.from({ length: 201_000 }, (_, index) => index);
  const knownLines = new KnownLines();
  for (const order of [numbers.slice(0, 5000), numbers, numbers.slice(-3000)]) {
    const source = `bits 32\n${order.map((number) => `mov eax, ${number}\n`).join("")}`;
    const { output } = buildProgram({ entry: "a.asm", output: "bin", readFile: () => source, knownLines });
    const view = new DataView(output.buffer, output.byteOffset);
    expect(order.findIndex((number, at) => view.getUint32(5 * at + 1, true) !== number)).toBe(-1);
  }
});
