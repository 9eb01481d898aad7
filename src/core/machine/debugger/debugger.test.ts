import { describe, expect, it } from "vitest";
import { built, EXIT_64, TestRun } from "../../../testing/running.ts";
import type { MemoryView, Motion } from "../model.ts";

const MACROS = `%macro twice 1
  inc %1
  inc %1
%endmacro
%macro four 1
  twice %1
  twice %1
%endmacro`;

const MAIN = `%include "macros.inc"
global _start
_start: xor ebx, ebx
  four ebx
  mov edi, 3
  call factorial
  mov [total], rax

  mov edi, ebx
  ${EXIT_64}
factorial: mov eax, 1
  test edi, edi
  jz .done
  push rdi
  dec edi
  call factorial
  pop rdi
  mul rdi
.done: ret
section .data
total: dq 0
lanes: dd 1.5, -0.1, 0, 7`;

/** Each round makes a system call, and changes registers and memory. */
const BUSY = `global _start
_start: mov r12d, 25000
.round: mov eax, 201
  mov edi, clock
  syscall
  add rbx, [clock]
  mov [table + r12], bl
  dec r12d
  jnz .round
  mov eax, 1
  mov edi, 1
  mov esi, clock
  mov edx, 1
  syscall
  ${EXIT_64}
section .bss
clock: resq 1
table: resb 40001`;

const start = (): TestRun => new TestRun(MAIN, { includes: { "macros.inc": MACROS } });
const main = (line: number) => ({ file: "main.asm", line });

function walk(run: TestRun, motions: string): string {
  const places = motions.split(" ").map((motion) => {
    if (motion === "back") run.session.stepBack();
    else run.go(motion as Motion);
    const { source } = run.session.snapshot();
    return `${source?.file === "main.asm" ? "" : "m"}${source?.line}`;
  });
  return places.join(" ");
}

describe("stepping", () => {
  it("goes over macros and calls", () => expect(walk(start(), "over over over over over")).toBe("4 5 6 7 9"));

  it("goes into macros and out of them, as with calls", () => {
    const run = start();
    expect(walk(run, "into into into into into")).toBe("4 m6 m2 m3 m7");
    expect(run.session.snapshot().frames.map(({ name, source }) => `${name} ${source?.line}`)).toEqual([
      "four 7",
      "_start 4",
    ]);
    expect(walk(run, "into out back back")).toBe("m2 5 m3 m2");
    expect(run.register("rbx")).toBe(2);
  });

  it("goes over a recursive call, and out of one", () => {
    const run = start();
    run.go(main(17));
    expect(walk(run, "over")).toBe("18");
    expect(run.register("rax")).toBe(2);
    expect(walk(run, "out")).toBe("7");
    expect(run.register("rax")).toBe(6);
  });

  it("goes over a long call, and over one that never returns", () => {
    const run = new TestRun(
      `global _start\n_start: call spin\ncall next\ndb "text"\nnext: pop rsi\nnop\nspin: mov ecx, 99999\nloop $\nret`,
    );
    expect(walk(run, "over over")).toBe("3 6");
  });

  it("passes through the C library, and stops in its callbacks", () => {
    const run = new TestRun(
      "extern qsort\nglobal main\nmain: push rax\nmov rdi, rsp\nmov esi, 2\nmov edx, 4\nmov ecx, order\ncall qsort\npop rax\nret\norder: xor eax, eax\nret",
    );
    expect(run.line).toBe(3);
    run.go(main(8));
    expect(walk(run, "into")).toBe("11");
    expect(
      run.session
        .snapshot()
        .frames.slice(0, 3)
        .map(({ name }) => name),
    ).toEqual(["order", "qsort", "main"]);
    expect(walk(run, "into into back back back over")).toBe("12 9 12 11 8 9");
  });
});

describe("breakpoints", () => {
  it("move to the next line with code, and stop each time", () => {
    const run = start();
    expect(run.session.setBreakpoints([main(8), main(3), main(15), main(22)])).toEqual([
      main(9),
      main(3),
      main(15),
      undefined,
    ]);
    expect(walk(run, "continue continue continue continue")).toBe("3 15 15 15");
    expect(run.session.snapshot().frames.map(({ source }) => source?.line)).toEqual([15, 17, 17, 6]);
    expect(walk(run, "continue")).toBe("9");
    expect(run.go()).toEqual({ kind: "exited", status: 4 });
  });

  it("stop in each use of a macro, also during a step over", () => {
    const run = start();
    run.session.setBreakpoints([{ file: "macros.inc", line: 3 }]);
    expect(walk(run, "over over continue")).toBe("4 m3 m3");
    expect(run.register("rbx")).toBe(3);
  });

  it("stop in each round of a %rep", () => {
    const run = new TestRun(`global _start\n_start: nop\n%rep 2\ninc ebx\n%endrep\n${EXIT_64}`);
    run.session.setBreakpoints([main(4)]);
    expect(walk(run, "continue continue over")).toBe("4 4 6");
  });
});

