import { describe, expect, it } from "vitest";
import { assembled, GREETER } from "../../testing/binaries.ts";
import { Dice } from "../../testing/dice.ts";
import { built, TestRun } from "../../testing/running.ts";
import { findCall } from "./linux/call-table.ts";
import { LoadError } from "./model.ts";

const ROUNDS = 6 * Number(process.env.ASMPAD_ROUNDS ?? 1);
const LIMITS = { memory: 2 ** 22, output: 2 ** 16, files: 2 ** 20 };
const EDGES =
  "0 1 2 3 8 0x22 255 4096 -1 -100 0x7fffffff 1<<31 1<<40 1<<63 buffer buffer text format $$".split(" ");
const DATA =
  'section .data\ntext: db "w+", 0\nformat: db "%d %5s %n %*.*Lf %[a-z] %c", 0\nbuffer: times 512 db 1';
const FUNCTIONS =
  `printf sprintf snprintf vprintf sscanf scanf fopen fdopen fgets fread fwrite getline gets qsort bsearch
  malloc calloc realloc free memset memcpy memcmp memchr strncpy strtok strtol strtod sbrk mmap sigaction sigaddset
  signal strerror getenv ungetc dprintf asprintf lround ldexp setvbuf read write`.split(/\s+/);

/** Whatever the program does, the session and all its views must work. */
function exercise(run: TestRun): void {
  run.type("12 word\n");
  run.session.endInput();
  run.go("continue", 0);
  run.session.stepBack(3);
  expect(run.session.snapshot().frames.length).toBeGreaterThan(0);
  run.session.screen();
}

describe("a file that cannot be run is refused by name", () => {
  it.each([
    [new Uint8Array(0), "no bytes"],
    [assembled(GREETER), "object file"],
    [Buffer.from("MZ\x90\0"), ".EXE"],
    [built(GREETER).bytes.with(18, 183), "another processor"],
    [built(GREETER).bytes.slice(0, 64), "no segment"],
    [new Uint8Array(70_000), "a .COM program can have"],
  ])("%#", (bytes, message) => expect(() => new TestRun(bytes)).toThrow(message));
});

describe("no program makes the session fail", () => {
  const rounds = (seed: number): Dice[] =>
    Array.from({ length: ROUNDS }, (_, round) => new Dice(seed * 1e6 + round));
  const loads = (dice: Dice, registers: string): string[] =>
    registers.split(" ").map((name) => `mov ${name}, ${dice.pick(EDGES)}`);

  it("damaged executables", () => {
    const { bytes } = built(
      "extern puts, stdout\nglobal main\nmain: push rax\nmov rdi, [stdout]\ncall puts\npop rax\nret",
    );
    for (const dice of rounds(1)) {
      const damaged = bytes.slice();
      for (let count = 0; count < 4; count++)
        damaged[4 + dice.below(bytes.length - 4)] = dice.pick([0, 0x80, 0xff, dice.below(256)]);
      try {
        exercise(new TestRun(damaged, { limits: LIMITS }));
      } catch (error) {
        if (!(error instanceof LoadError)) throw error;
      }
    }
  });

  it("system calls with odd arguments", () => {
    const ends = [findCall("exit"), findCall("exit_group")].flatMap((call) => call?.numbers);
    for (const dice of rounds(2)) {
      const calls = dice.list(25, () => {
        const number = dice.below(dice.pick([25, 100, 360]));
        const [registers, entry] = dice.chance(0.6)
          ? ["rdi rsi rdx r10 r8 r9", "syscall"]
          : ["rbx rcx rdx rsi rdi rbp", "int 0x80"];
        return ends.includes(number) ? [] : [...loads(dice, registers), `mov eax, ${number}`, entry];
      });
      exercise(
        new TestRun(`global _start\n_start:\n${calls.flat().join("\n")}\n${DATA}`, {
          limits: LIMITS,
          terminal: dice.chance(0.5),
        }),
      );
    }
  });

  it("library calls with odd arguments", () => {
    for (const dice of rounds(3)) {
      const calls = dice
        .list(4, () => dice.pick(FUNCTIONS))
        .flatMap((name) => [
          `extern ${name}`,
          ...loads(dice, "rdi rsi rdx rcx r8 r9"),
          "xor eax, eax",
          `call ${name}`,
        ]);
      exercise(new TestRun(`global main\nmain: push rax\n${calls.join("\n")}\n${DATA}`, { limits: LIMITS }));
    }
  });

  it("BIOS and DOS calls with odd arguments", () => {
    for (const dice of rounds(4)) {
      const word = (): number => dice.pick([0, 1, 0x13, 0x1850, 0xffff, dice.below(0x10000)]);
      const calls = dice.list(12, () => [
        ...["ax", "bx", "cx", "dx", "bp"].map(
          (name) => `mov ${name}, ${word() & (name === "cx" ? 0x10ff : 0xffff)}`,
        ),
        `mov ah, ${1 + dice.below(dice.pick([0x13, 0x4b]))}`,
        dice.word("int,0x10 int,0x10 int,0x13 int,0x16 int,0x1a int,0x21 int,0x21").replace(",", " "),
      ]);
      exercise(
        new TestRun(`org 0x100\nmov ax, ${dice.pick([3, 0x13])}\nint 0x10\n${calls.flat().join("\n")}\nret`, {
          output: "bin",
          limits: { output: 2 ** 12 },
        }),
      );
    }
  });
});