describe("stepping back", () => {
  it("undoes 100,000 instructions across system calls, and repeats them without the host", () => {
    const run = new TestRun(BUSY);
    const state = () => [
      run.session.snapshot().registers.map(({ hex }) => hex),
      (run.session.memory("table", 40001) as MemoryView).bytes.join(),
    ];
    run.finish();
    const [end, { instructionCount, undoable }] = [state(), run.session.snapshot()];
    expect(undoable).toBeGreaterThanOrEqual(100_000);
    expect(run.session.stepBack(100_000)).toEqual({ kind: "paused", reason: "step" });
    expect(run.session.snapshot()).toMatchObject({
      instructionCount: instructionCount - 100_000,
      undone: 100_000,
    });
    const round = run.register("r12");
    expect(round).toBe(25000 - Math.floor((instructionCount - 100_000) / 7));
    expect((run.session.memory(`table + ${round - 1}`, 1) as MemoryView).bytes).toEqual([0]);
    expect(run.session.trace().at(-1)?.text).toMatch(/^time/);
    run.time += 1e9;
    expect(run.go()).toEqual({ kind: "exited", status: 1 });
    expect(state()).toEqual(end);
    expect(run.stdout).toHaveLength(1);
    expect(run.session.stepBack(1e9)).toEqual({ kind: "paused", reason: "oldest" });
  });

  it("leaves a crash, and a read that is waiting", () => {
    const run = new TestRun(
      "global _start\n_start: mov rsi, rsp\ninc edx\nsyscall\nmov bl, [rsp]\nmov al, [0]",
    );
    expect(run.go().kind).toBe("waiting");
    run.session.pause();
    expect(walk(run, "back back")).toBe("4 3");
    expect(run.go().kind).toBe("waiting");
    run.type("A");
    expect(run.go().kind).toBe("crashed");
    expect(walk(run, "back back")).toBe("5 4");
    expect(run.go().kind).toBe("crashed");
    expect(run.register("bl")).toBe(65);
  });
});

describe("views", () => {
  it("mark what the last step changed", () => {
    const run = start();
    run.go(main(7));
    run.go("into");
    expect(run.session.memory("total", 2)).toMatchObject({
      bytes: [6, 0],
      changed: [true, false],
      labels: [{ name: "total" }],
    });
    run.go("into");
    const changed = run.session.snapshot().registers.filter(({ changed }) => changed);
    expect(changed.map(({ name, pointsAt }) => pointsAt ?? name)).toEqual([
      "rdi",
      expect.stringMatching(/^_start\+/),
    ]);
    expect(changed[0].parts.map(({ name, hex }) => `${name} ${hex}`)).toEqual([
      "edi 00000004",
      "di 0004",
      "dil 04",
    ]);
  });

  it("show the stack on both sides of its pointer", () => {
    const run = start();
    run.go(main(16));
    const slot = (offset: number) => run.session.snapshot().stack.find((each) => each.offset === offset);
    expect(slot(-8)).toMatchObject({ hex: "0000000000000000", changed: false });
    expect(slot(0)).toMatchObject({ hex: "0000000000000003", changed: true, pointers: ["rsp"] });
    expect(slot(8)).toMatchObject({ isReturnAddress: true, pointsAt: expect.stringMatching(/^_start\+/) });
  });

  it("show floats and lanes", () => {
    const run = new TestRun(
      "global _start\n_start: fldpi\nmovups xmm1, [lanes]\nint3\nlanes: dd 1.5, -0.1, 0, 7",
    );
    run.go();
    expect(
      run.session
        .snapshot()
        .x87.slice(0, 2)
        .map(({ value }) => value),
    ).toEqual(["3.141592653589793239", undefined]);
    const { lanes } = run.session.vectors("f32", "xmm")[1];
    expect(lanes.map(({ text, changed }) => `${text} ${changed}`)).toEqual([
      "1.5 true",
      "-0.1 true",
      "0 false",
      "1e-44 true",
    ]);
    expect(run.session.vectors("i64", "ymm")[1].lanes).toHaveLength(4);
  });

  it("mark only the x87 value that is new, and put the control words in words", () => {
    const run = new TestRun("global _start\n_start: fldz\nfld1\nfdiv st1\nfldpi\nnop");
    run.go({ file: "main.asm", line: 5 });
    run.go("into");
    const { x87, controls } = run.session.snapshot();
    expect(x87.slice(0, 4).map(({ changed }) => changed)).toEqual([true, false, false, false]);
    expect(controls.map(({ meanings }) => meanings)).toEqual([
      ["round to nearest", "64-bit precision"],
      ["top 5", "raised: division by zero"],
      ["round to nearest"],
    ]);
  });

  it("leave the C runtime out of the calls", () => {
    const run = new TestRun("global main\nextern puts\nmain: call puts");
    expect(run.session.snapshot().frames.map(({ name }) => name)).toEqual(["main"]);
  });

  it("find memory by an expression, or say what is wrong with it", () => {
    const { session } = start();
    expect(session.memory("[lanes + 3*4 + rax]", 1)).toMatchObject({ bytes: [7] });
    expect(session.memory("10h", 1)).toMatchObject({ address: 16, bytes: [undefined] });
    expect(session.memory("totl", 1)).toBe("'totl' is not a label, a register or a number");
    expect(session.memory("-1", 1)).toBe("that address is outside the address space");
  });

  it("can all be posted to another worker", () => {
    const { session } = start();
    const data = [
      built(BUSY),
      session.snapshot(),
      session.vectors("x8", "mm"),
      session.memory("rsp", 8),
      session.status,
    ];
    expect(structuredClone(data)).toEqual(data);
  });
});
